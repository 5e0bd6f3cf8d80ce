import type { JsonObject } from "../../spec/types.js";
import { asText } from "../resolver.js";
import { enumLabels } from "./enum-labels.js";
import type { NumberSchema, Schema, StringSchema } from "./types.js";

const TEXT_MEDIA = /^text\/|json|xml|yaml|jwt/i;

const BOUND = /^((min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|multipleOf)$/;

/** A bound, which some specs write as text. */
export function asNumber(value: unknown): number | undefined {
  const number = typeof value === "string" && value.trim() ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

/** The keywords whose bound is text that is no number. */
export const unreadableBounds = (raw: JsonObject): string[] =>
  Object.keys(raw).filter(
    (key) => BOUND.test(key) && asText(coerce(raw[key], "boolean")) && asNumber(raw[key]) === undefined,
  );

export function readString(raw: JsonObject): Schema {
  const format = asText(raw.format);
  const contentMediaType = raw.contentEncoding === undefined ? asText(raw.contentMediaType) : undefined;
  if (format === "binary" || (contentMediaType && !TEXT_MEDIA.test(contentMediaType)))
    return { kind: "binary" };
  const schema: Schema & StringSchema = { kind: "string" };
  if (format) schema.format = format;
  if (contentMediaType) schema.contentMediaType = contentMediaType;
  if (raw.pattern !== undefined) schema.pattern = asText(raw.pattern);
  if (raw.minLength !== undefined) schema.minLength = asNumber(raw.minLength);
  if (raw.maxLength !== undefined) schema.maxLength = asNumber(raw.maxLength);
  return schema;
}

export function readNumber(raw: JsonObject, integer: boolean): Schema {
  // OpenAPI 3.0 writes an exclusive bound as a flag beside the bound.
  const exclusive = (given: unknown, bound: unknown): number | undefined =>
    asNumber(coerce(given, "boolean") === true ? bound : given);
  const schema: Schema & NumberSchema = {
    kind: "number",
    integer,
    format: asText(raw.format),
    minimum: asNumber(raw.minimum),
    maximum: asNumber(raw.maximum),
    exclusiveMinimum: exclusive(raw.exclusiveMinimum, raw.minimum),
    exclusiveMaximum: exclusive(raw.exclusiveMaximum, raw.maximum),
    multipleOf: asNumber(raw.multipleOf) || undefined,
  };
  return schema;
}

/** A value in the declared type, where it was only written in another: `1` for a string, `"1"` for a number. */
export function coerce(value: unknown, type: string | undefined): unknown {
  if (type === "string")
    return typeof value === "number" || typeof value === "boolean" ? String(value) : value;
  if (typeof value !== "string") return value;
  if (type === "boolean" && (value === "true" || value === "false")) return value === "true";
  const isNumeric = (type === "integer" || type === "number") && /^-?\d+(\.\d+)?$/.test(value);
  return isNumeric ? Number(value) : value;
}

export function readEnum(raw: JsonObject, given: unknown[], type: string | undefined): Schema {
  const values = [...new Set(given.map((value) => coerce(value, type)))].filter((value) => value != null);
  if (values.length === 0) return { kind: "null" };
  const schema: Schema = { kind: "enum", values };
  if (given.includes(null)) schema.nullable = true;
  const labels = enumLabels(raw, given).map((label) => ({ ...label, value: coerce(label.value, type) }));
  if (labels.length > 0) schema.labels = labels;
  return schema;
}

/** The type that a schema's other keywords imply when `type` is left out. */
export function impliedType(raw: JsonObject): string | undefined {
  if (raw.properties || raw.additionalProperties || raw.patternProperties) return "object";
  if (raw.items || raw.prefixItems) return "array";
  if (Array.isArray(raw.required) && raw.required.length > 0) return "object";
  if (raw.pattern || raw.contentMediaType || raw.minLength !== undefined || raw.maxLength !== undefined)
    return "string";
  if (raw.minimum !== undefined || raw.maximum !== undefined || raw.multipleOf) return "number";
  if (typeof raw.format !== "string") return undefined;
  if (/^int(32|64)$/.test(raw.format)) return "integer";
  if (/^(float|double)$/.test(raw.format)) return "number";
  return /^(binary|byte|date|date-time|email|uri|uuid)$/.test(raw.format) ? "string" : undefined;
}
