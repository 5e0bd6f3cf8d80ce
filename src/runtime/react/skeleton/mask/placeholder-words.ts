// Numbers, dates and enum values carry no signature, so the mask compares text with the placeholder data itself.
import { hasPlaceholderText } from "../../../client/request/placeholder-guard.js";

/** Between spaces, in lower case and with no punctuation: a view may show `in_review` as "In review". */
export const normalizeWords = (value: unknown): string =>
  ` ${value} `
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ");

/** Adds every string, number and boolean of some placeholder data to `values`. */
export function collectWords(values: Set<string>, data: unknown, seen: Set<unknown> = new Set()): void {
  if (data == null || seen.has(data)) return;
  seen.add(data);
  if (typeof data === "object") for (const inner of Object.values(data)) collectWords(values, inner, seen);
  // Word by word for invented text, of which a view may show a part.
  else
    for (const part of hasPlaceholderText(`${data}`) ? `${data}`.split(" ") : [data])
      values.add(normalizeWords(part));
}

/** Whether text shows any of the values. Any digit counts, since numbers and dates are formatted in many ways. */
export function showsPlaceholder(values: Set<string>, text: string): boolean {
  const words = normalizeWords(text);
  return (
    hasPlaceholderText(text) ||
    /\p{N}/u.test(text) ||
    [...values].some((each) => each !== " " && words.includes(each))
  );
}
