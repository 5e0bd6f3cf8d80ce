// Views of schemas that all of the edit inference shares.

import { type EditRules, RELATION_ID, SERVER_SET_FIELD } from "../../runtime/react/writes/edit-rules.js";
import { groupBy } from "../lists.js";
import { elementOf, formatOf } from "../schema/fields.js";
import { alternativesOf, flatten, propertiesOf } from "../schema/flatten.js";
import type { Property, Schema } from "../schema/types.js";
import type { Operation, RequestBody } from "../types.js";

/** A write that has a body. */
export type WriteWithBody = Operation & { body: RequestBody };

export const isReadOnly = ({ schema }: Property): boolean => flatten(schema).readOnly === true;
export const isWriteOnly = ({ schema }: Property): boolean => flatten(schema).writeOnly === true;

/** Whether a read leaves a field's value out, or masks it. */
export const isSecret = (property: Property): boolean =>
  isWriteOnly(property) ||
  alternativesOf(property.schema).some((schema) => formatOf({ schema }) === "password");

export const isDescribedAsReadOnly = ({ schema }: Property): boolean =>
  /^\W*(output|read)[ -]only[.\]):]/i.test(schema.description ?? "");

/** The id of an embedded resource, or of each in a list. */
export const relationIdOf = (schema: Schema): Property | undefined => {
  const ids = propertiesOf(elementOf(schema)).filter(({ name }) => RELATION_ID.test(name));
  return ids.find(({ name }) => /^_?id$/i.test(name)) ?? ids[0];
};

/**
 * Whether the server sets a field itself, so that an edit may show a new value for it without sending it. A
 * read-only relation does not count, as another write changes it.
 */
export const isServerSet = (property: Property): boolean =>
  SERVER_SET_FIELD.test(property.name) ||
  ((isReadOnly(property) || isDescribedAsReadOnly(property)) && !relationIdOf(property.schema));

/** The values of the fields that an object takes besides those it names, where it declares any. */
export const additionalValuesOf = (schema: Schema): Schema | undefined =>
  schema.kind === "object" && schema.additional?.kind !== "never" ? schema.additional : undefined;

/** A schema that any of these satisfies. */
export function anyOf(schemas: Schema[]): Schema {
  const members = [...new Set(schemas)];
  if (members.length === 1) return members[0] as Schema;
  const all = (flag: "readOnly" | "writeOnly"): boolean => members.every((member) => flatten(member)[flag]);
  return { kind: "union", members, readOnly: all("readOnly"), writeOnly: all("writeOnly") };
}

/**
 * A choice of objects as one object: the fields of all, required where every one requires them. `join` makes
 * one schema of those that the variants give a field.
 */
export function mergeVariants(schema: Schema, join = anyOf): Schema {
  const flat = flatten(schema);
  if (flat.kind !== "union" || flat.members.some((member) => flatten(member).kind !== "object")) return flat;
  const byName = groupBy(flat.members.flatMap(propertiesOf), ({ name }) => name);
  const properties = [...byName].map(([name, all]) => ({
    name,
    schema: join(all.map((each) => each.schema)),
    required: all.filter((each) => each.required).length === flat.members.length,
  }));
  return { kind: "object", properties };
}

/** The fields of an object that a request may have. */
export const writableFieldsOf = (schema: Schema): Property[] =>
  propertiesOf(schema).filter((each) => !isReadOnly(each));

export function bodyFormatOf({ method, body: { mediaType, schema } }: WriteWithBody): EditRules["format"] {
  if (method === "PUT") return "whole";
  if (mediaType.includes("merge-patch")) return "merge-patch";
  const isList = flatten(schema).kind === "array";
  const names = propertiesOf(elementOf(schema)).map(({ name }) => name);
  // Some frameworks declare the JSON Patch media type for every JSON body.
  const isPatch =
    names.length > 0
      ? isList && names.includes("op") && names.includes("path")
      : mediaType.includes("json-patch");
  return isPatch || (mediaType.includes("json-patch") && names.includes("operations"))
    ? "json-patch"
    : "partial";
}

/** The operations of a JSON Patch that the write spells in another case than the standard: `Replace`. */
export function nonStandardOpsOf({ body }: WriteWithBody): string[] | undefined {
  const op = propertiesOf(elementOf(body.schema)).find(({ name }) => name === "op");
  const flat = op && flatten(op.schema);
  const values = flat?.kind === "enum" ? flat.values.map(String) : [];
  const odd = values.filter(
    (value) => /^(add|remove|replace)$/i.test(value) && !values.includes(value.toLowerCase()),
  );
  return odd.length > 0 ? odd : undefined;
}
