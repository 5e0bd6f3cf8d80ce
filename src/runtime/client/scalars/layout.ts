import { getOwn } from "../request/serialize.js";
import { type Fields, mapChildren } from "./leaves.js";
import { findBestMember, type MemberTraits } from "./member-traits.js";

/** `digits` is a 64-bit integer that the app holds as a string. */
export type Scalar = "date" | "bigint" | "digits";

type FieldLayouts = { readonly [key: string]: Layout };

/** Where a value holds dates and 64-bit integers. The parts that hold none are left out, or null. */
export type Layout =
  | Scalar
  | null
  | FieldLayouts
  | readonly ["list", item: Layout, first?: readonly Layout[]]
  | readonly ["map", other: Layout, declared?: FieldLayouts]
  | readonly ["union", members: readonly (readonly [MemberTraits, Layout])[]]
  | (() => Layout); // a named schema, which may refer to itself

/** `exact` is the value at the same place in a second parse of the JSON, which kept long integers as strings. */
export type Convert = (value: unknown, scalar: Scalar, exact: unknown) => unknown;

const isTagged = (layout: object): layout is Extract<Layout, readonly unknown[]> => Array.isArray(layout);

function layoutAt(layout: Exclude<Layout, Scalar | null | (() => Layout)>, key: string): Layout | undefined {
  if (!isTagged(layout)) return getOwn(layout, key);
  const declared = getOwn(layout[2] as FieldLayouts | undefined, key);
  return declared === undefined ? (layout[1] as Layout) : declared;
}

/** A value with `convert` applied wherever the layout has a scalar. What does not fit the layout stays as it is. */
export function convertBy(
  layout: Layout | undefined,
  value: unknown,
  convert: Convert,
  exact?: unknown,
): unknown {
  if (!layout || value == null) return value;
  if (typeof layout === "function") return convertBy(layout(), value, convert, exact);
  if (typeof layout === "string") return convert(value, layout, exact);
  if (isTagged(layout) && layout[0] === "union")
    return convertBy(findBestMember(layout[1], value), value, convert, exact);
  if (Array.isArray(value) !== (isTagged(layout) && layout[0] === "list")) return value;
  return mapChildren(value, (child, key) =>
    convertBy(layoutAt(layout, key), child, convert, (exact as Fields | undefined)?.[key]),
  );
}
