// For a cache that travels as JSON, which has no dates and refuses a bigint.
import { readDate, textOfDate } from "../client/scalars/dates.js";
import { mapLeaves } from "../client/scalars/leaves.js";

/** Starts every string that stands for something else. The digit is the version of the format. */
const MARK = "~os1";

/** Makes dates and bigints fit for JSON, as an option of `dehydrate`. A date keeps its microseconds and offset. */
export const serializeData = (data: unknown): unknown =>
  mapLeaves(data, (leaf) => {
    if (leaf instanceof Date) return `${MARK}d${textOfDate(leaf) ?? ""}`;
    if (typeof leaf === "bigint") return `${MARK}n${leaf}`;
    return typeof leaf === "string" && leaf.startsWith(MARK) ? `${MARK}s${leaf}` : leaf;
  });

/** For `hydrate`: undoes `serializeData`. */
export const deserializeData = (data: unknown): unknown =>
  mapLeaves(data, (leaf) => {
    if (typeof leaf !== "string" || !leaf.startsWith(MARK)) return leaf;
    const [kind, text] = [leaf[MARK.length], leaf.slice(MARK.length + 1)];
    return kind === "d" ? readDate(text) : kind === "n" ? BigInt(text) : text;
  });
