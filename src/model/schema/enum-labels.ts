import type { JsonObject } from "../../spec/types.js";
import { asList, asObject, asText } from "../resolver.js";

const KEYWORDS = ["x-enum-varnames", "x-enumNames", "x-enum-names", "x-enumnames", "x-speakeasy-enums"];

/** The names that a spec gives an enum's values: by position, by value, or as the title of a lone value. */
export function enumLabels(
  raw: JsonObject,
  values: unknown[],
  read: (value: unknown) => unknown,
): Map<unknown, string> | undefined {
  const keyword = KEYWORDS.find((each) => raw[each] !== undefined);
  const given = keyword ? raw[keyword] : values.length === 1 && raw.title ? [raw.title] : undefined;
  if (given === undefined && raw["x-ms-enum"] === undefined) return undefined;
  const described = asList(asObject(raw["x-ms-enum"]).values).map(asObject);
  const byValue = new Map(described.toReversed().map(({ value, name }) => [value, name]));
  // A list often has no name for null. One of any other length cannot be matched up.
  const listed = asList(given).length === values.length ? values : values.filter((value) => value !== null);
  const labels = new Map<unknown, string>();
  for (const [index, value] of listed.entries()) {
    const byPlace = asList(given).length === listed.length ? asList(given)[index] : undefined;
    const label = asText(byPlace ?? asObject(given)[String(value)] ?? byValue.get(value));
    if (label) labels.set(read(value), label);
  }
  return labels;
}
