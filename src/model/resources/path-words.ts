// Names and paths as lists of words.
import { camelCase } from "../names.js";
import { API_ROOT } from "./vocabulary.js";

/** The words as a name, or an empty text where they cannot start one. */
export const nameOf = (parts: string[]): string => camelCase(parts.join(" ")).replace(/^\d.*/, "");

/** Good enough for names: an irregular plural stays as it is. */
export function singular(word: string): string {
  if (/(ss|us|is|news|series|species|alias|dns|tls|sms|[^a-z]s|^.?.s)$/i.test(word)) return word;
  if (/(movie|cookie)s$|[^a-z]ches$|(ca|ni)ches$/i.test(word)) return word.slice(0, -1);
  return word.replace(/ies$/, "y").replace(/(ss|sh|ch|x|status|alias|bus)es$|s$/i, "$1");
}

export const isSameWord = (a: string, b: string): boolean =>
  singular(a.toLowerCase()) === singular(b.toLowerCase());

export const includesAll = (parts: string[], wanted: string[]): boolean =>
  wanted.every((word) => parts.some((part) => isSameWord(part, word)));

export const segmentsOf = (path: string): string[] =>
  path
    .replace(/[?#].*/, "")
    .split("/")
    .filter(Boolean);

export const isParameter = (segment: string | undefined): boolean => segment?.includes("{") ?? false;

/** How many segments at a path's start only say that this is an API, and which version. */
export function apiRootLength(segments: string[]): number {
  const length = segments.findIndex((segment) => !API_ROOT.test(segment));
  return Math.max(length, 0);
}

/** How many segments all paths start with, as long as each keeps a segment that is no parameter. */
export function sharedPrefixLength(paths: string[][]): number {
  let length = 0;
  const isShared = (segments: string[]): boolean =>
    segments[length] === paths[0]?.[length] && segments.slice(length + 1).some((each) => !isParameter(each));
  const isSeveral = new Set(paths.map(String)).size > 1;
  while (isSeveral && paths.every(isShared)) length++;
  // Keeps the segment before a parameter, so that no path starts with one.
  while (isParameter(paths[0]?.[length]) && length > 0) length--;
  return length;
}
