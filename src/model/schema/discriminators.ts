import { cached } from "../cached.js";
import { groupBy } from "../lists.js";
import { contains, declarationsOf, partsOf } from "./combine.js";
import { unionsOf } from "./inheritance.js";
import { commonValues } from "./lookups.js";
import { coerce } from "./scalars.js";
import type { NamedSchema, Schema } from "./types.js";

export interface Discriminator {
  /** The schema that declares it. */
  schema: Schema;
  property: string;
  mapping: [value: string, target: NamedSchema][];
  /** Its ancestors' and descendants' discriminators on the same property. Their mappings fill the gaps in its own. */
  related: Discriminator[];
  /** Set when the declaring schema was split; its base is then a variant under the parent's name. */
  base?: { parent: NamedSchema; named: NamedSchema };
}

/** The values that a variant itself allows for the tag, if it lists any, and the tag's type. */
function declaredTag(variant: Schema, property: string): { values: unknown[] | undefined; type: string } {
  let values: unknown[] | undefined;
  let type = "string";
  for (const declaration of declarationsOf(variant, property)) {
    for (const part of partsOf(declaration)) {
      if (part.kind === "enum") values = values ? commonValues(values, part.values) : part.values;
      else if (part.kind === "number" || part.kind === "boolean") type = part.kind;
    }
  }
  return { values, type };
}

const byTarget = cached((mapping: Discriminator["mapping"]) => groupBy(mapping, ([, target]) => target));

function mappedValues(discriminator: Discriminator, target: NamedSchema): string[] {
  for (const { mapping } of [discriminator, ...discriminator.related]) {
    const entries = byTarget(mapping).get(target);
    if (entries) return entries.map(([value]) => value);
  }
  return [];
}

/**
 * Replaces a variant that is only a union of mapped variants by its members. `expanded` caches the result, as many
 * paths may lead to one group.
 */
function expandGroup(
  variant: Schema,
  discriminator: Discriminator,
  all: ReadonlyMap<Schema, Discriminator>,
  expanded = new Map<Schema, Schema[]>(),
): Schema[] {
  const isMapped = (schema: Schema): boolean =>
    schema.kind === "ref" && mappedValues(discriminator, schema.target).length > 0;
  const group = variant.kind === "ref" ? variant.target.schema : variant;
  if (group.kind !== "union" || all.has(group) || isMapped(variant) || discriminator.mapping.length === 0)
    return [variant];
  const members = expanded.get(group) ?? [
    ...new Set(group.members.flatMap((member) => expandGroup(member, discriminator, all, expanded))),
  ];
  expanded.set(group, members);
  return members.some(isMapped) ? members : [variant];
}

const normaliseSpelling = (text: unknown): string => String(text).replace(/[\W_]/g, "").toLowerCase();
const byLooseSpelling = cached((values: unknown[]) => groupBy(values, normaliseSpelling));

function tagValues(variant: Schema, shared: Schema, discriminator: Discriminator): unknown[] {
  const { property, base } = discriminator;
  const own = declaredTag({ kind: "intersection", members: [variant, shared] }, property);
  if (variant.kind !== "ref") return own.values ?? [];
  const target = variant.target === base?.named ? base.parent : variant.target;
  const mapped = mappedValues(discriminator, target);
  const names = mapped.length > 0 ? mapped : [target.tag ?? target.component ?? target.name];
  if (!own.values) return names.map((name) => coerce(name, own.type));
  // Variants often share one enum whose values are their names, spelt a little differently.
  const spellings = byLooseSpelling(own.values);
  const alike = commonValues(
    own.values,
    names.flatMap((name) => spellings.get(normaliseSpelling(name)) ?? []),
  );
  const exact = alike.filter((value) => names.includes(String(value)));
  if (exact.length > 0) return exact;
  return alike.length > 0 || target !== variant.target ? alike : own.values;
}

const isRequired = (variant: Schema, property: string): boolean =>
  [...partsOf(variant)].some(
    (part) =>
      part.kind === "object" && part.properties.some((each) => each.name === property && each.required),
  );

/** Gives each variant of a discriminated union its tag, so that the union narrows. */
export function tagVariants(discriminator: Discriminator, all: ReadonlyMap<Schema, Discriminator>): void {
  const { schema, property, base } = discriminator;
  const withTag = (variant: Schema): Schema[] => {
    const parts = [...partsOf(variant)];
    const tagsItself = parts.some(
      (part) => all.get(part)?.property === property && unionsOf(part).length > 0,
    );
    if (tagsItself || !parts.some(({ kind }) => kind === "object" || kind === "union")) return [variant];
    const values = tagValues(variant, schema, discriminator);
    // A base whose name the tag's enum lacks is abstract.
    if (values.length === 0) return variant.kind === "ref" && variant.target === base?.named ? [] : [variant];
    if (isRequired(variant, property) && declaredTag(variant, property).values?.length === values.length)
      return [variant];
    const tag: Schema = {
      kind: "object",
      properties: [{ name: property, schema: { kind: "enum", values }, required: true }],
    };
    return [{ kind: "intersection", members: [variant, tag] }];
  };
  for (const union of unionsOf(schema)) {
    union.members = union.members.flatMap((member) => {
      const variants = expandGroup(member, discriminator, all);
      // Inlining a group that contains this union would make a cycle with no reference, so it stays a reference.
      return variants.some((each) => contains(each, union)) ? [member] : variants.flatMap(withTag);
    });
  }
}
