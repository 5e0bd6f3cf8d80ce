// Which reads show a resource. It is a graph, so that its size grows with the spec, and not with reads times writes.
import { cached } from "../cached.js";
import { hasIdentity } from "../resources/ids.js";
import { namesOfField, namesOfSchema } from "../resources/names.js";
import { fieldsOf, kindOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { NamedSchema, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

/** The reads that show a resource or hold a schema. A member that is a group stands for all of its own. */
export interface ReadGroup {
  label: string;
  members: Set<Operation | ReadGroup>;
}

/** The named schemas that a schema refers to, and the resources that its fields are named after. */
const partsOf = cached((root: Schema) => {
  const parts = new Set<NamedSchema | string>();
  const schemas = new Set([root]);
  for (const schema of schemas) {
    if (schema.kind === "ref") parts.add(schema.target);
    else if ("members" in schema) for (const member of schema.members) schemas.add(member);
    else if (schema.kind === "array")
      for (const item of [schema.items, ...(schema.prefixItems ?? [])]) schemas.add(item);
    else if (schema.kind === "object") {
      if (schema.additional) schemas.add(schema.additional);
      for (const field of schema.properties) {
        const value = flatten(field.schema);
        const holdsObjects = kindOf({ schema: value.kind === "array" ? value.items : value }) === "object";
        if (holdsObjects) for (const name of namesOfField(field.name)) parts.add(name);
        schemas.add(field.schema);
      }
    }
  }
  return parts;
});

/** The groups by resource name. */
export function groupReads(reads: Operation[]): Map<string, ReadGroup> {
  const byName = new Map<string, ReadGroup>();
  const bySchema = new Map<NamedSchema, ReadGroup>();
  function addTo(part: NamedSchema | string, member: Operation | ReadGroup, label?: string): void {
    const groups = (typeof part === "string" ? byName : bySchema) as Map<typeof part, ReadGroup>;
    const group = groups.get(part) ?? {
      label: typeof part === "string" ? part : part.name,
      members: new Set(),
    };
    if (label && group.label === part) group.label = label;
    group.members.add(member);
    groups.set(part, group);
  }
  for (const read of reads)
    for (const part of [...read.resource.names, ...partsOf(read.data)]) addTo(part, read);
  // The map grows while this goes through it, until it has every schema that a read can give.
  for (const [named, group] of bySchema) {
    for (const name of namesOfSchema(named)) addTo(name, group, named.name);
    for (const part of partsOf(named.schema)) addTo(part, group);
  }
  return byName;
}

/** Whether the groups hold a read that passes the test. */
export function someRead(groups: ReadGroup[], test: (read: Operation) => boolean): boolean {
  const all = new Set(groups);
  for (const { members } of all) {
    for (const member of members) {
      if ("members" in member) all.add(member);
      else if (test(member)) return true;
    }
  }
  return false;
}

/** Whether the item that a read gives holds others of its kind, as a user holds their manager. */
export const embedsOwnKind = cached(({ resource: { item, names } }: Operation): boolean => {
  if (!item || !hasIdentity(item.schema)) return false;
  const parts = new Set(partsOf({ kind: "object", properties: fieldsOf(item.schema) }));
  for (const part of parts) {
    if (typeof part === "string") continue;
    if (namesOfSchema(part).some((name) => names.includes(name))) return true;
    for (const inner of partsOf(part.schema)) parts.add(inner);
  }
  return false;
});
