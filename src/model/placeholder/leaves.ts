// The shapes of strings and numbers: valid first, then plausible.
import { KINDS, type Kinds } from "../../runtime/placeholder/kinds.js";
import { SAMPLE_KINDS } from "../../runtime/placeholder/sample.js";
import type { Shape } from "../../runtime/placeholder/shape.js";
import { SHORTEST_TEXT, serialOf, textOf } from "../../runtime/placeholder/text.js";
import type { Annotations, NumberSchema, StringSchema } from "../schema/types.js";
import { isValidNumber, isValidString } from "./conforms.js";
import { formatNamed, formatOfExample } from "./formats.js";
import type { Hint } from "./hints.js";
import type { Patterns } from "./pattern.js";

/** `placeholder` keeps only an example's length and kind; `sample`, for mocks, keeps the example. */
export type Purpose = "placeholder" | "sample";

const MAX_TEXT = 300;
/** A bound beyond this is left unmet, as no view needs such a value and a spec could ask for gigabytes. */
export const MAX_FORCED_SIZE = 4096;
/** How many items of a list are checked, and how many different values a pattern gets. */
const ITEMS = 20;
/** As many as a list has by default. */
const PLAIN_TEXTS = 5;

/** What a string's shape gives the first, second and a late item of a list. */
function valuesOf(shape: Shape, kinds: Kinds): string[] {
  return [0, 1, ITEMS - 1].map((index) => {
    if (typeof shape === "number") return kinds.text(shape, index);
    if (typeof shape === "string") return String(kinds[shape](index));
    const [tag, value] = shape as readonly [string, string];
    return tag === "serial" ? serialOf(value, index) : value;
  });
}

function preferredString(schema: StringSchema & Annotations, hint: Hint): Shape {
  const example = typeof schema.example === "string" && schema.example !== "string" ? schema.example : "";
  const kind = formatNamed(schema.format)?.shape ?? (example ? formatOfExample(example) : undefined);
  if (kind === "url" && (hint.isImage || /\.(png|jpe?g|gif|webp|avif|svg)\b/i.test(example))) return "image";
  if (kind !== undefined) return kind;
  // A `country` or `language` whose example is a name holds no code.
  if (Array.isArray(hint.text) && hint.text[0] === "value" && /^[A-Z][a-z]{3}[\w ]*$/.test(example))
    return Math.min(example.length, MAX_TEXT);
  if (!example || hint.isImage || (typeof hint.text !== "number" && hint.text !== "key")) return hint.text;
  return Math.min(example.length, MAX_TEXT);
}

function patternString(
  schema: StringSchema,
  source: string,
  hint: Hint,
  patterns: Patterns,
): Shape | undefined {
  const { minLength = 0, maxLength = 12 } = schema;
  // How often each repeat is taken: usual counts first, then those that may meet the minimum length.
  const forMinimum = [minLength, minLength - 1, minLength - 2, minLength >> 1];
  for (const repeats of new Set([4, Math.min(maxLength, 12), 1, 0, ...forMinimum])) {
    const values = new Set<string>();
    for (let variant = 0; variant < ITEMS && values.size < (hint.isId ? ITEMS : 1); variant++) {
      const sample = patterns.sample(source, Math.min(repeats, MAX_FORCED_SIZE), variant);
      // A pattern with no anchors is met by any longer string too.
      const value = sample?.padEnd(Math.min(minLength, MAX_FORCED_SIZE), "a");
      if (value !== undefined && isValidString(value, schema, patterns)) values.add(value);
      else if (variant > 3 && values.size === 0) break;
    }
    if (values.size > 0) return ["value", ...values];
  }
  return undefined;
}

/** An email or a URL of that length. */
function addressesOf(kind: Shape, length: number): Shape[] {
  if (kind === "email") return [["value", (length > 12 ? "@example.com" : "@a.co").padStart(length, "user")]];
  const start = length > 20 ? "https://example.com/" : "http://a.co/".slice(0, Math.max(length, 11));
  return kind === "url" || kind === "image" ? [["value", start.padEnd(length, "page")]] : [];
}

const DATE_TIME: StringSchema & Annotations = { kind: "string", format: "date-time" };

