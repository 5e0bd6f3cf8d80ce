// Intersections whose members disagree in a way that TypeScript and Zod get wrong, unless they are merged first.
import { isBareObject } from "./combine.js";
import { flatten } from "./flatten.js";
import { allowsNullFrom, isImpliedTypeOverruled } from "./implied.js";
import { isKind } from "./is-kind.js";
import { propertyNamed } from "./lookups.js";
import type { Schema } from "./types.js";

/** Judges two flattened schemas of the same value. `undefined` compares their properties or items instead. */
type Judge = (a: Schema, b: Schema) => boolean | undefined;

const isSameRef = (a: Schema, b: Schema): boolean =>
  a.kind === "ref" && b.kind === "ref" && a.target === b.target;

/** `depth` is how much further to look, which ends the search in recursive schemas. */
function conflict(one: Schema, other: Schema, judge: Judge, depth: number): boolean {
  if (depth < 0 || isSameRef(one, other)) return false;
  const [a, b] = [flatten(one), flatten(other)];
  const next = (first: Schema | undefined, second: Schema): boolean =>
    !!first && conflict(first, second, judge, depth - 1);
  if (a.kind === "union") return a.members.some((member) => next(member, b));
  if (b.kind === "union") return b.members.some((member) => next(a, member));
  if (a.kind === "array" && b.kind === "array") return judge(a, b) ?? next(a.items, b.items);
  if (a.kind !== "object" || b.kind !== "object") return judge(a, b) ?? false;
  return b.properties.some(({ name, schema }) => next(propertyNamed(a.properties, name)?.schema, schema));
}

const findConflict =
  (judge: Judge, depth: number) =>
  (members: Schema[]): boolean =>
    members.some((member, at) =>
      members.slice(0, at).some((earlier) => conflict(earlier, member, judge, depth)),
    );

/** Whether members hold one value as two types, such as `string & Date`. */
export const mixesScalars = findConflict(
  (a, b) => (a.kind !== "unknown" && b.kind !== "unknown" && a.appType !== b.appType) || undefined,
  6,
);

/** Whether members give the same array different item types. */
export const hasDifferingArrays = findConflict((a, b) => {
  if (a.kind !== "array" || b.kind !== "array")
    return (a.kind === "array" || b.kind === "array") && [a, b].some(isBareObject);
  const isSameScalar =
    a.items.kind === b.items.kind && isKind(a.items.kind, "string", "number", "boolean", "unknown", "binary");
  return !isSameScalar && !isSameRef(a.items, b.items);
}, 4);

const wouldNarrow = (a: Schema, b: Schema): boolean => isImpliedTypeOverruled(a, b) || allowsNullFrom(a, b);

/** Whether a member's implied type would rule out values that its keywords say nothing about, as in `List & string`. */
export const hasMisleadingImpliedType = findConflict(
  (a, b) => wouldNarrow(a, b) || wouldNarrow(b, a) || undefined,
  4,
);
