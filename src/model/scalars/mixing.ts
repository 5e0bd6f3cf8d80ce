import { flatten } from "../schema/flatten.js";
import { propertyNamed } from "../schema/lookups.js";
import type { Schema } from "../schema/types.js";

/** Stops the search in recursive schemas. */
const MAX_DEPTH = 6;

function differInScalarType(one: Schema, other: Schema, depth: number): boolean {
  if (depth > MAX_DEPTH || (one.kind === "ref" && other.kind === "ref" && one.target === other.target))
    return false;
  const [a, b] = [flatten(one), flatten(other)];
  if (a === b || a.kind === "unknown" || b.kind === "unknown") return false;
  if (a.kind === "union") return a.members.some((member) => differInScalarType(member, b, depth + 1));
  if (b.kind === "union") return b.members.some((member) => differInScalarType(a, member, depth + 1));
  if (a.kind === "array" && b.kind === "array") return differInScalarType(a.items, b.items, depth + 1);
  if (a.kind !== "object" || b.kind !== "object") return a.heldAs !== b.heldAs;
  return b.properties.some(({ name, schema }) => {
    const earlier = propertyNamed(a.properties, name);
    return !!earlier && differInScalarType(earlier.schema, schema, depth + 1);
  });
}

/** Whether members of an intersection hold one value as two types, such as `string & Date`, unless they are merged. */
export const mixesScalars = (members: Schema[]): boolean =>
  members.some((member, index) =>
    members.slice(0, index).some((earlier) => differInScalarType(earlier, member, 0)),
  );