export function stringShape(
  given: StringSchema & Annotations,
  hint: Hint,
  purpose: Purpose,
  patterns: Patterns,
): Shape {
  // Text that only meets a pattern or a length may be no date at all.
  const schema = given.appType ? { ...DATE_TIME, example: given.example } : given;
  const { example, pattern, minLength = 0, maxLength = Infinity } = schema;
  // An app parses such text, so a mock's must be JSON.
  const json = purpose === "sample" && /[/+]json$/.test(schema.contentMediaType ?? "") ? "{}" : undefined;
  const known = [example, schema.default, json].find(
    (value): value is string =>
      typeof value === "string" &&
      value !== "string" &&
      value !== "" &&
      (purpose === "sample" || pattern !== undefined) &&
      isValidString(value, schema, patterns),
  );
  const clamped = (length: number): number =>
    Math.max(Math.min(minLength, MAX_FORCED_SIZE), Math.min(length, maxLength), 0) | 0;
  const isValid = (shape: Shape, kinds = purpose === "sample" ? SAMPLE_KINDS : KINDS): boolean =>
    valuesOf(shape, kinds).every((value) => isValidString(value, schema, patterns));
  const numbered =
    known && hint.isId && /\d\d$/.test(known) && isValid(["serial", known])
      ? (["serial", known] as const)
      : undefined;
  if (purpose === "sample" && known && (numbered || !hint.isId)) return numbered ?? ["value", known];

  const wanted = preferredString(schema, hint);
  // A short example must not leave invented text without room for its signature.
  const shortest = purpose === "placeholder" && pattern === undefined ? SHORTEST_TEXT : 0;
  const preferred = typeof wanted === "number" ? clamped(Math.max(wanted, shortest)) : wanted;
  const isRoomy = minLength <= 1 && maxLength > (purpose === "sample" ? MAX_TEXT : 100);
  if (pattern === undefined && (typeof preferred === "number" || isRoomy)) return preferred;
  // The pattern takes words, but not the signature of invented text.
  if (typeof preferred === "number" && !hint.isId && !isValid(preferred) && isValid(preferred, SAMPLE_KINDS))
    return ["value", ...Array.from({ length: PLAIN_TEXTS }, (_, index) => textOf(preferred, index))];
  const digits = "1".padStart(clamped(8), "0");
  const candidates: Shape[] = [
    preferred,
    ...(formatNamed(schema.format)?.others ?? []),
    // Placeholder addresses keep their host, by which the client refuses to send them.
    ...(purpose === "sample" ? addressesOf(preferred, clamped(24)) : []),
    ...(hint.isId ? [digits, digits.replace("0", "1")].map((each) => ["serial", each] as const) : []),
    clamped(12),
  ];
  const fixed: Shape | undefined = numbered ?? (known && !hint.isId ? ["value", known] : undefined);
  return (
    candidates.slice(0, fixed ? 1 : undefined).find((shape) => isValid(shape)) ??
    fixed ??
    (pattern === undefined ? undefined : patternString(schema, pattern, hint, patterns)) ??
    (known ? ["value", known] : preferred)
  );
}

/** A silhouette may give free text any length, so its shape says which lengths are valid. */
export function withTextBounds(shape: Shape, schema: StringSchema, patterns: Patterns): Shape {
  if (typeof shape !== "number" && shape !== "email") return shape;
  let { minLength: min = 0, maxLength: max = Infinity } = schema;
  if (schema.pattern !== undefined) {
    // Lengths between two that meet a pattern are taken to meet it too.
    const usual = typeof shape === "number" ? shape : 0;
    const meets = (length: number): boolean =>
      usual > 0 && isValidString(length > 0 ? KINDS.text(length, 0) : "", schema, patterns);
    min = [0, SHORTEST_TEXT].find(meets) ?? usual;
    const longest = Math.min(max, MAX_TEXT);
    max = meets(longest) ? longest : usual;
  }
  const bounds = {
    ...(min > 0 && { min: Math.min(min, MAX_FORCED_SIZE) }),
    ...(max < Infinity && { max }),
  };
  return Object.keys(bounds).length > 0 ? ["text", shape, bounds] : shape;
}

export function numberShape(schema: NumberSchema & Annotations, hint: Hint, purpose: Purpose): Shape {
  const { example, multipleOf } = schema;
  const known = typeof example === "number" && isValidNumber(example, schema) ? example : undefined;
  const low = Math.max(schema.minimum ?? -Infinity, schema.exclusiveMinimum ?? -Infinity);
  const high = Math.min(schema.maximum ?? Infinity, schema.exclusiveMaximum ?? Infinity);
  const isFree = low < 1 && high > 2 ** 30 && multipleOf === undefined;
  if (hint.isId && isFree)
    return purpose === "sample" && known !== undefined ? ["count", { from: known, step: 1 }] : "id";
  // A number of two digits is as wide as the default.
  if (known !== undefined && !hint.isId && (purpose === "sample" || !isFree || !/^\d\d$/.test(`${known}`)))
    return ["value", known];
  if (isFree) return hint.number;

  const step = multipleOf ?? 1;
  const first = Math.ceil(low / step) * step;
  const last = Math.floor(high / step) * step;
  const withinBounds = [first, first + step, last, last - step, (low + high) / 2];
  const candidates = [hint.isId ? 1 : 12, ...withinBounds, 10 * step, step, 0];
  const value = candidates.find((candidate) => isValidNumber(candidate, schema)) ?? 1;
  if (!hint.isId || !Number.isInteger(step)) return value === 12 ? "number" : ["value", value];
  const end = [last, last - step].find((candidate) => isValidNumber(candidate, schema));
  return ["count", { from: value, step, to: end }];
}
