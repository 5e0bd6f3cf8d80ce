import { cached } from "../cached.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Property, Schema } from "../schema/types.js";

/** A value somewhere in a response. */
export interface Field {
  path: string[];
  /** Flattened. */
  schema: Schema;
}

/** A name as conventions are compared: `page[size]`, `page_size` and `PageSize` are one. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

const fieldsOfMembers = cached((members: Schema[]) => {
  const byName = new Map<string, Property>();
  for (const member of members)
    for (const property of propertiesOf(member))
      if (!byName.has(property.name)) byName.set(property.name, property);
  return [...byName.values()];
});

const kindsOfMembers = cached((members: Schema[]) =>
  [...new Set(members.map((member) => flatten(member).kind))].sort(),
);

/** The properties of an object, or of all the objects of a union. The first of each name counts. */
export function fieldsOf(schema: Schema): Property[] {
  const flat = flatten(schema);
  return flat.kind === "union" ? fieldsOfMembers(flat.members) : propertiesOf(flat);
}

/** A schema's kind. A union has its members' where they agree, and text where they are texts and numbers. */
export function kindOf({ schema }: { schema: Schema }): string {
  const flat = flatten(schema);
  if (flat.kind !== "union") return flat.kind;
  const kinds = kindsOfMembers(flat.members).join();
  return kinds === "number,string" ? "string" : kinds.includes(",") ? "union" : kinds;
}

export const formatOf = ({ schema }: { schema: Schema }): string =>
  (flatten(schema) as { format?: string }).format ?? "";

const PAGING_PART =
  /^(meta|metadata|responsemetadata|links?|cursors?|info|next(page)?|prev(ious)?|pag(e|es|ing|ination)\w*)$/;

/** The plain values beside a list and in its paging objects, outermost first. Those of items are not among them. */
export function envelopeFields(schema: Schema, list: Field | undefined): Field[] {
  const fields: Field[] = [];
  const objects: Field[] = [{ path: [], schema }];
  for (const { path, schema: parent } of objects) {
    for (const property of fieldsOf(parent)) {
      const field = { path: [...path, property.name], schema: flatten(property.schema) };
      const kind = kindOf(field);
      const leadsToList = list?.path[path.length] === property.name;
      if (kind === "array") continue;
      if (kind !== "object") fields.push(field);
      else if (path.length < 2 && (leadsToList || PAGING_PART.test(plainName(property.name))))
        objects.push(field);
    }
  }
  return fields;
}

/** The field at a dotted path, or else the names that there are where the path goes astray. */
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
