// A keyword such as `minLength` suggests a type where none is declared. Beside another type it says nothing.
import { annotate, intersectionOf, isBareObject, partsOf, replace, unknownSchema } from "./combine.js";
import { hasKind } from "./has-kind.js";
import type { Schema } from "./types.js";

const isScalar = ({ kind }: Schema): boolean => kind === "string" || kind === "number";

/** Compares two concrete schemas. Of two implied types, the one with properties or items wins. */
export function isImpliedTypeOverruled(schema: Schema, by: Schema): boolean {
  if (!schema.isImplied || schema.kind === by.kind || hasKind(by, "unknown", "union", "ref", "intersection"))
    return false;
  // A generic envelope declares its payload as a bare object even where it is an array.
  if (schema.kind === "array" && isBareObject(by)) return false;
  return !by.isImplied || (isScalar(schema) && !isScalar(by));
}

/** A bound or a format says nothing about null either. */
export const keepsNullOf = (schema: Schema, other: Schema): boolean =>
  !!schema.isImplied && isScalar(schema) && !!other.nullable;

const concretePartsOf = (schema: Schema): Schema[] =>
  [...partsOf(schema)].filter((part) => !hasKind(part, "unknown", "ref", "intersection"));

/** True if a schema has only keywords of a type that `other` rules out. It runs while flattening, so it cannot flatten. */
export function isIrrelevantBeside(schema: Schema, other: Schema): boolean {
  const parts = concretePartsOf(schema);
  const isOverruled = (part: Schema, by: Schema): boolean =>
    concretePartsOf(by).some((each) =>
      each.kind === "union" && by === other
        ? each.members.every((member) => isOverruled(part, member))
        : isImpliedTypeOverruled(part, each),
    );
  return parts.length > 0 && parts.every((part) => part.isImplied && isOverruled(part, other));
}

/** Removes such members from an intersection, so that a named type beside them keeps its name. */
export function dropIrrelevantMembers(intersection: Schema): void {
  if (intersection.kind !== "intersection") return;
  const { members } = intersection;
  const kept = members.map((member) =>
    members.some((other) => isIrrelevantBeside(member, other)) ? annotate(unknownSchema(), member) : member,
  );
  if (kept.some((member, index) => member !== members[index])) replace(intersection, intersectionOf(kept));
}
