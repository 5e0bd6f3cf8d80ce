import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { plainName } from "../paging/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { compare, type Misfit, type Pair } from "./compare.js";
import {
  acceptedOf,
  anyVariant,
  elementOf,
  isReadOnly,
  isWriteOnly,
  othersOf,
  type Writer,
} from "./schemas.js";

/** How the fields of a read's data become those of a body. */
export interface FieldMap extends Pick<EditRules, "fields" | "derived" | "required"> {
  readOnly: string[][];
  misfits: Misfit[];
}

/** Where a read that embeds `category` or `tags` has what a body calls `categoryId` or `tag_ids`. */
function sourceOfId({ name, schema }: Property, readable: Property[]): string[] | undefined {
  const [, owner, plural] = /^(.+)id(s?)$/.exec(plainName(name)) ?? [];
  if (!owner) return undefined;
  const names = plural ? [`${owner}s`, `${owner}es`, owner.replace(/y$/, "ies")] : [owner];
  const source = readable.find((each) => names.includes(plainName(each.name)));
  const isList = (each: Schema): boolean => flatten(each).kind === "array";
  if (!source || isList(source.schema) !== isList(schema)) return undefined;
  const id = propertiesOf(elementOf(source.schema)).find((each) => plainName(each.name) === "id");
  return id && flatten(id.schema).kind === elementOf(schema).kind ? [source.name, id.name] : undefined;
}

const isCalledReadOnly = ({ schema }: Property): boolean =>
  /^\W*(output|read)[ -]only[.\]):]/i.test(schema.description ?? "");

/** Whether a field tells the variants of a choice apart. */
function isTag(name: string, schema: Schema): boolean {
  const flat = flatten(schema);
  const tags = (flat.kind === "union" ? flat.members : []).map((member) => {
    const field = propertiesOf(member).find((each) => each.name === name);
    const value = field && flatten(field.schema);
    return value?.kind === "enum" && value.values.length === 1 ? value.values[0] : undefined;
  });
  return new Set(tags).size > 1 && !tags.includes(undefined);
}

export function mapFields(read: Operation, write: Writer, { format, mask }: EditRules): FieldMap {
  const data = flatten(read.data);
  const written = anyVariant(write.body.schema);
  if (format === "json-patch" || data.kind !== "object" || propertiesOf(written).length === 0) {
    const isFreeForm = format === "json-patch" || (data.kind === "object" && !othersOf(written));
    return compare([{ path: [], read: read.data, written: isFreeForm ? read.data : write.body.schema }]);
  }

  // A whole body keeps what is read-only in words alone: it may be a version that the server compares.
  const accepted = acceptedOf(written)
    .filter(({ name }) => mask?.in !== "body" || name !== mask.name)
    .filter((each) => format === "whole" || each.required || !isCalledReadOnly(each));
  const inPath = write.parameters.filter((each) => each.in === "path").map(({ name }) => plainName(name));
  const pairs: Pair[] = [];
  const derived: [string, string[]][] = [];
  const missing: Misfit[] = [];
  for (const property of accepted) {
    const { name, schema } = property;
    const source = data.properties.find((each) => each.name === name);
    const idPath = source ? undefined : sourceOfId(property, data.properties);
    if (source) pairs.push({ path: [name], read: source.schema, written: schema });
    if (idPath) derived.push([name, idPath]);
    // The server knows from the URL what a body may repeat.
    else if (source ? isWriteOnly(source) : !inPath.includes(plainName(name)))
      missing.push({ kind: "missing", path: [name] });
  }
  const { readOnly, misfits } = compare(pairs);
  const shared = pairs.flatMap(({ path }) => path);
  const isDemanded = ({ name, required }: Property): boolean =>
    required || (shared.includes(name) && isTag(name, write.body.schema));
  const required = format === "partial" ? accepted.filter(isDemanded).map(({ name }) => name) : [];
  const map = {
    ...(derived.length > 0 && { derived: Object.fromEntries(derived) }),
    ...(required.length > 0 && { required }),
    misfits: [...missing, ...misfits],
  };
  if (!othersOf(written)) return { fields: shared, ...map, readOnly };
  const unsent = data.properties.filter(
    (each) =>
      !shared.includes(each.name) &&
      (isReadOnly(each) || propertiesOf(written).some(({ name }) => name === each.name)),
  );
  return { ...map, readOnly: [...unsent.map(({ name }) => [name]), ...readOnly] };
}
