import { pascalCase } from "../names.js";
import type { Schema } from "../schema/types.js";
import type { ApiModel } from "../types.js";
import { type EnumValue, membersOf } from "./members.js";

/** An enum that the spec writes in place, named after that place. */
export interface InlineEnum {
  name: string;
  members: Map<string, EnumValue>;
}

/** The enums of one place: a property may be declared in several members of a union. */
type Places = Map<string, { steps: string[]; schemas: Schema[] }>;

function collect(schema: Schema, steps: string[], places: Places): void {
  if (schema.kind === "enum") {
    const key = steps.join("\n");
    places.get(key)?.schemas.push(schema) ?? places.set(key, { steps, schemas: [schema] });
  } else if (schema.kind === "object") {
    for (const { name, schema: inner } of schema.properties)
      if (mayHoldEnum(inner)) collect(inner, [...steps, name], places);
  } else if (schema.kind === "array") collect(schema.items, steps, places);
  else if (schema.kind === "union" || schema.kind === "intersection")
    for (const member of schema.members) collect(member, steps, places);
}

const mayHoldEnum = ({ kind }: Schema): boolean =>
  kind === "enum" || kind === "object" || kind === "array" || kind === "union" || kind === "intersection";

/**
 * The inline enums of named schemas, parameters and bodies that offer a choice. Their names are claimed here,
 * so this runs after everything else has its name.
 */
export function inlineEnumsOf({ schemas, operations, names }: ApiModel): InlineEnum[] {
  const enums: InlineEnum[] = [];
  const add = (owner: string, schema: Schema, steps: string[]): void => {
    const places: Places = new Map();
    collect(schema, steps, places);
    for (const place of places.values()) {
      const members = membersOf({ kind: "union", members: place.schemas });
      if (members.size < 2) continue;
      const name = owner + (place.steps.map(pascalCase).join("") || "Item");
      enums.push({ name: names.claim(name, `${name}Enum`), members });
    }
  };
  for (const { name, schema } of schemas) if (membersOf(schema).size === 0) add(name, schema, []);
  for (const { names: own, parameters, body } of operations) {
    for (const { name, schema } of parameters) add(own.pascal, schema, [name]);
    if (body) add(own.pascal, body.schema, ["body"]);
  }
  return enums;
}
