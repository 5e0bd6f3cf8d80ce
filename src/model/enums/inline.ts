import { pascalCase } from "../names.js";
import { reachableFrom } from "../schema/directions.js";
import type { Schema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { type EnumValue, membersOf } from "./members.js";

/** An enum that the spec writes in place, named after that place. */
export interface InlineEnum {
  name: string;
  members: Map<string, EnumValue>;
}

/** The enums of one place: a property may be declared in several members of a union. */
type Places = Map<string, { steps: string[]; schemas: Schema[] }>;

/** Notes each enum that is written inside a schema, down to `depth` properties. `steps` leads to it. */
function collect(schema: Schema, steps: string[], depth: number, places: Places): void {
  if (schema.kind === "enum") {
    const key = steps.join("\n");
    const place = places.get(key) ?? { steps: [...steps], schemas: [] };
    place.schemas.push(schema);
    places.set(key, place);
  } else if (schema.kind === "object" && depth > 0) {
    for (const property of schema.properties) {
      steps.push(property.name);
      collect(property.schema, steps, depth - 1, places);
      steps.pop();
    }
  } else if (schema.kind === "array") collect(schema.items, steps, depth, places);
  else if (schema.kind === "union" || schema.kind === "intersection")
    for (const member of schema.members) collect(member, steps, depth, places);
}

const schemasOf = ({ parameters, body, data }: Operation): Schema[] => [
  ...parameters.map(({ schema }) => schema),
  ...(body ? [body.schema] : []),
  data,
];

/**
 * The inline enums that offer a choice. Their names are claimed here, so this runs after everything else has its name.
 */
export function inlineEnumsOf({ schemas, operations, names }: ApiModel): InlineEnum[] {
  const enums: InlineEnum[] = [];
  const add = (owner: string, schema: Schema, steps: string[], depth = Infinity): void => {
    const places: Places = new Map();
    collect(schema, steps, depth, places);
    for (const place of places.values()) {
      const [first] = place.schemas;
      // Most are tags.
      if (place.schemas.length === 1 && first?.kind === "enum" && first.values.length < 2) continue;
      const members = membersOf(...place.schemas);
      if (members.size < 2) continue;
      const name = owner + (place.steps.map(pascalCase).join("") || "Item");
      enums.push({ name: names.claim(name, `${name}Enum`), members });
    }
  };
  // Schemas that no operation uses are mostly webhook payloads, whose depths would add thousands of exports.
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
