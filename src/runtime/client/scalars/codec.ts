// Dates and 64-bit integers, between JSON and the app. Only code that is generated with them imports this.
import type { Codec, Variables } from "../operation.js";
import { readDate, textOfDate } from "./dates.js";
import { isDigits, parseExactly, toSafeNumberOr } from "./integers.js";
import { type ConversionPlan, type Convert, convertByPlan } from "./layout.js";
import { mapLeaves } from "./leaves.js";
import { replaceEqualDeepWithDates } from "./structural-sharing.js";

export interface CodecPlans {
  variables?: ConversionPlan;
  /** Of a stream, one item. */
  data?: ConversionPlan;
  /** By status, range or `default`. */
  errors?: { [status: string]: ConversionPlan };
  /** Set where the API was generated with 64-bit integers. */
  int64?: boolean;
}

/** Many servers write a 64-bit integer as a string, whatever their spec says. */
const fromJson: Convert = (value, scalar, exact) => {
  if (scalar === "date") return typeof value === "string" ? readDate(value) : value;
  if (!Number.isInteger(value) && !isDigits(value)) return value;
  const integer = BigInt(isDigits(exact) ? exact : (value as number | string));
  return scalar === "bigint" ? integer : `${integer}`;
};

const toInteger: Convert = (value, scalar) => (scalar !== "date" && isDigits(value) ? BigInt(value) : value);

/** An invalid date that was not read from text stays a `Date`. */
function toJsonLeaf(leaf: unknown): unknown {
  if (typeof leaf === "bigint") return toSafeNumberOr(leaf, leaf);
  return leaf instanceof Date ? (textOfDate(leaf) ?? leaf) : leaf;
}

function toRequestLeaf(leaf: unknown, key: string): unknown {
  const sent = toJsonLeaf(leaf);
  // JSON would write null, which clears the field.
  if (sent instanceof Date) throw new TypeError(`${key || "The value"} is an invalid Date`);
  return sent;
}

export const plain = (value: unknown): unknown =>
  mapLeaves(value, (leaf) => {
    if (leaf instanceof Date) return textOfDate(leaf) ?? `${leaf}`;
    return typeof leaf === "bigint" ? toSafeNumberOr(leaf, `${leaf}`) : leaf;
  });

/** @internal */
export function createCodec({ variables, data, errors = {}, int64 }: CodecPlans): Codec {
  const planFor = (status = 200): ConversionPlan | undefined =>
    status < 300
      ? data
      : [errors[status], errors[`${`${status}`[0]}XX`], errors.default].find((each) => each !== undefined);
  const parseWithAllDigits = (value: unknown, json: string | undefined): unknown =>
    int64 && json && typeof value !== "string" ? parseExactly(json) : undefined;
  const revived = new WeakSet<object>();

  return {
    read: (value, json, status) =>
      convertByPlan(planFor(status), value, fromJson, parseWithAllDigits(value, json)),
    write: (value, status) => mapLeaves(convertByPlan(planFor(status), value, toInteger), toJsonLeaf),
    readVariables: (given, json) =>
      convertByPlan(variables, given, fromJson, { body: parseWithAllDigits(given.body, json) }) as Variables,
    writeVariables: (given) =>
      mapLeaves(convertByPlan(variables, given, toInteger), toRequestLeaf) as Variables,
    plain,
    revive({ queryKey, state }) {
      if (revived.has(state.data as object)) return;
      const isPaged = "infinite" in Object(queryKey.at(-1));
      const plan = isPaged ? { pages: ["list", data ?? null] as const } : data;
      state.data = convertByPlan(plan, state.data, fromJson);
      if (typeof state.data === "object" && state.data) revived.add(state.data);
    },
    queryOptions: { structuralSharing: replaceEqualDeepWithDates },
    init: int64 ? { hasInt64: true } : {},
  };
}
