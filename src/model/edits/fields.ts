import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { cached } from "../cached.js";
import { groupBy } from "../lists.js";
import { nounOfId } from "../resources/ids.js";
import { plainName, stemOf } from "../resources/vocabulary.js";
import { elementOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { type Comparison, compare, type Mismatch, type Pair } from "./compare.js";
import {
  additionalValuesOf,
  isDescribedAsReadOnly,
  isReadOnly,
  isServerSet,
  isWriteOnly,
  mergeVariants,
  type WriteWithBody,
  writableFieldsOf,
} from "./schemas.js";

/** How the fields of a read's data become those of a body. */
export type FieldMap = Pick<EditRules, "fields" | "derived" | "required"> & Comparison;

const byStem = cached((properties: Property[]) => groupBy(properties, ({ name }) => stemOf(name)));

/** Where a read that embeds `category` or `tags` has what a body calls `categoryId` or `tag_ids`. */
function findEmbeddedId({ name, schema }: Property, readable: Property[]): string[] | undefined {
  const noun = nounOfId(plainName(name).replace(/s$/, ""));
  const isList = (each: Schema): boolean => flatten(each).kind === "array";
  const source =
    noun &&
    byStem(readable)
      .get(noun)
      ?.find((each) => isList(each.schema) === isList(schema));
  if (!source) return undefined;
  // Only a plain `id` is certain to be what the body means, and a wrong one would change the relation.
  const id = propertiesOf(elementOf(source.schema)).find((each) => plainName(each.name) === "id");
  return id && flatten(id.schema).kind === elementOf(schema).kind ? [source.name, id.name] : undefined;
}

/** Whether a field is a union's discriminator. A union of one was reduced to its member, so there only the name tells. */
function isTag({ name, required }: Property, schema: Schema): boolean {
  if (required && /^(@odata\.|[@_$])?(type|kind)$/i.test(name)) return true;
  const flat = flatten(schema);
  const tags = new Set<unknown>();
  for (const member of flat.kind === "union" ? flat.members : [flat]) {
    const field = propertyNamed(propertiesOf(member), name);
    const value = field && flatten(field.schema);
    if (value?.kind !== "enum" || value.values.length !== 1) return false;
    tags.add(value.values[0]);
  }
  return required || tags.size > 1;
}

/** The fields that a body with only the changes must have too. */
function alwaysSentFieldsOf(
  read: Operation,
  write: WriteWithBody,
  fields: Property[],
  format: EditRules["format"],
): string[] {
  if (format === "whole" || format === "json-patch") return [];
  const given = propertiesOf(mergeVariants(read.data));
  return fields
    .filter(
      (each) =>
        (format === "partial" && each.required) ||
        (isTag(each, write.body.schema) && propertyNamed(given, each.name)),
    )
    .map(({ name }) => name);
}

export function mapFields(read: Operation, write: WriteWithBody, { format, mask }: EditRules): FieldMap {
  const data = flatten(read.data);
  const written = mergeVariants(write.body.schema);
  // A whole body keeps a field that only its description calls read-only: it may be a version that the server compares.
  const accepted = writableFieldsOf(written)
    .filter(({ name }) => mask?.in !== "body" || name !== mask.name)
    .filter((each) => format === "whole" || each.required || !isDescribedAsReadOnly(each));
  const required = alwaysSentFieldsOf(read, write, accepted, format);
  if (format === "json-patch" || data.kind !== "object" || propertiesOf(written).length === 0) {
    const isFreeForm = format === "json-patch" || (data.kind === "object" && !additionalValuesOf(written));
    return {
      required,
      ...compare([{ path: [], read: read.data, written: isFreeForm ? read.data : write.body.schema }]),
    };
  }

  const inPath = write.parameters.filter((each) => each.in === "path").map(({ name }) => plainName(name));
  const given = new Map(data.properties.map((property) => [property.name, property]));
  const pairs: Pair[] = [];
  const derived: [string, string[]][] = [];
  const missing: Mismatch[] = [];
  for (const property of accepted) {
    const { name, schema } = property;
    const source = given.get(name);
    const isHidden = !!source && isWriteOnly(source);
    const idPath =
      !source || (isHidden && format === "whole") ? findEmbeddedId(property, data.properties) : undefined;
    if (source) pairs.push({ path: [name], read: source.schema, written: schema });
    if (idPath) derived.push([name, idPath]);
    // The server knows from the URL what a body may repeat.
    else if (source ? isHidden : !inPath.includes(plainName(name)))
      missing.push({ kind: "missing", path: [name] });
  }
  const { readOnly, unwritable, mismatches } = compare(pairs);
  const shared = pairs.flatMap(({ path }) => path);
  const declared = new Set(propertiesOf(written).map(({ name }) => name));
  const paired = new Set(shared);
  const others = data.properties.filter(({ name }) => !paired.has(name));
  const map = {
    ...(derived.length > 0 && { derived: Object.fromEntries(derived) }),
    required,
    mismatches: [...missing, ...mismatches],
  };
  if (additionalValuesOf(written)) {
    const unsent = others.filter((each) => isReadOnly(each) || declared.has(each.name));
    return { ...map, unwritable, readOnly: [...unsent.map(({ name }) => [name]), ...readOnly] };
  }
  const lost = others.filter((each) => !declared.has(each.name) && !isServerSet(each));
  return { fields: shared, ...map, readOnly, unwritable: [...lost.map(({ name }) => [name]), ...unwritable] };
}
