// Which reads show a resource. It is a graph, so that its size grows with the spec, and not with reads times writes.

import { cached } from "../cached.js";
import { hasIdentity } from "../resources/ids.js";
import { namesOfField, namesOfSchema, operationsDescribing } from "../resources/names.js";
import { collectionOf } from "../resources/routes.js";
import { walk } from "../schema/combine.js";
import { elementOf, fieldsOf, kindOf } from "../schema/fields.js";
import { alternativesOf, propertiesOf } from "../schema/flatten.js";
import type { NamedSchema, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

/** The reads that show a resource or hold a schema. A member that is a group stands for all of its own. */
export interface ReadGroup {
  label: string;
  members: Set<Operation | ReadGroup>;
}

/** Stands in for the name of an object that has none: its field names, as a spec with no named schemas repeats them. */
function shapeNamesOf(schema: Schema): string[] {
  const names = propertiesOf(schema).map(({ name }) => name);
  // `{ id, type }` only points to a resource, of any kind.
  return names.filter((name) => name !== "type").length > 1 ? [`{${names.sort()}}`] : [];
}

/** The named schemas that a schema refers to, and the resources in it: by the names of its fields, and by their shapes. */
const contentsOf = cached((root: Schema) => {
  const contents: (NamedSchema | string)[] = [];
  walk(root, (schema) => {
    if (schema.kind === "ref") contents.push(schema.target);
    else if (schema !== root) contents.push(...shapeNamesOf(schema));
    for (const field of schema.kind === "object" ? schema.properties : [])
      if (kindOf({ schema: elementOf(field.schema) }) === "object")
        contents.push(...namesOfField(field.name));
  });
  return contents;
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
  for (const read of reads) {
    const shape = read.data.kind === "ref" ? [] : shapeNamesOf(read.data);
    for (const part of [...read.resource.names, ...shape, ...contentsOf(read.data)]) addTo(part, read);
  }
  // The map grows while this goes through it, until it has every schema that a read can give.
  for (const [named, group] of bySchema) {
    for (const name of namesOfSchema(named)) addTo(name, group, named.name);
    for (const part of contentsOf(named.schema)) addTo(part, group);
  }
  return byName;
}

/** The groups of the reads that show what a write changes. One by shape is left out where it adds no read. */
export function groupsShowing(write: Operation, groups: Map<string, ReadGroup>): ReadGroup[] {
  const found = write.resource.names.flatMap((name) => groups.get(name) ?? []);
  // An object with no id is more often an envelope, which unrelated responses share.
  const items = operationsDescribing(write).flatMap(({ resource: { item, id, key } }) =>
    item && (id || key || hasIdentity(item.schema)) ? alternativesOf(item.schema) : [],
  );
  for (const name of items.flatMap(shapeNamesOf)) {
    const group = groups.get(name);
    if (!group || found.includes(group)) continue;
    if ([...group.members].every((member) => found.some(({ members }) => members.has(member)))) continue;
    if (group.label === name) group.label = `like ${collectionOf(write.resource.subject).name}`;
    found.push(group);
  }
  return found;
}

/** The reads that groups hold, at any depth. One may come twice. It is lazy, so that a search can stop early. */
export function* readsIn(groups: ReadGroup[]): Generator<Operation> {
  const all = new Set(groups);
  for (const { members } of all)
    for (const member of members) {
      if ("members" in member) all.add(member);
      else yield member;
    }
}

export function someRead(groups: ReadGroup[], test: (read: Operation) => boolean): boolean {
  for (const read of readsIn(groups)) if (test(read)) return true;
  return false;
}

/**
 * Whether the item that a read gives holds others of its kind, as a user holds their manager. One that holds over a
 * thousand schemas counts as true, to keep the time linear in the size of the spec.
 */
export const embedsOwnKind = cached(({ resource: { item, names } }: Operation): boolean => {
  if (!item || !hasIdentity(item.schema)) return false;
  const held = new Set(fieldsOf(item.schema).flatMap(({ schema }) => contentsOf(schema)));
  for (const each of held) {
    if (typeof each === "string") continue;
    if (held.size > 1000 || namesOfSchema(each).some((name) => names.includes(name))) return true;
    for (const inner of contentsOf(each.schema)) held.add(inner);
  }
  return false;
});
