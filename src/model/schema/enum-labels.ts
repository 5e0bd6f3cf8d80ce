import type { JsonObject } from "../../spec/types.js";
import { asList, asObject, asText } from "../resolver.js";
import type { EnumLabel } from "./types.js";

const NAMES = ["x-enum-varnames", "x-enumNames", "x-enum-names", "x-enumnames", "x-speakeasy-enums"];
const DESCRIPTIONS = /^(x-(\w+-)?)?enum-?(descriptions|comments)$/i;

/** A text for each key, from a list in the same order or from a map. */
function textsFor(keys: unknown[], given: unknown): (string | undefined)[] {
  if (!Array.isArray(given)) return keys.map((key) => asText(asObject(given)[String(key)]));
  if (given.length === keys.length) return given.map(asText);
  // A list often has nothing for null. One of any other length cannot be matched up.
  if (given.length !== keys.filter((key) => key !== null).length) return [];
  let next = 0;
  return keys.map((key) => (key === null ? undefined : asText(given[next++])));
}

/** The names and descriptions that a spec gives an enum's values. A value with two names is there twice. */
export function enumLabels(raw: JsonObject, values: unknown[]): EnumLabel[] {
  const keyword = NAMES.find((each) => raw[each] !== undefined);
  const isLone = values.length === 1;
  const names = textsFor(values, keyword ? raw[keyword] : isLone ? [raw.title] : []);
  // A map of descriptions goes by value or by name.
  const descriptions = Object.keys(raw)
    .filter((key) => DESCRIPTIONS.test(key))
    .flatMap((key) => [textsFor(values, raw[key]), textsFor(names, asObject(raw[key]))]);
  if (isLone) descriptions.push([asText(raw.description)]);
  const labels: EnumLabel[] = values.map((value, index) => ({
    value,
    name: names[index],
    description: descriptions.find((texts) => texts[index])?.[index],
  }));
  // A name from a second extension is another generator's spelling, and no second name.
  const unnamed = new Set(values.filter((_, index) => !names[index]));
  for (const { value, name, description } of asList(asObject(raw["x-ms-enum"]).values).map(asObject))
    labels.push({
      value,
      name: unnamed.has(value) ? asText(name) : undefined,
      description: asText(description),
    });
  return labels.filter(({ name, description }) => name ?? description);
}
