// An API with 64-bit integers: axios's transforms would round them. They pass through as marked strings, and
// interceptors see them as bigints.
import { replaceLongIntegers } from "../client/scalars/integers.js";
import { mapLeaves } from "../client/scalars/leaves.js";

/** Random, so that no text of a server or a user starts with it. */
const MARK = `int${Math.random().toString(36).slice(2)}_`;

export const markText = (json: string): string => replaceLongIntegers(json, (digits) => `"${MARK}${digits}"`);

export const unmarkText = (data: unknown): unknown =>
  typeof data === "string" ? data.replace(RegExp(`"${MARK}(-?\\d+)"`, "g"), "$1") : data;

export const markValues = (data: unknown): unknown =>
  mapLeaves(data, (leaf) => (typeof leaf === "bigint" ? `${MARK}${leaf}` : leaf));

export const unmarkValues = (data: unknown): unknown =>
  mapLeaves(data, (leaf) =>
    typeof leaf === "string" && leaf.startsWith(MARK) ? BigInt(leaf.slice(MARK.length)) : leaf,
  );
