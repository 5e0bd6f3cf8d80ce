// With no `type`, a keyword such as `minLength` implies one. If `allOf` or `$ref` gives another type, it does not apply.
import { annotate, intersectionOf, isBareObject, partsOf, replace, unknownSchema } from "./combine.js";
import { isKind } from "./is-kind.js";
import type { Schema } from "./types.js";

const isScalar = ({ kind }: Schema): boolean => kind === "string" || kind === "number";

/** True if `by` replaces the implied type of `schema`. Of two implied types, an object or array beats a scalar. */
export function isImpliedTypeOverruled(schema: Schema, by: Schema): boolean {
  if (
    !schema.isImplied ||
    schema.kind === by.kind ||
    isKind(by.kind, "unknown", "union", "ref", "intersection")
  )
    return false;
  // A generic envelope declares its payload as a bare object even where it is an array.
  if (schema.kind === "array" && isBareObject(by)) return false;
  return !by.isImplied || (isScalar(schema) && !isScalar(by));
}

/** True if `other` is nullable and `schema` is only a bound or a format, which does not rule out null. */
export const allowsNullFrom = (schema: Schema, other: Schema): boolean =>
  !!schema.isImplied && isScalar(schema) && !!other.nullable;

const concretePartsOf = (schema: Schema): Schema[] =>
  [...partsOf(schema)].filter((part) => !isKind(part.kind, "unknown", "ref", "intersection"));

/** True if all its keywords are for a type that `other` rules out. `flatten` calls this, so it cannot flatten. */
export function hasOnlyInapplicableKeywords(schema: Schema, other: Schema): boolean {
  const parts = concretePartsOf(schema);
  const isOverruled = (part: Schema, by: Schema): boolean =>
    concretePartsOf(by).some((each) =>
      each.kind === "union" && by === other
        ? each.members.every((member) => isOverruled(part, member))
        : isImpliedTypeOverruled(part, each),
    );
  return parts.length > 0 && parts.every((part) => part.isImplied && isOverruled(part, other));
}

/** Removes the members whose keywords do not apply, so that a `$ref` beside them keeps its type's name. */
export function dropIrrelevantMembers(intersection: Schema): void {
  if (intersection.kind !== "intersection") return;
  const { members } = intersection;
  const kept = members.map((member) =>
    members.some((other) => hasOnlyInapplicableKeywords(member, other))
      ? annotate(unknownSchema(), member)
      : member,
  );
  if (kept.some((member, index) => member !== members[index])) replace(intersection, intersectionOf(kept));
}
