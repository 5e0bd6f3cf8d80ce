import type { EditRules } from "../../runtime/react/writes/edit-rules.js";
import { plainName } from "../resources/vocabulary.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { type Comparison, compare, type Mismatch, type Pair } from "./compare.js";
import { findEmbeddedId, findIdUnderSameName } from "./relations.js";
import {
  additionalValuesOf,
  isDescribedAsReadOnly,
  isReadOnly,
  isSecret,
  isServerSet,
  isWriteOnly,
  mergeVariants,
  relationIdOf,
  type WriteWithBody,
  writableFieldsOf,
} from "./schemas.js";

/** How the fields of a read's data become those of a body. */
export type FieldMap = Pick<EditRules, "fields" | "derived" | "linked" | "required" | "writeOnly"> &
  Comparison;

/** Whether a field is a union's discriminator. A union with one member is no longer a union here, so its name must tell. */
function isDiscriminator({ name, required }: Property, schema: Schema): boolean {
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

/** The fields that a partial body must have even when they did not change. */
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
        (isDiscriminator(each, write.body.schema) && propertyNamed(given, each.name)),
    )
    .map(({ name }) => name);
}

export function mapFields(
  read: Operation,
  write: WriteWithBody,
  { format, mask }: EditRules,
  isVouched: boolean,
): FieldMap {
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
  const linked: [string, string[]][] = [];
  const missing: Mismatch[] = [];
  const masked: string[] = [];
  for (const property of accepted) {
    const { name, schema } = property;
    const source = given.get(name);
    const isHidden = !!source && isWriteOnly(source);
    const sameNameId = source && findIdUnderSameName(property, source, isVouched);
    const embeddedId = findEmbeddedId(property, data.properties);
    const isAlwaysSent = format === "whole" || property.required || flatten(schema).default !== undefined;
    const idPath = sameNameId ?? (!source || (isHidden && isAlwaysSent) ? embeddedId : undefined);
    if (source && !sameNameId) pairs.push({ path: [name], read: source.schema, written: schema });
    if (source && !isHidden && (isSecret(source) || isSecret(property))) masked.push(name);
    if (idPath) derived.push([name, idPath]);
    else if (embeddedId && !propertyNamed(accepted, embeddedId[0] as string)) linked.push([name, embeddedId]);
    // A body field that repeats a path parameter is not missing.
    else if (source ? isHidden : !inPath.includes(plainName(name)))
      missing.push({ kind: "missing", path: [name] });
  }
  const { readOnly, unwritable, mismatches, idsOnly, secrets } = compare(pairs);
  const shared = pairs.flatMap(({ path }) => path);
  const declared = new Set(propertiesOf(written).map(({ name }) => name));
  const paired = new Set(shared);
  const others = data.properties.filter(({ name }) => !paired.has(name));
  const writeOnly = shared.filter((name) => isWriteOnly(given.get(name) as Property));
  const map = {
    ...(derived.length > 0 && { derived: Object.fromEntries(derived) }),
    ...(linked.length > 0 && { linked: Object.fromEntries(linked) }),
    ...((writeOnly.length > 0 || shared.some((name) => !given.get(name)?.required)) && { writeOnly }),
    required,
    mismatches: [...missing, ...mismatches],
    idsOnly,
    secrets: [...masked, ...secrets],
  };
  if (additionalValuesOf(written)) {
    const unsent = others.filter((each) => isReadOnly(each) || declared.has(each.name));
    return { ...map, unwritable, readOnly: [...unsent.map(({ name }) => [name]), ...readOnly] };
  }
  const isRelation = ({ name, schema }: Property): boolean =>
    !!relationIdOf(schema) || derived.some(([, [source]]) => source === name);
  const lost = others.filter((each) => !isServerSet(each) && (!declared.has(each.name) || isRelation(each)));
  return { fields: shared, ...map, readOnly, unwritable: [...lost.map(({ name }) => [name]), ...unwritable] };
}
