import { closureOf } from "../lists.js";
import type { NameScope } from "../names.js";
import { partsOf, someInside, targetsIn, walk } from "./combine.js";
import type { NamedSchema, Property, Schema } from "./types.js";

export type Direction = "request" | "response";

export function hasFlag(schema: Schema, flag: "readOnly" | "writeOnly"): boolean {
  if (schema[flag]) return true;
  if (schema.kind === "ref") return hasFlag(schema.target.schema, flag);
  return schema.kind === "intersection" && [...partsOf(schema)].some((part) => part[flag]);
}

/** A `readOnly` property is not demanded in a request, and a `writeOnly` one not promised in a response. */
export const isRequiredIn = (property: Property, direction: Direction): boolean =>
  direction === "request"
    ? property.required && !hasFlag(property.schema, "readOnly")
    : (property.required || !!property.isDefaulted) && !hasFlag(property.schema, "writeOnly");

/** The named schemas that `roots` lead to. */
export const reachableFrom = (roots: Schema[]): Set<NamedSchema> =>
  closureOf(roots.flatMap(targetsIn), ({ schema }) => targetsIn(schema));

/** Those of `schemas` that hold a schema which passes the test, directly or through references. */
export function schemasHolding(schemas: NamedSchema[], test: (schema: Schema) => unknown): Set<NamedSchema> {
  const referrers = new Map(schemas.map((named) => [named, [] as NamedSchema[]]));
  for (const named of schemas)
    for (const target of targetsIn(named.schema)) referrers.get(target)?.push(named);
  const holders = schemas.filter(({ schema }) => someInside(schema, test));
  return closureOf(holders, (named) => referrers.get(named));
}

/**
 * Marks the properties with a `default` that responses lead to. A schema that only requests use keeps its one type.
 * This must run before anything is flattened, since `flatten` caches copies of properties.
 */
export function markDefaultedProperties(responses: Schema[]): void {
  for (const root of [...responses, ...[...reachableFrom(responses)].map(({ schema }) => schema)])
    walk(root, (schema) => {
      for (const property of schema.kind === "object" ? schema.properties : [])
        if (property.schema.default !== undefined) property.isDefaulted = true;
    });
}

/** Names an `…Input` type for each schema that requests use and that has another type there. */
export function nameInputTypes(requests: Schema[], names: NameScope): void {
  const differs = (schema: Schema): boolean =>
    schema.kind === "object" &&
    schema.properties.some((each) => isRequiredIn(each, "request") !== isRequiredIn(each, "response"));
  for (const named of schemasHolding([...reachableFrom(requests)], differs))
    named.inputName = names.claim(`${named.name}Input`, `${named.name}Writable`);
}
