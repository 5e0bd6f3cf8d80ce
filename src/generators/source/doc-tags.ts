import { flatten } from "../../model/schema/flatten.js";
import type { Schema } from "../../model/schema/types.js";
import type { Operation } from "../../model/types.js";
import { jsDoc, literal } from "./escape.js";

const LONGEST_VALUE = 80;

/** A spec's text as it may stand in a comment, on one line. */
const inComment = (text: string): string =>
  jsDoc(text.replace(/[\s\u0085]/g, " ")).slice("/** ".length, -" */\n".length);

function tag(name: string, value: unknown): string {
  if (value === undefined) return "";
  if (typeof value === "number" || typeof value === "boolean") return ` @${name} ${value}`;
  const text = name === "format" ? String(value) : literal(value);
  return text.length <= LONGEST_VALUE ? ` @${name} ${inComment(text)}` : "";
}

/** OpenAPI 3.0 writes an exclusive bound as the bound and a flag. */
const bound = (name: string, value: unknown, exclusiveName: string, exclusive: unknown): string =>
  (value === exclusive ? "" : tag(name, value)) + tag(exclusiveName, exclusive);

/** What a schema says that its type cannot, as tags that each start with a space. */
function factsOf(schema: Schema): string {
  const isModel = schema.kind === "ref" && schema.target.schema.kind === "object";
  const flat = isModel || schema.kind === "object" ? schema : flatten(schema);
  const usual = tag("default", flat.default);
  switch (flat.kind) {
    case "string":
      return (
        usual +
        tag("format", flat.format) +
        tag("minLength", flat.minLength) +
        tag("maxLength", flat.maxLength)
      );
    case "number":
      return (
        usual +
        tag("format", flat.format) +
        bound("minimum", flat.minimum, "exclusiveMinimum", flat.exclusiveMinimum) +
        bound("maximum", flat.maximum, "exclusiveMaximum", flat.exclusiveMaximum) +
        tag("multipleOf", flat.multipleOf)
      );
    case "array":
      return usual + tag("minItems", flat.minItems) + tag("maxItems", flat.maxItems);
    default:
      return usual;
  }
}

/** The JSDoc tags of an operation, or of the declaration, property or parameter that holds a schema. */
export function tagsOf(subject: Schema | Operation, deprecated?: boolean): string | undefined {
  const facts = "method" in subject ? "" : factsOf(subject);
  return (deprecated || subject.deprecated ? `${facts} @deprecated` : facts).slice(1) || undefined;
}
