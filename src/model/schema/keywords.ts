// Keywords that do not decide a schema's kind, and what they mean beside those that do.
import type { JsonObject } from "../../spec/types.js";
import { asText } from "../resolver.js";
import { isBareObject } from "./combine.js";
import type { Schema } from "./types.js";

/** OpenAPI 3.0 has no null type, so tools write a null branch as `{ nullable: true }`. */
export const normaliseNullBranch = (branch: Schema): Schema =>
  branch.kind === "unknown" && branch.nullable ? { kind: "null" } : branch;

/** Whether a schema says no more than its type. */
export function hasOnlyType(own: Schema): boolean {
  if (own.kind === "object") return isBareObject(own) && own.minProperties === undefined;
  if (own.kind === "array") return own.items.kind === "unknown" && !own.prefixItems && !own.minItems;
  if (own.kind === "string") return !own.format && !own.pattern && !own.minLength && !own.maxLength;
  if (own.kind === "number") return own.minimum === undefined && own.maximum === undefined;
  return own.kind !== "enum" && own.kind !== "binary";
}

export function readAnnotations(raw: JsonObject, schema: Schema): void {
  if ((raw.nullable === true || raw["x-nullable"] === true) && schema.kind !== "null") schema.nullable = true;
  const description = asText(raw.description);
  if (description) schema.description = description;
  if (raw.deprecated === true) schema.deprecated = true;
  if (raw.readOnly === true) schema.readOnly = true;
  if (raw.writeOnly === true) schema.writeOnly = true;
  if (raw.default !== undefined) schema.default = raw.default;
  const example = raw.example ?? (Array.isArray(raw.examples) ? raw.examples[0] : undefined);
  if (example !== undefined) schema.example = example;
}
