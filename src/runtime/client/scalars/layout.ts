import { getOwn } from "../request/serialize.js";
import { type Fields, mapChildren } from "./leaves.js";
import { findBestMember, type MemberTraits } from "./member-traits.js";

/** `digits` is a 64-bit integer that the app holds as a string. */
export type Scalar = "date" | "bigint" | "digits";

type FieldPlans = { readonly [key: string]: ConversionPlan };

/** Where a value holds dates and 64-bit integers. The parts that hold none are left out, or null. */
export type ConversionPlan =
  | Scalar
  | null
  | FieldPlans
  | readonly ["list", item: ConversionPlan, first?: readonly ConversionPlan[]]
  | readonly ["map", other: ConversionPlan, declared?: FieldPlans]
  | readonly ["union", members: readonly (readonly [MemberTraits, ConversionPlan])[]]
  | (() => ConversionPlan); // a named schema, which may refer to itself

/** The name under which generated code imports it. */
export type Layout = ConversionPlan;

/** `exact` is the value at the same place in a second parse of the JSON, which kept long integers as strings. */
export type Convert = (value: unknown, scalar: Scalar, exact: unknown) => unknown;

const isTagged = (plan: object): plan is Extract<ConversionPlan, readonly unknown[]> => Array.isArray(plan);

function planAt(
  plan: Exclude<ConversionPlan, Scalar | null | (() => ConversionPlan)>,
  key: string,
): ConversionPlan | undefined {
  if (!isTagged(plan)) return getOwn(plan, key);
  const declared = getOwn(plan[2] as FieldPlans | undefined, key);
  return declared === undefined ? (plan[1] as ConversionPlan) : declared;
}

/** A value with `convert` applied wherever the plan has a scalar. What does not fit the plan stays as it is. */
export function convertByPlan(
  plan: ConversionPlan | undefined,
  value: unknown,
  convert: Convert,
  exact?: unknown,
): unknown {
  if (!plan || value == null) return value;
  if (typeof plan === "function") return convertByPlan(plan(), value, convert, exact);
  if (typeof plan === "string") return convert(value, plan, exact);
  if (isTagged(plan) && plan[0] === "union")
    return convertByPlan(findBestMember(plan[1], value), value, convert, exact);
  if (Array.isArray(value) !== (isTagged(plan) && plan[0] === "list")) return value;
  return mapChildren(value, (child, key) =>
    convertByPlan(planAt(plan, key), child, convert, (exact as Fields | undefined)?.[key]),
  );
}
