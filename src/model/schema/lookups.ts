// Searches by an index that is built once for each list. Callers search once for each item of another list, which
// would otherwise take quadratic time.
import { cached } from "../cached.js";
import type { Property } from "./types.js";

const byName = cached((properties: Property[]) => new Map(properties.map((each) => [each.name, each])));
const indexesOf = cached((values: unknown[]) => new Map(values.map((value, index) => [value, index])));

export const propertyNamed = (properties: Property[], name: string): Property | undefined =>
  byName(properties).get(name);

export const hasValue = (values: unknown[], value: unknown): boolean => indexesOf(values).has(value);

/** The values that both lists have, in the order of the first. It goes through the shorter list only. */
export function commonValues(values: unknown[], others: unknown[]): unknown[] {
  if (values.length <= others.length) return values.filter((value) => hasValue(others, value));
  const indexes = new Set(others.flatMap((value) => indexesOf(values).get(value) ?? []));
  return [...indexes].sort((a, b) => a - b).map((index) => values[index]);
}
