// Zod schemas for strings, numbers and enums.
import { portablePattern } from "../../model/schema/portable-pattern.js";
import type { Annotations, NumberSchema, StringSchema } from "../../model/schema/types.js";
import { literal, quote, valueKey } from "../source/escape.js";
import type { Printed } from "./declarations.js";

/** Imports a check of the runtime, and returns its name. */
export type UseCheck = (name: string) => string;

// Some of Zod's usual formats reject valid values that servers send, so wider ones are used for those.
const FORMATS = new Map([
  ["date", "z.iso.date()"],
  [
    "time",
    String.raw`z.stringFormat("time", /^([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?(Z|[+-]\d\d:\d\d)?$/i)`,
  ],
  ["duration", "z.iso.duration()"],
  ["email", "z.email({ pattern: z.regexes.html5Email })"],
  ["uuid", "z.guid()"],
  ["ipv4", "z.ipv4()"],
  ["ipv6", "z.ipv6()"],
  ["hostname", 'z.stringFormat("hostname", z.regexes.hostname)'],
  ["byte", String.raw`z.stringFormat("base64", /^[\w+/\s-]*={0,2}\s*$/)`],
]);

const CHECKS = new Map([
  ["date-time", "dateTime"],
  ["uri", "absoluteUrl"],
  ["url", "absoluteUrl"],
]);

/** A call of a method with a bound, if there is one. */
export const boundCall = (method: string, value: number | undefined): string =>
  value === undefined ? "" : `.${method}(${value})`;

export function stringSchema(
  { format = "", pattern, minLength, maxLength }: StringSchema,
  use: UseCheck,
): Printed {
  const check = CHECKS.get(format);
  const base = check ? `z.string().check(${use(check)})` : (FORMATS.get(format) ?? "z.string()");
  const text = base + boundCall("min", minLength || undefined) + boundCall("max", maxLength);
  const regex = pattern && portablePattern(pattern);
  // Not a literal: TypeScript refuses some that JavaScript runs.
  const match = regex
    ? `.regex(new RegExp(${quote(regex.source)}${regex.flags && `, "${regex.flags}"`}))`
    : "";
  return { text: text + match, kind: FORMATS.has(format) ? '"format"' : '"string"' };
}

function integerSchema({ format = "", minimum = 0, maximum = 0 }: NumberSchema, use: UseCheck): string {
  if (format === "int32") return "z.int32()";
  const isWide = /64|long/.test(format) || Math.max(-minimum, maximum) > Number.MAX_SAFE_INTEGER;
  return isWide ? `z.number().check(${use("integer")})` : "z.int()";
}

export function numberSchema(schema: NumberSchema, use: UseCheck): string {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema;
  return (
    (schema.integer ? integerSchema(schema, use) : "z.number()") +
    boundCall("min", minimum === exclusiveMinimum ? undefined : minimum) +
    boundCall("gt", exclusiveMinimum) +
    boundCall("max", maximum === exclusiveMaximum ? undefined : maximum) +
    boundCall("lt", exclusiveMaximum) +
    boundCall("multipleOf", schema.multipleOf)
  );
}

/** A 64-bit integer that the app holds as a bigint or as its digits. */
export function int64Schema(schema: NumberSchema & Annotations, use: UseCheck): string {
  const { appType, format, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  const isUnsigned = format === "uint64" || undefined;
  const limits = literal({ isUnsigned, minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf });
  return `z.${appType}().check(${use("int64")}(${limits === "{}" ? "" : limits}))`;
}

function literalSchema(value: unknown): string {
  if (typeof value !== "object" || value === null) return `z.literal(${literal(value)})`;
  if (Array.isArray(value)) return `z.tuple([${value.map(literalSchema).join(", ")}])`;
  const fields = Object.entries(value).map(([key, item]) => `${valueKey(key)}: ${literalSchema(item)}`);
  return `z.strictObject({ ${fields.join(", ")} })`;
}

export function enumSchema(values: unknown[]): Printed {
  if (values.length === 1) return { text: literalSchema(values[0]) };
  if (values.every((value) => typeof value === "string"))
    return { text: `z.enum(${literal(values)})`, kind: '"enum"' };
  if (values.every((value) => typeof value !== "object")) return { text: `z.literal(${literal(values)})` };
  return { text: `z.union([${values.map(literalSchema).join(", ")}])` };
}
