import { type Direction, isRequiredIn } from "./directions.js";
import { flatten, propertiesOf } from "./flatten.js";
import { propertyNamed } from "./lookups.js";
import type { Schema } from "./types.js";

/** The property whose value tells which member of a union an object is, whether or not the spec says so. */
export function tagOf(members: Schema[], direction: Direction): string | undefined {
  const tellsApart = (name: string): boolean => {
    const seen = new Set<unknown>();
    return members.every((member) => {
      const property = propertyNamed(propertiesOf(member), name);
      if (!property || !isRequiredIn(property, direction)) return false;
      const tag = flatten(property.schema);
      if (tag.kind !== "enum" || tag.nullable) return false;
      return tag.values.every((value) => typeof value !== "object" && !seen.has(value) && seen.add(value));
    });
  };
  return members[0] && propertiesOf(members[0]).find(({ name }) => tellsApart(name))?.name;
}
