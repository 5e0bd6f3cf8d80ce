// Which reads get an edit hook. Hooks are named by how many share a schema, so a change here renames some.

import { isAssignable } from "../schema/assignable.js";
import { elementOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { bodyFormatOf, mergeVariants, type WriteWithBody, writableFieldsOf } from "./schemas.js";

export const isPutOrPatch = (operation: Operation): operation is WriteWithBody =>
  operation.kind === "write" &&
  /^(PATCH|PUT)$/.test(operation.method) &&
  /^(json|form|multipart)$/.test(operation.body?.format ?? "");

const lastOf = (schemas: Schema[]): Schema => schemas.at(-1) as Schema;

/** Whether two values look alike from outside: not where a read gives `owner: User` and the write takes its name. */
function looksAlike(read: Schema, written: Schema): boolean {
  const kinds = (of: (schema: Schema) => Schema): string[] =>
    [of(read), of(written)].map(({ kind }) =>
      /^(object|array|unknown|union|binary)$/.test(kind) ? kind : "scalar",
    );
  const agree = ([a, b]: string[]): boolean =>
    a === b || [a, b].some((kind) => kind === "unknown" || kind === "union");
  return agree(kinds(flatten)) && agree(kinds(elementOf));
}

/** Whether a write's body is, at first sight, what a read gives. Whether an edit is safe is decided later. */
export function acceptsReadData(read: Operation, write: WriteWithBody): boolean {
  const format = bodyFormatOf(write);
  const data = flatten(read.data);
  const written =
    data.kind === "object" ? mergeVariants(write.body.schema, lastOf) : flatten(write.body.schema);
  if (data.kind !== "object" || propertiesOf(written).length === 0 || format === "json-patch") {
    const isComposite =
      data.kind === "object" || data.kind === "union" || (data.kind === "array" && format !== "partial");
    const isFreeForm =
      format === "json-patch" || (data.kind === "object" && /^(object|unknown)$/.test(written.kind));
    return isComposite && (isFreeForm || isAssignable(read.data, write.body.schema));
  }

  const readable = new Map(data.properties.map(({ name, schema }) => [name, schema]));
  const accepted = writableFieldsOf(written);
  let shared = 0;
  for (const { name, schema, required } of accepted) {
    const source = readable.get(name);
    if (source && looksAlike(source, schema)) shared++;
    else if ((required && format !== "merge-patch") || (source && format === "whole")) return false;
  }
  const names = new Set(accepted.map(({ name }) => name));
  // `{ status, data: Bill }` shares a `status` with a bill by chance.
  const isWrapped = data.properties.some(
    ({ name, schema }) =>
      !names.has(name) && propertiesOf(schema).filter((each) => names.has(each.name)).length > shared,
  );
  return shared > 0 && !isWrapped && (format !== "whole" || shared * 2 >= accepted.length);
}
