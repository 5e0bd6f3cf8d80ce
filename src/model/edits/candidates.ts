// Which reads get an edit hook.

import { isAssignable } from "../schema/assignable.js";
import { elementOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Property, Schema } from "../schema/types.js";
import type { Content, Operation } from "../types.js";
import { findEmbeddedId, findIdUnderSameName } from "./relations.js";
import { bodyFormatOf, mergeVariants, type WriteWithBody, writableFieldsOf } from "./schemas.js";

const FORMATS_WITH_FIELDS: Content["format"][] = ["json", "form", "multipart"];

export const isPutOrPatch = (operation: Operation): operation is WriteWithBody =>
  operation.kind === "write" &&
  /^(PATCH|PUT)$/.test(operation.method) &&
  !!operation.body &&
  FORMATS_WITH_FIELDS.includes(operation.body.format);

const lastOf = (schemas: Schema[]): Schema => schemas.at(-1) as Schema;

/** Whether both are objects, both lists or both scalars. False where a read gives `owner: User` and the write takes its name. */
function haveSameOuterShape(read: Schema, written: Schema): boolean {
  const kinds = (of: (schema: Schema) => Schema): string[] =>
    [of(read), of(written)].map(({ kind }) =>
      isKind(kind, "object", "array", "unknown", "union", "binary") ? kind : "scalar",
    );
  const agree = ([a, b]: string[]): boolean =>
    a === b || [a, b].some((kind) => kind === "unknown" || kind === "union");
  return agree(kinds(flatten)) && agree(kinds(elementOf));
}

function isEmbeddedId(field: Property, readable: Property[]): boolean {
  const source = propertyNamed(readable, field.name);
  return !!(source ? findIdUnderSameName(field, source, true) : findEmbeddedId(field, readable));
}

/**
 * Whether a write's body roughly matches a read's data. Whether an edit is safe is decided later. With
 * `byId`, the id of an embedded resource counts as that resource.
 */
export function acceptsReadData(read: Operation, write: WriteWithBody, byId: boolean): boolean {
  const format = bodyFormatOf(write);
  const data = flatten(read.data);
  const written =
    data.kind === "object" ? mergeVariants(write.body.schema, lastOf) : flatten(write.body.schema);
  if (data.kind !== "object" || propertiesOf(written).length === 0 || format === "json-patch") {
    const isComposite =
      data.kind === "object" || data.kind === "union" || (data.kind === "array" && format !== "partial");
    const isFreeForm =
      format === "json-patch" || (data.kind === "object" && isKind(written.kind, "object", "unknown"));
    return isComposite && (isFreeForm || isAssignable(read.data, write.body.schema));
  }

  const readable = new Map(data.properties.map(({ name, schema }) => [name, schema]));
  const accepted = writableFieldsOf(written);
  let shared = 0;
  for (const field of accepted) {
    const { name, schema, required } = field;
    const source = readable.get(name);
    if ((source && haveSameOuterShape(source, schema)) || (byId && isEmbeddedId(field, data.properties)))
      shared++;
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

/** The read without its envelope, such as `{ success, data }`, if the write takes the bare fields. `root` is the path into it. */
export function unwrapFor(read: Operation, write: WriteWithBody): { read: Operation; root: string[] } {
  const { item } = read.resource;
  const fields =
    bodyFormatOf(write) === "json-patch" ? [] : writableFieldsOf(mergeVariants(write.body.schema));
  const countIn = (schema: Schema): number =>
    fields.filter(({ name }) => propertyNamed(propertiesOf(schema), name)).length;
  const isBare =
    item &&
    !read.list &&
    !propertyNamed(fields, item.path[0] ?? "") &&
    countIn(item.schema) > countIn(read.data);
  return isBare ? { read: { ...read, data: item.schema }, root: item.path } : { read, root: [] };
}
