// Parents and children that refer to each other. TypeScript allows an alias to reach itself only through
// an object or an array, so every other cycle is taken apart here.
import { closureOf } from "../lists.js";
import { directRefs, intersectionOf, replace, unknownSchema } from "./combine.js";
import type { Discriminator } from "./discriminators.js";
import type { NamedSchema, Schema } from "./types.js";

// Above this, a hierarchy's root is a base class of nearly everything, and a union would only slow the editor.
const MAX_VARIANTS = 100;

export function unionsOf(schema: Schema): (Schema & { kind: "union" })[] {
  if (schema.kind === "union") return [schema];
  return schema.kind === "intersection" ? schema.members.flatMap(unionsOf) : [];
}

function withoutUnions(schema: Schema): Schema {
  if (schema.kind === "union") return unknownSchema();
  return schema.kind === "intersection" ? intersectionOf(schema.members.map(withoutUnions)) : { ...schema };
}

/** For each schema, those that extend it directly. */
type Children = Map<NamedSchema, NamedSchema[]>;

function childrenByParent(schemas: NamedSchema[]): Children {
  const children: Children = new Map(schemas.map((named) => [named, []]));
  for (const named of schemas)
    for (const { target } of directRefs(named.schema, false)) children.get(target)?.push(named);
  return children;
}

function descendantsOf(parent: NamedSchema, children: Children): Set<NamedSchema> {
  const found = closureOf([parent], (named) => children.get(named));
  found.delete(parent);
  return found;
}

const unionMembersOf = (schema: Schema): NamedSchema[] =>
  unionsOf(schema).flatMap((union) => directRefs(union, true).map(({ target }) => target));

/** Links nested discriminators on the same property as `related`, since each may map only some of the variants. */
function shareMappings(
  discriminatorOf: ReadonlyMap<Schema, Discriminator>,
  schemas: NamedSchema[],
  children: Children,
): void {
  const owners = new Map(schemas.map((named) => [named.schema, named]));
  for (const [schema, outer] of discriminatorOf) {
    const top = owners.get(schema) ?? { name: "", location: "", schema };
    // The schemas that a value may turn out to be: its alternatives and descendants, at any depth.
    const variants = closureOf([top], (named) => [
      ...(children.get(named) ?? []),
      ...unionMembersOf(named.schema),
    ]);
    for (const named of variants) {
      const inner = discriminatorOf.get(named.schema);
      if (!inner || inner === outer || inner.property !== outer.property) continue;
      outer.related.push(inner);
      inner.related.push(outer);
    }
  }
}

/**
 * Splits each parent that stands for one of its children in two: the union, which keeps the name, and a
 * `…Base` with the shared fields, which the children extend. A parent with a discriminator and no `oneOf`
 * gets its union here. New schemas are added to `schemas`.
 */
export function splitParents(schemas: NamedSchema[], discriminators: Discriminator[]): void {
  const children = childrenByParent(schemas);
  const discriminatorOf = new Map(discriminators.map((each) => [each.schema, each]));
  shareMappings(discriminatorOf, schemas, children);
  const parents = schemas
    .filter((named) => children.get(named)?.length)
    .filter(({ schema }) => discriminatorOf.has(schema) || unionsOf(schema).length > 0)
    .map((parent) => ({ parent, descendants: descendantsOf(parent, children) }));
  const bases = new Map<NamedSchema, NamedSchema>();
  // Ancestors first, so that a parent extends its own parent's base by the time that it is split.
  for (const { parent, descendants } of parents.toSorted((a, b) => b.descendants.size - a.descendants.size)) {
    const { schema } = parent;
    const discriminator = discriminatorOf.get(schema);
    const unions = unionsOf(schema);
    const members = unionMembersOf(schema);
    const listed = members.some((member) => descendants.has(member));
    const mapped = new Set(discriminator?.mapping.map(([, target]) => target));
    const subtypes = [...descendants].filter((named) => named.schema.kind !== "ref" || mapped.has(named));
    if (unions.length > 0 ? !listed : subtypes.length === 0 || subtypes.length > MAX_VARIANTS) continue;

    const base = { name: `${parent.name} base`, location: parent.location, schema: withoutUnions(schema) };
    base.schema.nullable = false;
    bases.set(parent, base);
    const own = new Set([...subtypes, ...members]);
    for (const child of children.get(parent) ?? []) {
      // A plain alias of the parent means the union, unless it is a variant itself.
      if (child.schema.kind === "ref" && !own.has(child)) continue;
      for (const ref of directRefs(child.schema, false)) if (ref.target === parent) ref.target = base;
    }
    if (discriminator) discriminator.base = { parent, named: base };
    const refTo = (target: NamedSchema): Schema => ({ kind: "ref", target });
    if (unions.length > 0) {
      if (schema.kind === "intersection") schema.members = [refTo(base), ...unions];
      continue;
    }
    // With a mapping that leaves the parent out, it is taken for abstract.
    const isConcrete =
      mapped.size === 0 ||
      [discriminator, ...(discriminator?.related ?? [])].some((each) => isMapped(each, parent));
    // A subtype that discriminates on another property is a union itself, which covers its descendants.
    const covered = subtypes
      .filter(
        (subtype) =>
          (discriminatorOf.get(subtype.schema) ?? discriminator)?.property !== discriminator?.property,
      )
      .flatMap((subtype) => [...descendantsOf(subtype, children)]);
    const variants = new Set([
      ...[...mapped].filter((named) => named !== parent),
      ...subtypes.filter((subtype) => !covered.includes(subtype)),
      ...(isConcrete ? [base] : []),
    ]);
    replace(schema, { kind: "union", members: [...variants].map(refTo) });
  }
  schemas.push(...parents.flatMap(({ parent }) => bases.get(parent) ?? []));
}

const isMapped = (discriminator: Discriminator | undefined, named: NamedSchema): boolean =>
  discriminator?.mapping.some(([, target]) => target === named) ?? false;
