import type { NameScope } from "../names.js";
import { partsOf, walk } from "./combine.js";
import type { NamedSchema, Property, Schema } from "./types.js";

export type Direction = "request" | "response";

export function hasFlag(schema: Schema, flag: "readOnly" | "writeOnly"): boolean {
  if (schema[flag]) return true;
  if (schema.kind === "ref") return hasFlag(schema.target.schema, flag);
  return schema.kind === "intersection" && [...partsOf(schema)].some((part) => part[flag]);
}

/** A `readOnly` property is not demanded in a request, and a `writeOnly` one not promised in a response. */
export const isRequiredIn = (property: Property, direction: Direction): boolean =>
  property.required && !hasFlag(property.schema, direction === "request" ? "readOnly" : "writeOnly");

/** The named schemas that `roots` lead to. */
export function reachableFrom(roots: Schema[]): Set<NamedSchema> {
  const found = new Set<NamedSchema>();
  const collect = (schema: Schema): void => {
    if (schema.kind === "ref") found.add(schema.target);
  };
  for (const root of roots) walk(root, collect);
  for (const named of found) walk(named.schema, collect);
  return found;
}

/** Names an `…Input` type for each schema that requests use and that demands other fields there. */
export function nameInputTypes(requests: Schema[], names: NameScope): void {
  const sent = reachableFrom(requests);
  const differing = new Set<NamedSchema>();
  const referrers = new Map([...sent].map((named) => [named, [] as NamedSchema[]]));
  const differs = (property: Property): boolean =>
    isRequiredIn(property, "request") !== isRequiredIn(property, "response");
  for (const named of sent) {
    walk(named.schema, (schema) => {
      if (schema.kind === "ref") referrers.get(schema.target)?.push(named);
      else if (schema.kind === "object" && schema.properties.some(differs)) differing.add(named);
    });
  }
  for (const named of differing) {
    for (const referrer of referrers.get(named) ?? []) differing.add(referrer);
    named.inputName = names.claim(`${named.name}Input`, `${named.name}Writable`);
  }
}
