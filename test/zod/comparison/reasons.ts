// Where the generated schemas mean to differ from JSON Schema. Each reason is a rewrite of the spec, and it explains
// a disagreement when the validator, given the rewritten spec, comes round to Zod's verdict.
import type { Rewrite } from "./json-schema.js";

const without = (schema: any, key: string) => ({ ...schema, [key]: undefined });
const also = (schema: any, more: object) => ({ ...schema, allOf: [...(schema.allOf ?? []), more] });

export const REASONS: Record<string, Rewrite> = {
  "unknown fields pass": (schema) =>
    schema.additionalProperties === false ? without(schema, "additionalProperties") : schema,
  "oneOf may match several": (schema) =>
    schema.oneOf ? also(without(schema, "oneOf"), { anyOf: schema.oneOf }) : schema,
  "int32 has a range": (schema) =>
    schema.format === "int32" ? also(schema, { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }) : schema,
  "a missing type is implied": (schema) => {
    const implied = schema.properties || schema.additionalProperties ? "object" : schema.items && "array";
    return implied && !schema.type ? { ...schema, type: implied } : schema;
  },
  "a discriminator's tag is demanded": (schema) => {
    const { propertyName, mapping = {} } = schema.discriminator ?? {};
    const variants = Object.entries<string>(mapping)
      .filter(([, $ref]) => $ref.startsWith("#"))
      .map(([tag, $ref]) => ({
        allOf: [{ $ref }, { required: [propertyName], properties: { [propertyName]: { const: tag } } }],
      }));
    return variants.length > 0 && (schema.anyOf ?? schema.allOf?.at(-1)?.anyOf)
      ? also(schema, { anyOf: variants })
      : schema;
  },
  "a rare format is not checked": (schema) =>
    /^(uri-|json-pointer|regex)/.test(schema.format) ? without(schema, "format") : schema,
  "a URL is what a browser parses": (schema) =>
    /^ur[il]$/.test(schema.format)
      ? also(without(schema, "format"), { pattern: "^[a-zA-Z][a-zA-Z0-9+.-]*:" })
      : schema,
};

/** With dates and 64-bit integers, Zod judges what the client has read. */
export const SCALAR_REASONS: Record<string, Rewrite> = {
  "an int64 may come in quotes": (schema) =>
    schema.type === "integer" && /^u?int64$/.test(schema.format)
      ? { ...schema, type: ["integer", "string"], pattern: "^-?\\d+$" }
      : schema,
};
