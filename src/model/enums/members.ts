import { upperFirst, words } from "../names.js";
import { alternativesOf, flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";

export type EnumValue = string | number;

/** Collects a schema's enum values, each with the spec's name for it. A union's other members are skipped. */
function collectValues(schema: Schema, found: Map<EnumValue, string | undefined>): void {
  for (const flat of alternativesOf(schema).map(flatten)) {
    if (flat.kind !== "enum") continue;
    for (const value of flat.values) {
      if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value)))
        found.set(value, found.get(value) ?? flat.labels?.get(value));
    }
  }
}

/** `on-hold` and `ON_HOLD` give `OnHold`, `-1.5` gives `Minus1_5`, and `<=` stays as it is. */
function keyOf(value: EnumValue): string {
  const text = String(value);
  const sign = text.startsWith("-") ? "Minus" : text.startsWith("+") ? "Plus" : "";
  const isUpperCase = text === text.toUpperCase();
  let key = "";
  for (const word of words(text)) {
    const gap = /^\d/.test(word) && (key ? /\d$/.test(key) : !sign) ? "_" : "";
    key += gap + upperFirst(isUpperCase ? word.toLowerCase() : word);
  }
  return key ? sign + key : text || "Empty";
}

/** The strings and numbers that the schemas list, by key, in the spec's order. */
export function membersOf(...schemas: Schema[]): Map<string, EnumValue> {
  const listed = new Map<EnumValue, string | undefined>();
  for (const schema of schemas) collectValues(schema, listed);
  if (listed.size === 0) return new Map();
  const candidates = [...listed].map(([value, label]) => ({ value, wanted: label ?? keyOf(value) }));
  const keyCounts = new Map<string, number>();
  for (const { wanted } of candidates) keyCounts.set(wanted, (keyCounts.get(wanted) ?? 0) + 1);

  const members = new Map<string, EnumValue>();
  for (const { value, wanted } of candidates) {
    // Values that would share a key all go by their own text, so that a new value never takes another's key.
    let key = keyCounts.get(wanted) === 1 ? wanted : String(value);
    while (members.has(key) || (key !== wanted && keyCounts.get(key) === 1)) key += "_";
    members.set(key, value);
  }
  return members;
}
