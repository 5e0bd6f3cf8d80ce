import { pascalCase } from "../names.js";
import { reachableFrom } from "../schema/directions.js";
import type { Schema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { type EnumMember, membersOf } from "./members.js";

/** An enum that the spec writes in place, named after that place. */
export interface InlineEnum {
  name: string;
  members: Map<string, EnumMember>;
}

/** The enums of one place: a property may be declared in several members of a union. */
type Places = Map<string, { path: string[]; schemas: Schema[] }>;

/** Notes each enum that is written inside a schema, down to `depth` properties. `path` leads to it. */
function collectEnums(schema: Schema, path: string[], depth: number, places: Places): void {
  if (schema.kind === "enum") {
    const key = path.join("\n");
    const place = places.get(key) ?? { path: [...path], schemas: [] };
    place.schemas.push(schema);
    places.set(key, place);
  } else if (schema.kind === "object" && depth > 0) {
    for (const property of schema.properties) {
      path.push(property.name);
      collectEnums(property.schema, path, depth - 1, places);
      path.pop();
    }
  } else if (schema.kind === "array") collectEnums(schema.items, path, depth, places);
  else if (schema.kind === "union" || schema.kind === "intersection")
    for (const member of schema.members) collectEnums(member, path, depth, places);
}

const schemasOf = ({ parameters, body, data }: Operation): Schema[] => [
  ...parameters.map(({ schema }) => schema),
  ...(body ? [body.schema] : []),
  data,
];

/**
 * The inline enums with at least two values. Their names are claimed here, so this runs after everything else has its name.
 */
export function inlineEnumsOf({ schemas, operations, names }: ApiModel): InlineEnum[] {
  const enums: InlineEnum[] = [];
  const add = (owner: string, schema: Schema, path: string[], depth = Infinity): void => {
    const places: Places = new Map();
    collectEnums(schema, path, depth, places);
    for (const place of places.values()) {
      const [first] = place.schemas;
      // An enum with one value is usually a union's tag, and needs no export.
      if (place.schemas.length === 1 && first?.kind === "enum" && first.values.length < 2) continue;
      const members = membersOf(...place.schemas);
      if (new Set([...members.values()].map(({ value }) => value)).size < 2) continue;
      const name = owner + (place.path.map(pascalCase).join("") || "Item");
      enums.push({ name: names.claim(name, `${name}Enum`), members });
    }
  };
  // Schemas that no operation uses are mostly webhook payloads, whose nested enums would add thousands of exports.
  const used = reachableFrom(operations.flatMap(schemasOf));
  for (const named of schemas)
    if (membersOf(named.schema).size === 0) add(named.name, named.schema, [], used.has(named) ? Infinity : 1);
  for (const { names: own, parameters, body, data } of operations) {
    for (const { name, schema } of parameters) add(own.pascal, schema, [name]);
    if (body) add(own.pascal, body.schema, ["body"]);
    add(own.pascal, data, ["response"]);
  }
  return enums;
}
