import type { HookCall } from "../../react/tracker/inspected.js";

export interface AnsweredCall extends HookCall {
  data: unknown;
}

/** A page's size is the app's choice, and as a small number it is in most data by chance. */
const PAGE_SIZE = /^(limit|(page_?)?size|per_?page|take|first)$/i;

/** Every text and number in a value, in lower case. A text also counts by its parts, as an id is cut from a URL. */
function wordsIn(value: unknown, seen: Set<unknown> = new Set()): string[] {
  if (value == null || typeof value === "boolean" || seen.has(value)) return [];
  if (value instanceof Date) return [value.toJSON()?.toLowerCase()];
  if (typeof value !== "object") return String(value).toLowerCase().split(/[,/]/).filter(Boolean);
  seen.add(value);
  return Object.entries(value).flatMap(([key, inner]) => (PAGE_SIZE.test(key) ? [] : wordsIn(inner, seen)));
}

/**
 * Whether the variables hold a value of the earlier answer. One that the earlier request had was known before.
 * This is a guess: a value may match by chance, and one that was computed from the answer does not match.
 */
export function dependsOnResponse(variables: unknown, earlier: AnsweredCall): boolean {
  const known = new Set(wordsIn(earlier.variables));
  const learnt = new Set(wordsIn(earlier.data));
  return wordsIn(variables).some((word) => learnt.has(word) && !known.has(word));
}
