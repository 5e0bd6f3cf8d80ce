import { flatten } from "../model/schema/flatten.js";
import type { Schema } from "../model/schema/types.js";
import type { Operation } from "../model/types.js";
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

/** What a schema says that its type cannot, as tags that each start with a space. */
function factsOf(schema: Schema): string {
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
  return tags;
}

/** The JSDoc tags of an operation, or of the declaration, property or parameter that holds a schema. */
export function tagsOf(subject: Schema | Operation, deprecated?: boolean): string | undefined {
  const facts = "method" in subject ? "" : factsOf(subject);
  return (deprecated || subject.deprecated ? `${facts} @deprecated` : facts).slice(1) || undefined;
}
