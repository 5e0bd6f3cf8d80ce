import type { Scalar } from "../../runtime/client/scalars/layout.js";
import type { Signs } from "../../runtime/client/scalars/signs.js";
import { walk } from "../schema/combine.js";
import { alternativesOf, flatten } from "../schema/flatten.js";
import type { NamedSchema, ObjectSchema, Schema } from "../schema/types.js";
import { signsOfMembers } from "./signs.js";

/** A layout that is declared once and referred to by name, so that it may hold itself. */
export interface SharedLayout {
  kind: "shared";
  name: string;
  /** Tells it from all others. */
  index: number;
}

export type FieldLayouts = [name: string, layout: Layout][];

/** Where a value holds dates and 64-bit integers; null if it holds none. */
export type Layout =
  | Scalar
  | null
  | SharedLayout
  | { kind: "fields"; fields: FieldLayouts; other?: Layout }
  | { kind: "list"; item: Layout; first?: Layout[] | undefined }
  | { kind: "union"; members: [Signs, Layout][] };

const SCALARS = { Date: "date", bigint: "bigint", string: "digits" } as const;

/** The named schemas that lead to a converted value. */
function holdersAmong(schemas: NamedSchema[]): Set<NamedSchema> {
  const holders = new Set<NamedSchema>();
  const users = new Map(schemas.map((named) => [named, [] as NamedSchema[]]));
  for (const named of schemas) {
    walk(named.schema, (schema) => {
      if (schema.kind === "ref") users.get(schema.target)?.push(named);
      else if (schema.heldAs) holders.add(named);
    });
  }
  for (const named of holders) for (const user of users.get(named) ?? []) holders.add(user);
  return holders;
}

/** Derives the layouts by which the runtime converts values. */
export class Layouts {
  private readonly holders: Set<NamedSchema>;
  private readonly known = new Map<object, SharedLayout>();
  private readonly pending: [SharedLayout, Schema][] = [];

  constructor(schemas: NamedSchema[]) {
    this.holders = holdersAmong(schemas);
  }

  /** `name` is what to call it, should it need a name and have none. */
  of(schema: Schema, name: string): Layout {
    if (!this.holdsAny(schema)) return null;
    const flat = flatten(schema);
    // Only through these can a schema lead back to itself.
    const isShared = flat.kind === "union" || (flat !== schema && /^(object|array)$/.test(flat.kind));
    if (!isShared) return this.concrete(flat, name);
    const identity = schema.kind === "ref" ? schema.target : schema;
    let shared = this.known.get(identity);
    if (!shared) {
      shared = {
        kind: "shared",
        name: schema.kind === "ref" ? schema.target.name : name,
        index: this.known.size,
      };
      this.known.set(identity, shared);
      this.pending.push([shared, flat]);
    }
    return shared;
  }

  /** What each shared layout stands for, those that they lead to included. */
  *definitions(): Generator<[SharedLayout, Layout]> {
    for (const [shared, schema] of this.pending) yield [shared, this.concrete(schema, shared.name)];
  }

  private holdsAny(root: Schema): boolean {
    let found = false;
    walk(root, (schema) => {
      found ||= schema.kind === "ref" ? this.holders.has(schema.target) : !!schema.heldAs;
    });
    return found;
  }

  private concrete(flat: Schema, name: string): Layout {
    if (flat.kind === "union") return this.union(flat, name);
    if (flat.kind === "array")
      return {
        kind: "list",
        item: this.of(flat.items, name),
        first: flat.prefixItems?.map((each) => this.of(each, name)),
      };
    if (flat.kind !== "object") return flat.heldAs ? SCALARS[flat.heldAs] : null;
    const fields = this.fieldsOf(flat);
    const other = flat.additional && this.of(flat.additional, name);
    return other
      ? { kind: "fields", fields, other }
      : { kind: "fields", fields: fields.filter(([, each]) => each) };
  }

  private fieldsOf({ properties }: ObjectSchema): FieldLayouts {
    return properties.map(({ name, schema }) => [name, this.of(schema, name)]);
  }

  private union(union: Schema, name: string): Layout {
    const members = alternativesOf(union).filter((member) => !/^(never|null)$/.test(flatten(member).kind));
    const flats = members.map(flatten);
    if (flats.some(({ kind }) => kind === "unknown")) return null;
    const agreed = this.agreedFields(flats);
    if (agreed) return { kind: "fields", fields: agreed };
    const signs = signsOfMembers(members);
    return {
      kind: "union",
      members: members.map((member, index) => [signs[index] as Signs, this.of(member, name)]),
    };
  }

  /** Where the members agree on each field that they share, it does not matter which of them a value is. */
  private agreedFields(flats: Schema[]): FieldLayouts | undefined {
    const fields = new Map<string, Layout>();
    for (const flat of flats) {
      if (flat.kind !== "object") {
        if (this.holdsAny(flat)) return undefined;
        continue;
      }
      if (flat.additional && !/^(unknown|never)$/.test(flat.additional.kind)) return undefined;
      for (const [name, layout] of this.fieldsOf(flat)) {
        if (fields.has(name) && JSON.stringify(fields.get(name)) !== JSON.stringify(layout)) return undefined;
        fields.set(name, layout);
      }
    }
    return [...fields].filter(([, layout]) => layout);
  }
}
