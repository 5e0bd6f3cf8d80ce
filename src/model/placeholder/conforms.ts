import { isObject } from "../../spec/types.js";
import { isRequiredIn } from "../schema/directions.js";
import { flatten } from "../schema/flatten.js";
import { hasValue } from "../schema/lookups.js";
import type { ArraySchema, NumberSchema, ObjectSchema, Schema, StringSchema } from "../schema/types.js";
import { formatNamed } from "./formats.js";
import type { Patterns } from "./pattern.js";

export function isValidNumber(value: number, schema: NumberSchema): boolean {
  const { integer, minimum = -Infinity, maximum = Infinity, multipleOf } = schema;
  const { exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = schema;
  return (
    (integer ? Number.isInteger(value) : Number.isFinite(value)) &&
    value >= minimum &&
    value <= maximum &&
    value > exclusiveMinimum &&
    value < exclusiveMaximum &&
    (schema.format !== "int32" || Math.abs(value) < 2 ** 31) &&
    (multipleOf === undefined || Number.isInteger(value / multipleOf))
  );
}

export const isValidString = (value: string, schema: StringSchema, patterns: Patterns): boolean =>
  value.length >= (schema.minLength ?? 0) &&
  value.length <= (schema.maxLength ?? Infinity) &&
  (formatNamed(schema.format)?.pattern.test(value) ?? true) &&
  (schema.pattern === undefined || patterns.matches(schema.pattern, value));

/** Bounds the work on one example, which unions within unions could make exponential. */
const MAX_STEPS = 100_000;

/** Whether a spec's example is a response of its schema. Examples often are not. */
export function conforms(example: unknown, root: Schema, patterns: Patterns): boolean {
  let steps = 0;
  const isValidArray = (value: unknown[], schema: ArraySchema): boolean =>
    value.length >= (schema.minItems ?? schema.prefixItems?.length ?? 0) &&
    value.length <= (schema.maxItems ?? Infinity) &&
    (!schema.uniqueItems || new Set(value.map((item) => JSON.stringify(item))).size === value.length) &&
    value.every((item, index) => isValid(item, schema.prefixItems?.[index] ?? schema.items));

  const isValidObject = (
    value: { [key: string]: unknown },
    { properties, additional, minProperties = 0, maxProperties = Infinity }: ObjectSchema,
  ): boolean => {
    const size = Object.keys(value).length;
    if (size < minProperties || size > maxProperties) return false;
    for (const property of properties) {
      const isPresent = Object.hasOwn(value, property.name);
      if (isPresent ? !isValid(value[property.name], property.schema) : isRequiredIn(property, "response"))
        return false;
    }
    if (!additional || additional.kind === "unknown") return true;
    const named = new Set(properties.map(({ name }) => name));
    return Object.keys(value).every((key) => named.has(key) || isValid(value[key], additional));
  };

  const isValid = (value: unknown, given: Schema): boolean => {
    if (++steps > MAX_STEPS) return false;
    const schema = flatten(given);
    if (value === null && schema.nullable) return true;
    switch (schema.kind) {
      case "string":
        return typeof value === "string" && isValidString(value, schema, patterns);
      case "number":
        return typeof value === "number" && isValidNumber(value, schema);
      case "boolean":
        return typeof value === "boolean";
      case "null":
        return value === null;
      case "enum":
        return hasValue(schema.values, value);
      case "array":
        return Array.isArray(value) && isValidArray(value, schema);
      case "object":
        return isObject(value) && isValidObject(value, schema);
      case "union":
        return schema.members.some((member) => isValid(value, member));
      default:
        return schema.kind === "unknown";
    }
  };
  return isValid(example, root);
}
