// Parents and children that refer to each other. TypeScript allows an alias to reach itself only through
// an object or an array, so every other cycle is taken apart here.
import type { Warn } from "../../diagnostics.js";
import { intersectionOf, replace, unknownSchema } from "./combine.js";
import type { Discriminator } from "./discriminators.js";
import type { NamedSchema, Schema } from "./types.js";

type Ref = Schema & { kind: "ref" };

// Above this, a hierarchy's root is a base class of nearly everything, and a union would only slow the editor.
const MAX_VARIANTS = 100;

/** The references that a schema is made of, as opposed to those in its properties and items. */
function directRefs(schema: Schema, throughUnions: boolean): Ref[] {
  if (schema.kind === "ref") return [schema];
  const opens = schema.kind === "intersection" || (throughUnions && schema.kind === "union");
  return opens ? schema.members.flatMap((member) => directRefs(member, throughUnions)) : [];
}

export function unionsOf(schema: Schema): (Schema & { kind: "union" })[] {
  if (schema.kind === "union") return [schema];
  return schema.kind === "intersection" ? schema.members.flatMap(unionsOf) : [];
}

function withoutUnions(schema: Schema): Schema {
  if (schema.kind === "union") return unknownSchema();
  return schema.kind === "intersection" ? intersectionOf(schema.members.map(withoutUnions)) : { ...schema };
}

/** For each schema, those that extend it directly. */
function childrenByParent(schemas: NamedSchema[]): Map<NamedSchema, NamedSchema[]> {
  const children = new Map<NamedSchema, NamedSchema[]>();
  for (const named of schemas) {
    for (const { target } of directRefs(named.schema, false)) {
      const known = children.get(target);
      if (known) known.push(named);
      else children.set(target, [named]);
    }
  }
  return children;
}

function descendantsOf(parent: NamedSchema, children: Map<NamedSchema, NamedSchema[]>): Set<NamedSchema> {
  const found = new Set(children.get(parent));
  for (const child of found) for (const next of children.get(child) ?? []) found.add(next);
  found.delete(parent);
  return found;
}

/**
 * Splits each parent that stands for one of its children in two: the union, which keeps the name, and a
 * `…Base` with the shared fields, which the children extend. A parent with a discriminator and no `oneOf`
 * gets its union here. New schemas are added to `schemas`.
 */
export function splitParents(schemas: NamedSchema[], discriminators: Discriminator[]): void {
  const children = childrenByParent(schemas);
  const discriminatorOf = new Map(discriminators.map((each) => [each.schema, each]));
  for (const parent of [...schemas]) {
    const { schema } = parent;
    const discriminator = discriminatorOf.get(schema);
    const unions = unionsOf(schema);
    if (!children.has(parent) || (unions.length === 0 && !discriminator)) continue;
    const family = descendantsOf(parent, children);
    const listed = unions
      .flatMap((union) => directRefs(union, true))
      .some(({ target }) => family.has(target));
    const heirs = [...family].filter(
      (named) => named.schema.kind !== "ref" || isMapped(discriminator, named),
    );
    if (unions.length > 0 ? !listed : heirs.length === 0 || heirs.length > MAX_VARIANTS) continue;

    const base: NamedSchema = {
      name: `${parent.name} base`,
      location: parent.location,
      schema: withoutUnions(schema),
    };
    base.schema.nullable = false;
    schemas.push(base);
    const members = unions.flatMap((union) => directRefs(union, true)).map(({ target }) => target);
    for (const child of children.get(parent) ?? []) {
      // A plain alias of the parent means the union, unless it is a variant itself.
      if (child.schema.kind === "ref" && !heirs.includes(child) && !members.includes(child)) continue;
      for (const ref of directRefs(child.schema, false)) if (ref.target === parent) ref.target = base;
    }
    if (discriminator) discriminator.base = { parent, named: base };
    const refTo = (target: NamedSchema): Schema => ({ kind: "ref", target });
    if (unions.length > 0) {
      if (schema.kind === "intersection") schema.members = [refTo(base), ...unions];
      continue;
    }
    const mapped = discriminator?.mapping.map(([, target]) => target) ?? [];
    // With a mapping that leaves the parent out, it is taken for abstract.
    const itself = mapped.length === 0 || mapped.includes(parent) ? [base] : [];
    const variants = new Set([...mapped.filter((named) => named !== parent), ...heirs, ...itself]);
    replace(schema, { kind: "union", members: [...variants].map(refTo) });
  }
}

const isMapped = (discriminator: Discriminator | undefined, named: NamedSchema): boolean =>
  discriminator?.mapping.some(([, target]) => target === named) ?? false;

/** Cuts the references that still close a cycle of aliases. Such a reference says nothing about a value. */
export function cutAliasCycles(schemas: NamedSchema[], warn: Warn): void {
  const state = new Map<NamedSchema, "open" | "done">();
  const cut = (schema: Schema, inUnion: boolean, owner: NamedSchema): void => {
    if (schema.kind === "union" || schema.kind === "intersection") {
      for (const member of schema.members) cut(member, schema.kind === "union", owner);
    } else if (schema.kind === "ref" && state.get(schema.target) === "open") {
      warn(
        "circular-schema",
        "This schema is defined by itself; the circular part is left out.",
        owner.location,
      );
      replace(schema, { kind: inUnion ? "never" : "unknown" });
    }
  };
  // Depth first with a stack of its own, as a chain of aliases can be any length.
  const stack = [...schemas].reverse();
  for (let named = stack.at(-1); named; named = stack.at(-1)) {
    if (state.has(named)) {
      state.set(named, "done");
      stack.pop();
      continue;
    }
    state.set(named, "open");
    cut(named.schema, false, named);
    for (const { target } of directRefs(named.schema, true)) if (!state.has(target)) stack.push(target);
  }
}
