import { cached } from "../cached.js";
import { flatten, propertiesOf } from "./flatten.js";
import type { NamedSchema, Property, Schema } from "./types.js";

/** A value somewhere in a response or a body. */
export interface Field {
  path: string[];
  schema: Schema;
}

/** The named schema that a schema stands for, through aliases. */
export function namedOf(schema: Schema): NamedSchema | undefined {
  return schema.kind === "ref" ? (namedOf(schema.target.schema) ?? schema.target) : undefined;
}

const fieldsOfMembers = cached((members: Schema[]) => {
  const byName = new Map<string, Property>();
  for (const member of members)
    for (const property of propertiesOf(member))
      if (!byName.has(property.name)) byName.set(property.name, property);
  return [...byName.values()];
});

const kindsOfMembers = cached((members: Schema[]) => [
  ...new Set(members.map((member) => flatten(member).kind)),
]);

/** The properties of an object, or of all the objects of a union. The first of each name counts. */
export function fieldsOf(schema: Schema): Property[] {
  const flat = flatten(schema);
  return flat.kind === "union" ? fieldsOfMembers(flat.members) : propertiesOf(flat);
}

export const fieldNamesOf = (schema: Schema): string[] => fieldsOf(schema).map(({ name }) => name);

/** A schema's kind. A union has its members' where they agree, and text where they are texts and numbers. */
export function kindOf({ schema }: { schema: Schema }): Schema["kind"] {
  const flat = flatten(schema);
  if (flat.kind !== "union") return flat.kind;
  const kinds = kindsOfMembers(flat.members);
  if (kinds.length < 2) return kinds[0] ?? "never";
  return kinds.every((kind) => kind === "number" || kind === "string") ? "string" : "union";
}

/** An array's items, or any other schema itself; flattened. */
export function elementOf(schema: Schema): Schema {
  const flat = flatten(schema);
  return flat.kind === "array" ? flatten(flat.items) : flat;
}

export const formatOf = ({ schema }: { schema: Schema }): string =>
  (flatten(schema) as { format?: string }).format ?? "";

export const holdsUrl = (field: Field): boolean =>
  /^ur[il]/.test(formatOf(field)) ||
  /ur[il]$|link|href/i.test(field.path.join()) ||
  /^(https?:|\/)/.test(String(field.schema.example)) ||
  /\b(ur[il]|link)\b/i.test(field.schema.description?.slice(0, 50) ?? "");

/** The field at a dotted path, or else the names that exist where the path first goes wrong. */
export function fieldAt(root: Schema, dotted: string): Field | { known: string[] } {
  const path: string[] = [];
  let schema = root;
  for (let rest = dotted; rest; rest = rest.slice((path.at(-1) as string).length + 1)) {
    const properties = fieldsOf(schema);
    // A name may hold a dot itself: `@odata.nextLink`.
    const property =
      properties.find(({ name }) => name === rest) ??
      properties.find(({ name }) => rest.startsWith(`${name}.`));
    // Only declared fields can be checked: where the spec lists none, any path is taken.
    if (properties.length === 0) return { path: [...path, ...rest.split(".")], schema: { kind: "unknown" } };
    if (!property) return { known: properties.map(({ name }) => name) };
    path.push(property.name);
    schema = property.schema;
  }
  return { path, schema: flatten(schema) };
}
