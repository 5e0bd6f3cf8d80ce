import { isBareObject } from "./combine.js";
import { flatten } from "./flatten.js";
import { propertyNamed } from "./lookups.js";
import type { Schema } from "./types.js";

/** Stops the search in recursive schemas. Real envelopes are not nested deeper. */
const MAX_DEPTH = 4;

const isSameType = (a: Schema, b: Schema): boolean =>
  a.kind === "ref" && b.kind === "ref"
    ? a.target === b.target
    : a.kind === b.kind && /^(string|number|boolean|unknown|binary)$/.test(a.kind);

function differInArray(one: Schema, other: Schema, depth: number): boolean {
  if (depth > MAX_DEPTH || isSameType(one, other)) return false;
  const [a, b] = [flatten(one), flatten(other)];
  if (a.kind === "union") return a.members.some((member) => differInArray(member, b, depth + 1));
  if (b.kind === "union") return b.members.some((member) => differInArray(a, member, depth + 1));
  if (a.kind === "array" && b.kind === "array") return !isSameType(a.items, b.items);
  if (a.kind === "array" || b.kind === "array") return isBareObject(a) || isBareObject(b);
  if (a.kind !== "object" || b.kind !== "object") return false;
  return b.properties.some(({ name, schema }) => {
    const earlier = propertyNamed(a.properties, name);
    return !!earlier && differInArray(earlier.schema, schema, depth + 1);
  });
}

/** Whether two members of an intersection give the same array different item types. */
export const hasDifferingArrays = (members: Schema[]): boolean =>
  members.some((member, index) =>
    members.slice(0, index).some((earlier) => differInArray(earlier, member, 0)),
  );
