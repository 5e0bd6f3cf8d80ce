// JSON Schema constraints that Zod has no check for. They raise Zod's own issue codes, so its locales translate them.
import type * as z from "zod/v4";
import { isDateTime, parseTimestamp } from "../client/scalars/dates.js";
import { isDigits } from "../client/scalars/integers.js";

type Check<T> = (payload: z.core.ParsePayload<T>) => void;

/** A whole number of any size. `z.int()` ends at 2^53, which a 64-bit id may pass. @internal */
export const integer: Check<number> = ({ value: input, issues }) => {
  if (!Number.isInteger(input)) issues.push({ code: "invalid_type", expected: "int", input });
};

export interface Int64Limits {
  isUnsigned?: boolean;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
}

/** A 64-bit integer within a spec's limits, as a bigint or as its digits. @internal */
export const int64 =
  ({
    isUnsigned,
    minimum,
    maximum,
    exclusiveMinimum,
    exclusiveMaximum,
    multipleOf,
  }: Int64Limits = {}): Check<bigint | string> =>
  ({ value: input, issues }) => {
    if (typeof input === "string" && !isDigits(input)) {
      issues.push({ code: "invalid_format", format: "integer", input });
      return;
    }
    const value = BigInt(input);
    const [least, most] = isUnsigned ? [0n, 2n ** 64n - 1n] : [-(2n ** 63n), 2n ** 63n - 1n];
    const shared = { origin: "bigint", input, continue: true } as const;
    const low = [least, minimum].findLast((bound) => bound !== undefined && value < bound);
    const high = [most, maximum].findLast((bound) => bound !== undefined && value > bound);
    if (exclusiveMinimum !== undefined && value <= exclusiveMinimum)
      issues.push({ ...shared, code: "too_small", minimum: exclusiveMinimum, inclusive: false });
    else if (low !== undefined) issues.push({ ...shared, code: "too_small", minimum: low, inclusive: true });
    if (exclusiveMaximum !== undefined && value >= exclusiveMaximum)
      issues.push({ ...shared, code: "too_big", maximum: exclusiveMaximum, inclusive: false });
    else if (high !== undefined) issues.push({ ...shared, code: "too_big", maximum: high, inclusive: true });
    if (
      multipleOf &&
      (Number.isInteger(multipleOf) ? value % BigInt(multipleOf) : (Number(value) / multipleOf) % 1)
    )
      issues.push({ code: "not_multiple_of", divisor: multipleOf, input: value, continue: true });
  };

/**
 * What `--dates` can read. Many servers leave out the offset, its colon or the `T`, which `z.iso.datetime()` refuses.
 * @internal
 */
export const dateTime: Check<string> = ({ value: input, issues }) => {
  if (!isDateTime(input) || Number.isNaN(parseTimestamp(input)))
    issues.push({ code: "invalid_format", format: "datetime", input, continue: true });
};

/** `z.url()` would also rewrite the value. @internal */
export const absoluteUrl: Check<string> = ({ value: input, issues }) => {
  try {
    new URL(input);
  } catch {
    issues.push({ code: "invalid_format", format: "url", input, continue: true });
  }
};

/** The same text for equal values, whatever the order of their keys. A file equals only itself. */
function comparisonKeyOf(value: unknown): unknown {
  if (typeof Blob !== "undefined" && value instanceof Blob) return value;
  return JSON.stringify(value, (_, inner) =>
    inner && typeof inner === "object" && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : typeof inner === "bigint"
        ? `${inner}n`
        : inner,
  );
}

/** @internal */
export const uniqueItems: Check<unknown[]> = ({ value: input, issues }) => {
  if (new Set(input.map(comparisonKeyOf)).size < input.length)
    issues.push({ code: "custom", message: "Invalid input: expected no item twice", input, continue: true });
};

export interface KeyLimits {
  min?: number;
  max?: number;
}

/** @internal */
export const keyCount =
  ({ min = 0, max = Infinity }: KeyLimits): Check<object> =>
  ({ value: input, issues }) => {
    // A key whose value is `undefined` is not sent.
    const count = Object.values(input).filter((value) => value !== undefined).length;
    const shared = { origin: "object", inclusive: true, input, continue: true };
    if (count < min) issues.push({ ...shared, code: "too_small", minimum: min });
    if (count > max) issues.push({ ...shared, code: "too_big", maximum: max });
  };
