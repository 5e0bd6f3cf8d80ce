import { isBareObject } from "./combine.js";
import { flatten } from "./flatten.js";
import { propertyNamed } from "./lookups.js";
import type { Schema } from "./types.js";

/** Envelopes are not nested deeper, and recursive schemas need an end. */
const MAX_DEPTH = 4;

const isSameType = (a: Schema, b: Schema): boolean =>
  a.kind === "ref" && b.kind === "ref"
    ? a.target === b.target
    : a.kind === b.kind && /^(string|number|boolean|unknown|binary)$/.test(a.kind);

function differInList(one: Schema, other: Schema, depth: number): boolean {
  if (depth > MAX_DEPTH || isSameType(one, other)) return false;
  const [a, b] = [flatten(one), flatten(other)];
  if (a.kind === "union") return a.members.some((member) => differInList(member, b, depth + 1));
  if (b.kind === "union") return b.members.some((member) => differInList(a, member, depth + 1));
  if (a.kind === "array" && b.kind === "array") return !isSameType(a.items, b.items);
  if (a.kind === "array" || b.kind === "array") return isBareObject(a) || isBareObject(b);
  if (a.kind !== "object" || b.kind !== "object") return false;
  return b.properties.some(({ name, schema }) => {
    const earlier = propertyNamed(a.properties, name);
    return !!earlier && differInList(earlier.schema, schema, depth + 1);
  });
}

/** Whether two members of an intersection describe the same list, each in its own way. */
export const narrowsList = (members: Schema[]): boolean =>
  members.some((member, index) =>
    members.slice(0, index).some((earlier) => differInList(earlier, member, 0)),
  );
