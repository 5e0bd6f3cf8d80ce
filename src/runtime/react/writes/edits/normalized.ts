// Whether a server holds the value that it was sent, in whatever form it stores and prints it.
import { isBytes } from "../../../client/body/files.js";
import { plain } from "../../../client/scalars/codec.js";
import { parseTimestamp } from "../../../client/scalars/dates.js";
import { isJsonObject } from "../../../client/scalars/leaves.js";
import { isEqual } from "../changes.js";

const SECRET_FIELD = /pass(word|phrase|code)|secret|token|credential|(api|private|access)_?key/i;
const MASKED = /\*{3}|•{3}|^\W*redacted\W*$/i;
/** Longer integers do not fit a number, so they are compared as text. */
const DECIMAL = /^[+-]?\d{1,15}(?:\.(\d+))?$/;
const SLUG = /^\+?[a-z\d_-]+$/;

export const isBlank = (value: unknown): boolean =>
  typeof value === "string" ? !value.trim() : value == null || isEqual(value, []) || isEqual(value, {});

const timestampOf = (text: string): number => (/ GMT$/.test(text) ? Date.parse(text) : parseTimestamp(text));

/** Without what servers tidy up: markup, spacing, case, a trailing slash and a time's zero seconds. */
const tidy = (text: string): string =>
  text
    .normalize()
    .replace(/<[^<>]*>|\s/g, "")
    .replace(/\/$|(\d:\d\d):00$/, "$1")
    .toLowerCase();

const lettersOf = (text: string): string => text.normalize("NFKD").replace(/[^a-z\d]/g, "");

function isSameText(sent: string, stored: string): boolean {
  const decimal = DECIMAL.exec(stored);
  if (decimal && DECIMAL.test(sent)) {
    // Rounded to the digits that the server shows, or to cents.
    return Math.abs(Number(sent) - Number(stored)) <= 0.5 / 10 ** Math.max(decimal[1]?.length ?? 0, 2);
  }
  const gap = Math.abs(timestampOf(sent) - timestampOf(stored));
  // A server may drop the milliseconds, or the whole time of day.
  if (!Number.isNaN(gap)) return gap < 1000 || (!stored.includes(":") && sent.startsWith(stored));
  const [a, b] = [tidy(sent), tidy(stored)];
  return (
    a === b || a === b.replace(/^https?:\/\//, "") || (SLUG.test(stored) && lettersOf(a) === lettersOf(b))
  );
}

const textOf = (value: unknown): string => String(typeof value === "boolean" ? Number(value) : plain(value));

/** Whether `stored` may be what the server made of `sent`. A value that it hides, such as a password, may be anything. */
export function isNormalized(sent: unknown, stored: unknown, field = ""): boolean {
  if (isEqual(sent, stored) || (typeof stored === "string" && MASKED.test(stored))) return true;
  // Some servers leave `false` and 0 out.
  if (isBlank(stored)) return isBlank(sent) || (!sent && stored === undefined) || SECRET_FIELD.test(field);
  if (isBlank(sent)) return false;
  // A new file may get the URL of the old one.
  if (isBytes(sent)) return true;
  if (Array.isArray(sent) && Array.isArray(stored))
    return (
      sent.every((item) => stored.some((each) => isNormalized(item, each))) &&
      stored.every((each) => sent.some((item) => isNormalized(item, each)))
    );
  if (isJsonObject(sent) && isJsonObject(stored))
    return Object.keys(sent).every((key) => !(key in stored) || isNormalized(sent[key], stored[key], key));
  // A relation may be sent as an id and given as an object, or the other way round.
  const [a, b] = [sent, stored].map((each) => (isJsonObject(each) ? (each.id ?? each._id) : each));
  return isSameText(textOf(a), textOf(b));
}
