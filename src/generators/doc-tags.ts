import { flatten } from "../model/schema/flatten.js";
import type { Schema } from "../model/schema/types.js";
import { jsDoc, literal } from "./escape.js";

const LONGEST_VALUE = 80;

// biome-ignore format: a word list
const FACTS = [
  "default", "format", "minimum", "exclusiveMinimum", "maximum", "exclusiveMaximum", "multipleOf", "minLength",
  "maxLength", "minItems", "maxItems",
] as const;

type Facts = { [Name in (typeof FACTS)[number]]?: unknown };

/** A spec's text as it may stand in a comment, on one line. */
const inComment = (text: string): string =>
  jsDoc(text.replace(/[\s\u0085]/g, " ")).slice("/** ".length, -" */\n".length);

export const deprecation = (deprecated: boolean | undefined): string | undefined =>
  deprecated ? "@deprecated" : undefined;

/** The JSDoc tags for the declaration, property or parameter that holds a schema: what its type cannot say. */
export function tagsOf(schema: Schema, deprecated?: boolean): string | undefined {
  const isModel = schema.kind === "ref" && schema.target.schema.kind === "object";
  const facts: Facts = isModel || schema.kind === "object" ? { default: schema.default } : flatten(schema);
  let tags = "";
  for (const name of FACTS) {
    const value = facts[name];
    if (value === undefined) continue;
    // OpenAPI 3.0 writes an exclusive bound as the bound and a flag.
    if (
      value ===
      (name === "minimum" ? facts.exclusiveMinimum : name === "maximum" ? facts.exclusiveMaximum : undefined)
    )
      continue;
    const text = name === "format" ? String(value) : literal(value);
    if (text.length <= LONGEST_VALUE) tags += ` @${name} ${inComment(text)}`;
  }
  if (deprecated || schema.deprecated) tags += " @deprecated";
  return tags.slice(1) || undefined;
}
