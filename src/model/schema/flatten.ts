import { annotate, isBareObject, partsOf } from "./combine.js";
import { allowsNullFrom, hasOnlyInapplicableKeywords, isImpliedTypeOverruled } from "./implied.js";
import { isKind } from "./is-kind.js";
import { hasOnlyType } from "./keywords.js";
import { commonValues } from "./lookups.js";
import type { ArraySchema, ObjectSchema, Property, Schema } from "./types.js";

const flattened = new WeakMap<Schema, Schema>();

/**
 * A schema as one concrete kind: references followed and intersections merged, one level deep. The result
 * is shared, so it must not be changed.
 */
export function flatten(schema: Schema): Schema {
  if (schema.kind !== "ref" && schema.kind !== "intersection") return schema;
  let flat = flattened.get(schema);
  if (!flat) {
    const inner =
      schema.kind === "ref" ? flatten(schema.target.schema) : schema.members.map(flatten).reduce(merge);
    flat = annotate({ ...inner }, schema);
    flattened.set(schema, flat);
  }
  return flat;
}

/** The properties of an object schema; none for any other. */
export function propertiesOf(schema: Schema): Property[] {
  const flat = flatten(schema);
  return flat.kind === "object" ? flat.properties : [];
}

/**
 * An intersection of unions has a member for each combination of theirs, so their number is exponential. Once this
 * many were expanded, the rest are treated as a union of their parts, which still has every field.
 */
const MAX_EXPANSIONS = 500;

/** The members of a union, each once, with nested unions expanded. Any other schema is its only member. */
export function alternativesOf(union: Schema): Schema[] {
  const members: Schema[] = [];
  const seen = new Set<object>();
  let expansions = 0;
  // With a stack of its own, as unions may be nested thousands deep.
  for (const stack = [union]; stack.length > 0; ) {
    const schema = stack.pop() as Schema;
    if (seen.has(targetOrSelf(schema))) continue;
    seen.add(targetOrSelf(schema));
    const flat = flatten(schema);
    if (flat.kind !== "union") members.push(schema);
    else {
      const opened = schema.kind === "intersection" && ++expansions > MAX_EXPANSIONS ? schema : flat;
      for (const member of opened.members.toReversed()) stack.push(member);
    }
  }
  return members;
}

// Merging two recursive schemas meets the same pairs again and again. Each set of members gets one cached node,
// so that callers' visited sets end the recursion.
const ids = new WeakMap<object, number>();
const intersections = new WeakMap<object, Map<string, Schema>>();
let nextId = 0;

/** What identifies a schema: all references to one target are the same. */
export const targetOrSelf = (schema: Schema): object => (schema.kind === "ref" ? schema.target : schema);

function idOf(schema: Schema): number {
  const node = targetOrSelf(schema);
  if (!ids.has(node)) ids.set(node, nextId++);
  return ids.get(node) as number;
}

function intersect(a: Schema, b: Schema): Schema {
  if (b.kind === "unknown" || hasOnlyInapplicableKeywords(b, a)) return a;
  if (a.kind === "unknown" || targetOrSelf(a) === targetOrSelf(b) || hasOnlyInapplicableKeywords(a, b))
    return b;
  const all = [a, b].flatMap((schema) => (schema.kind === "intersection" ? schema.members : [schema]));
  const members = new Map(all.map((member) => [idOf(member), member]));
  const key = [...members.keys()].join();
  const owner = targetOrSelf(all[0] as Schema);
  const known = intersections.get(owner) ?? new Map<string, Schema>();
  const schema: Schema = known.get(key) ?? { kind: "intersection", members: [...members.values()] };
  intersections.set(owner, known.set(key, schema));
  return schema;
}

function merge(a: Schema, b: Schema): Schema {
  const merged = annotate(annotate({ ...mergeKinds(a, b) }, a), b);
  merged.nullable =
    [a, b].every((schema) => schema.nullable || schema.kind === "unknown") ||
    allowsNullFrom(a, b) ||
    allowsNullFrom(b, a);
  if (merged.isImplied) merged.isImplied = [a, b].every((each) => each.isImplied || each.kind === "unknown");
  return merged;
}

function mergeKinds(a: Schema, b: Schema): Schema {
  if (a.kind === "unknown" || isImpliedTypeOverruled(a, b)) return b;
  if (b.kind === "unknown" || isImpliedTypeOverruled(b, a)) return a;
  if (a.kind === "union") return { ...a, members: a.members.map((member) => intersect(member, b)) };
  if (b.kind === "union") return { ...b, members: b.members.map((member) => intersect(a, member)) };
  if (a.kind === "enum" && b.kind === "enum") {
    const values = commonValues(a.values, b.values);
    return values.length > 0 ? { kind: "enum", values } : { kind: "never" };
  }
  if (a.kind === "enum" || a.kind === "binary") return a;
  if (b.kind === "enum" || b.kind === "binary") return b;
  if (a.kind === "object" && b.kind === "object") return mergeObjects(a, b);
  // A generic envelope declares its payload as a bare object even where it is an array, so the array wins.
  if (a.kind === "array" ? isBareObject(b) : b.kind === "array" && isBareObject(a))
    return a.kind === "array" ? a : b;
  if (a.kind === "array" && b.kind === "array")
    return { ...mergeConstraints<ArraySchema>(a, b), items: intersectItems(a.items, b.items) };
  return a.kind === b.kind ? mergeConstraints(a, b) : { kind: "never" };
}

/** A generic page declares its rows as bare strings or lists. Where no value could be both, the real rows win. */
function intersectItems(a: Schema, b: Schema): Schema {
  if (isBareTypeOverriddenBy(a, b)) return b;
  return isBareTypeOverriddenBy(b, a) ? a : intersect(a, b);
}

/** True if `bare` has only a type, and `rows` has another. It runs while `rows` is flattened, so it cannot flatten. */
function isBareTypeOverriddenBy(bare: Schema, rows: Schema): boolean {
  if (!isKind(bare.kind, "string", "array", "object") || !hasOnlyType(bare)) return false;
  const isOtherKind = (schema: Schema): boolean =>
    [...partsOf(schema)].some(
      (part) =>
        part.kind !== bare.kind && isKind(part.kind, "object", "array", "string", "number", "boolean"),
    );
  return (
    isOtherKind(rows) ||
    [...partsOf(rows)].some((part) => part.kind === "union" && part.members.every(isOtherKind))
  );
}

/** The constraints of both; where both have a bound, the tighter one. */
function mergeConstraints<T extends object>(a: T, b: T): T {
  const result = { ...a } as { [key: string]: unknown };
  for (const [key, value] of Object.entries(b)) {
    const other = result[key];
    if (typeof value === "number" && typeof other === "number") {
      result[key] = /max/i.test(key) ? Math.min(value, other) : Math.max(value, other);
    } else if (value !== undefined && value !== false) result[key] = value;
  }
  return result as T;
}

function mergeObjects(a: ObjectSchema, b: ObjectSchema): ObjectSchema {
  const properties = new Map(a.properties.map((property) => [property.name, property]));
  for (const property of b.properties) {
    const { name, schema, required, isDefaulted } = property;
    const other = properties.get(name);
    properties.set(
      name,
      other
        ? {
            name,
            schema: intersect(other.schema, schema),
            required: required || other.required,
            isDefaulted: isDefaulted || other.isDefaulted,
          }
        : property,
    );
  }
  return { ...mergeConstraints(a, b), properties: [...properties.values()] };
}
