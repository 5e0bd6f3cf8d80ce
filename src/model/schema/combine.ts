import { propertyNamed } from "./lookups.js";
import type { Annotations, NamedSchema, Schema } from "./types.js";

export const unknownSchema = (): Schema => ({ kind: "unknown" });

/** True for an object that gives its undeclared keys a type, as a map does. */
export const hasTypedIndex = (schema: Schema): boolean =>
  schema.kind === "object" &&
  !!schema.additional &&
  schema.additional.kind !== "unknown" &&
  schema.additional.kind !== "never";

/** An object that says nothing about its keys, or only that it has none. */
export const isBareObject = (schema: Schema): boolean =>
  schema.kind === "object" && schema.properties.length === 0 && !hasTypedIndex(schema);

/** Copies the annotations that `from` has onto `to`. */
export function annotate(to: Schema, from: Annotations): Schema {
  if (from.nullable) to.nullable = true;
  if (from.description !== undefined) to.description = from.description;
  if (from.deprecated) to.deprecated = true;
  if (from.readOnly) to.readOnly = true;
  if (from.writeOnly) to.writeOnly = true;
  if (from.default !== undefined) to.default = from.default;
  if (from.example !== undefined) to.example = from.example;
  return to;
}

/** Any of the members. A single one is returned itself and may be mutated, so do not pass shared nodes. */
export function unionOf(given: Schema[]): Schema {
  const members = given.filter(({ kind }) => kind !== "null" && kind !== "never");
  const nullable = given.some((member) => member.kind === "null" || member.nullable);
  const [first] = members;
  if (!first) return { kind: nullable ? "null" : "never" };
  const union: Schema = members.length === 1 ? first : { kind: "union", members };
  if (nullable) union.nullable = true;
  return union;
}

/** All of the members. Those with nothing but annotations are dropped, and their annotations kept. */
export function intersectionOf(given: Schema[]): Schema {
  let members = given.filter(({ kind }) => kind !== "unknown");
  // Later steps compare members pairwise, so very many are split in halves.
  const half = members.length >> 1;
  if (half > 32) members = [members.slice(0, half), members.slice(half)].map(intersectionOf);
  const result: Schema =
    members.length > 1 ? { kind: "intersection", members } : (members[0] ?? unknownSchema());
  for (const member of given) if (member.kind === "unknown") annotate(result, member);
  return result;
}

/** Replaces a node in place, so that everything which points to it sees the change. Its annotations stay. */
export function replace(node: Schema, replacement: Schema): void {
  const next = annotate({ ...replacement }, node);
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, next);
}

/** Visits a schema and all that is written inside it. It stops at references. */
export function walk(schema: Schema, visit: (schema: Schema) => void): void {
  visit(schema);
  if (schema.kind === "object") {
    for (const property of schema.properties) walk(property.schema, visit);
    if (schema.additional) walk(schema.additional, visit);
  } else if (schema.kind === "array") {
    walk(schema.items, visit);
    for (const item of schema.prefixItems ?? []) walk(item, visit);
  } else if (schema.kind === "union" || schema.kind === "intersection") {
    for (const member of schema.members) walk(member, visit);
  }
}

/** Whether a schema, or one that is written inside it, passes the test. */
export function someInside(schema: Schema, test: (schema: Schema) => unknown): boolean {
  let found = false;
  walk(schema, (each) => {
    found ||= !!test(each);
  });
  return found;
}

/** Whether `inner` is written inside a schema. Writing that schema into `inner` would make a cycle with no reference. */
export const contains = (schema: Schema, inner: Schema): boolean =>
  someInside(schema, (each) => each === inner);

/** The named schemas that are referred to inside a schema. */
export function targetsIn(schema: Schema): NamedSchema[] {
  const targets: NamedSchema[] = [];
  walk(schema, (each) => each.kind === "ref" && targets.push(each.target));
  return targets;
}

/** Every schema that a value must satisfy: references followed and intersections expanded. Assumes no alias cycles. */
export function partsOf(schema: Schema, parts = new Set<Schema>()): Set<Schema> {
  if (parts.has(schema)) return parts;
  parts.add(schema);
  if (schema.kind === "ref") partsOf(schema.target.schema, parts);
  else if (schema.kind === "intersection") for (const member of schema.members) partsOf(member, parts);
  return parts;
}

/** Every declaration of a property among a schema's parts. */
export function declarationsOf(schema: Schema, name: string): Schema[] {
  const found: Schema[] = [];
  for (const part of partsOf(schema)) {
    const property = part.kind === "object" && propertyNamed(part.properties, name);
    if (property && !property.undeclared) found.push(property.schema);
  }
  return found;
}

/** The references that a schema is made of, as opposed to those in its properties and items. */
export function directRefs(schema: Schema, throughUnions: boolean): (Schema & { kind: "ref" })[] {
  if (schema.kind === "ref") return [schema];
  const opens = schema.kind === "intersection" || (throughUnions && schema.kind === "union");
  return opens ? schema.members.flatMap((member) => directRefs(member, throughUnions)) : [];
}
