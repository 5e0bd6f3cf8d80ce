import { upperFirst, words } from "../names.js";
import { alternativesOf, flatten } from "../schema/flatten.js";
import type { EnumLabel, Schema } from "../schema/types.js";

type EnumValue = string | number;

export interface EnumMember {
  value: EnumValue;
  description?: string;
}

/** Collects a schema's enum values, each with what the spec says about it. A union's other members are skipped. */
function collectValues(schema: Schema, found: Map<EnumValue, EnumLabel[]>): void {
  for (const flat of alternativesOf(schema).map(flatten)) {
    if (flat.kind !== "enum") continue;
    for (const value of flat.values) {
      if (typeof value === "string" || (typeof value === "number" && Number.isFinite(value)))
        found.set(value, found.get(value) ?? []);
    }
    for (const label of flat.labels ?? []) found.get(label.value as EnumValue)?.push(label);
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

/** The strings and numbers that the schemas list, by key, in the spec's order. A value has a key for each name. */
export function membersOf(...schemas: Schema[]): Map<string, EnumMember> {
  const listed = new Map<EnumValue, EnumLabel[]>();
  for (const schema of schemas) collectValues(schema, listed);
  const candidates = [...listed].map(([value, labels]) => {
    const [wanted = keyOf(value), ...aliases] = new Set(labels.flatMap(({ name }) => name ?? []));
    return { value, labels, wanted, aliases };
  });
  const keyCounts = new Map<string, number>();
  for (const { wanted } of candidates) keyCounts.set(wanted, (keyCounts.get(wanted) ?? 0) + 1);

  const members = new Map<string, EnumMember>();
  for (const { value, labels, wanted, aliases } of candidates) {
    const member = (name: string): EnumMember => ({
      value,
      description: labels.find((label) => label.description && (label.name ?? name) === name)?.description,
    });
    // Values that would share a key all go by their own text, so that a new value never takes another's key.
    let key = keyCounts.get(wanted) === 1 ? wanted : String(value);
    while (members.has(key) || (key !== wanted && keyCounts.get(key) === 1)) key += "_";
    members.set(key, member(wanted));
    for (const alias of aliases)
      if (!keyCounts.has(alias) && !members.has(alias)) members.set(alias, member(alias));
  }
  return members;
}
