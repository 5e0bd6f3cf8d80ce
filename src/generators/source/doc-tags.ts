import { memoize } from "../../model/cached.js";
import { flatten } from "../../model/schema/flatten.js";
import type { Schema } from "../../model/schema/types.js";
import type { Operation } from "../../model/types.js";
import { jsDoc, literal } from "./escape.js";

const MAX_VALUE_LENGTH = 80;

/** A spec's text as it may stand in a comment, on one line. */
const escapeForComment = memoize((text) =>
  jsDoc(text.replace(/[\s\u0085]/g, " ")).slice("/** ".length, -" */\n".length),
);

function tag(name: string, value: unknown): string {
  if (value === undefined) return "";
  if (typeof value === "number" || typeof value === "boolean") return ` @${name} ${value}`;
  const text = name === "format" ? String(value) : literal(value);
  return text.length <= MAX_VALUE_LENGTH ? ` @${name} ${escapeForComment(text)}` : "";
}

/** OpenAPI 3.0 writes an exclusive bound as the bound and a flag. */
const boundTags = (name: string, value: unknown, exclusiveName: string, exclusive: unknown): string =>
  (value === exclusive ? "" : tag(name, value)) + tag(exclusiveName, exclusive);

/** What a schema says that its type cannot, as tags that each start with a space. */
function constraintTags(schema: Schema): string {
  const isModel = schema.kind === "ref" && schema.target.schema.kind === "object";
  const flat = isModel || schema.kind === "object" ? schema : flatten(schema);
  const defaultTag = tag("default", flat.default);
  switch (flat.kind) {
    case "string":
      return (
        defaultTag +
        tag("format", flat.format) +
        tag("minLength", flat.minLength) +
        tag("maxLength", flat.maxLength)
      );
    case "number":
      return (
        defaultTag +
        tag("format", flat.format) +
        boundTags("minimum", flat.minimum, "exclusiveMinimum", flat.exclusiveMinimum) +
        boundTags("maximum", flat.maximum, "exclusiveMaximum", flat.exclusiveMaximum) +
        tag("multipleOf", flat.multipleOf)
      );
    case "array":
      return defaultTag + tag("minItems", flat.minItems) + tag("maxItems", flat.maxItems);
    default:
      return defaultTag;
  }
}

/** The JSDoc tags of an operation, or of the declaration, property or parameter that holds a schema. */
export function tagsOf(subject: Schema | Operation, deprecated?: boolean): string | undefined {
  const constraints = "method" in subject ? "" : constraintTags(subject);
  return (
    (deprecated || subject.deprecated ? `${constraints} @deprecated` : constraints).slice(1) || undefined
  );
}
