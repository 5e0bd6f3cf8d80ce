import type { Scalar } from "../../runtime/client/scalars/layout.js";
import type { MemberTraits } from "../../runtime/client/scalars/member-traits.js";
import { hasTypedIndex, someInside } from "../schema/combine.js";
import { schemasHolding } from "../schema/directions.js";
import { alternativesOf, flatten, targetOrSelf } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { NamedSchema, ObjectSchema, Schema } from "../schema/types.js";
import { traitsOfMembers } from "./member-traits.js";

/** A plan that is declared once and referred to by name, so that it can be recursive. */
export interface SharedPlan {
  kind: "shared";
  name: string;
  /** Unique among shared plans, whose names may repeat. */
  index: number;
}

export type FieldPlans = [name: string, plan: ConversionPlan][];

/** Where a value holds dates and 64-bit integers; null if it holds none. */
export type ConversionPlan =
  | Scalar
  | null
  | SharedPlan
  | { kind: "fields"; fields: FieldPlans; other?: ConversionPlan }
  | { kind: "list"; item: ConversionPlan; first?: ConversionPlan[] | undefined }
  | { kind: "union"; members: [MemberTraits, ConversionPlan][] };

const SCALARS = { Date: "date", bigint: "bigint", string: "digits" } as const;

/** Derives the plans by which the runtime converts dates and 64-bit integers. */
export class ConversionPlanner {
  private readonly withScalars: Set<NamedSchema>;
  private readonly known = new Map<object, SharedPlan>();
  private readonly pending: [SharedPlan, Schema][] = [];

  constructor(schemas: NamedSchema[]) {
    this.withScalars = schemasHolding(schemas, ({ appType }) => appType);
  }

  /** A schema's plan. `name` is used if the plan must be shared and the schema has no name of its own. */
  of(schema: Schema, name: string): ConversionPlan {
    if (!this.containsScalars(schema)) return null;
    const flat = flatten(schema);
    // A schema can be recursive only through these, so they are declared once and referred to.
    const isShared =
      flat.kind === "union" || (flat !== schema && (flat.kind === "object" || flat.kind === "array"));
    if (!isShared) return this.inlinePlan(flat, name);
    let shared = this.known.get(targetOrSelf(schema));
    if (!shared) {
      const ownName = schema.kind === "ref" ? schema.target.name : name;
      shared = { kind: "shared", name: ownName, index: this.known.size };
      this.known.set(targetOrSelf(schema), shared);
      this.pending.push([shared, flat]);
    }
    return shared;
  }

  /** The definition of each shared plan, including those that are found while iterating. */
  *definitions(): Generator<[SharedPlan, ConversionPlan]> {
    for (const [shared, schema] of this.pending) yield [shared, this.inlinePlan(schema, shared.name)];
  }

  private containsScalars(root: Schema): boolean {
    return someInside(root, (each) =>
      each.kind === "ref" ? this.withScalars.has(each.target) : each.appType,
    );
  }

  private inlinePlan(flat: Schema, name: string): ConversionPlan {
    if (flat.kind === "union") return this.union(flat, name);
    if (flat.kind === "array")
      return {
        kind: "list",
        item: this.of(flat.items, name),
        first: flat.prefixItems?.map((each) => this.of(each, name)),
      };
    if (flat.kind !== "object") return flat.appType ? SCALARS[flat.appType] : null;
    const fields = this.fieldsOf(flat);
    const other = flat.additional && this.of(flat.additional, name);
    return other
      ? { kind: "fields", fields, other }
      : { kind: "fields", fields: fields.filter(([, each]) => each) };
  }

  private fieldsOf({ properties }: ObjectSchema): FieldPlans {
    return properties.map(({ name, schema }) => [name, this.of(schema, name)]);
  }

  private union(union: Schema, name: string): ConversionPlan {
    const members = alternativesOf(union).filter((member) => !isKind(flatten(member).kind, "never", "null"));
    const flats = members.map(flatten);
    if (flats.some(({ kind }) => kind === "unknown")) return null;
    const merged = this.mergeFieldPlans(flats);
    if (merged) return { kind: "fields", fields: merged };
    const traits = traitsOfMembers(members);
    return {
      kind: "union",
      members: members.map((member, index) => [traits[index] as MemberTraits, this.of(member, name)]),
    };
  }

  /** Where the members agree on each field that they share, it does not matter which of them a value is. */
  private mergeFieldPlans(flats: Schema[]): FieldPlans | undefined {
    const fields = new Map<string, ConversionPlan>();
    for (const flat of flats) {
      if (flat.kind !== "object") {
        if (this.containsScalars(flat)) return undefined;
        continue;
      }
      if (hasTypedIndex(flat)) return undefined;
      for (const [name, plan] of this.fieldsOf(flat)) {
        if (fields.has(name) && JSON.stringify(fields.get(name)) !== JSON.stringify(plan)) return undefined;
        fields.set(name, plan);
      }
    }
    return [...fields].filter(([, plan]) => plan);
  }
}
