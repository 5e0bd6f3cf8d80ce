// Compares what a read gives with what a write takes, at every depth.

import { alternativesOf, flatten, propertiesOf, targetOrSelf } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { Schema } from "../schema/types.js";
import {
  additionalValuesOf,
  anyOf,
  isReadOnly,
  isSecret,
  isServerSet,
  isWriteOnly,
  mergeVariants,
  relationIdOf,
} from "./schemas.js";

/** Limits for specs whose schemas all refer to each other. Past them, only schemas that differ are compared, each pair once. */
const MAX_VISITED = 300;
const MAX_IDENTICAL = 100;
const MAX_DEPTH = 5;
/** Recursive unions evade the visited set, so the steps are capped. */
const MAX_STEPS = 2000;

export interface Pair {
  path: string[];
  read: Schema;
  written: Schema;
  /** The path of the outermost array or map around it. */
  within?: string[] | undefined;
}

export interface Mismatch extends Pick<Pair, "path" | "within"> {
  /** `missing`: the write takes a field that the read does not give. */
  kind: "shape" | "missing";
}

export interface Comparison {
  /** The nested fields that the read has and the write does not take, shallowest first. */
  readOnly: string[][];
  /** Those of `readOnly` that the server is not known to set itself. */
  unwritable: string[][];
  mismatches: Mismatch[];
  /** Where the read gives an id or an object, and the write takes only the id. */
  idsOnly: string[][];
  /** The names of the fields whose value no read shows. */
  secrets: string[];
}

const ANYTHING: Schema = { kind: "unknown" };

/** A union's members, with all its arrays merged into one, and all its objects too. */
interface Variants {
  members: Schema[];
  kinds: Set<string>;
  /** The values of its enums, and their types. */
  values: Set<unknown>;
  valueTypes: Set<string>;
  items: Schema | undefined;
  object: Schema | undefined;
}

const variantsBySchema = new WeakMap<object, Variants>();

function variantsOf(schema: Schema): Variants {
  const known = variantsBySchema.get(targetOrSelf(schema));
  if (known) return known;
  const members = alternativesOf(schema).map(flatten);
  const values = members.flatMap((each) => (each.kind === "enum" ? each.values : []));
  const items = members.flatMap((each) => (each.kind === "array" ? [each.items] : []));
  const objects = members.filter(({ kind }) => kind === "object");
  const opened = {
    members,
    kinds: new Set(members.map(({ kind }) => kind)),
    values: new Set(values),
    valueTypes: new Set(values.map((value) => typeof value)),
    items: items.length > 0 ? anyOf(items) : undefined,
    object: objects.length > 0 ? mergeVariants(anyOf(objects)) : undefined,
  };
  variantsBySchema.set(targetOrSelf(schema), opened);
  return opened;
}

/** Whether one of the variants has the kind of the read's value. Fields and items are not compared. */
function isAcceptedBy({ kinds, values, valueTypes }: Variants, read: Schema): boolean {
  if (kinds.has("unknown") || isKind(read.kind, "unknown", "null", "never")) return true;
  if (read.kind === "enum") return read.values.some((value) => values.has(value) || kinds.has(typeof value));
  return kinds.has(read.kind) || valueTypes.has(read.kind);
}

/** Whether the read gives a plain value that the write takes, or else an object in its place. */
function isIdOrObject(read: Variants, written: Variants): boolean {
  const others = read.members.filter(({ kind }) => kind !== "object");
  return (
    others.some(({ kind }) => isKind(kind, "string", "number")) &&
    others.every((each) => isAcceptedBy(written, each))
  );
}

/** Stands in a path for each value of a map. */
const ANY_KEY = "*";

export function compare(roots: Pair[]): Comparison {
  const result: Comparison = { readOnly: [], unwritable: [], mismatches: [], idsOnly: [], secrets: [] };
  const seen = new Map<object, Set<object>>();
  const queue = [...roots];
  let opened = 0;
  let identical = 0;

  /** A schema matches itself, and is opened only to find its read-only and write-only fields. */
  function isWorthOpening(read: Schema, written: Schema): boolean {
    if (targetOrSelf(read) !== targetOrSelf(written)) return true;
    return isKind(flatten(read).kind, "object", "array", "union") && identical++ < MAX_IDENTICAL;
  }

  function isNew({ read, written }: Pair): boolean {
    const partners = seen.get(targetOrSelf(read)) ?? new Set([targetOrSelf(read)]);
    const isKnown = partners.has(targetOrSelf(written));
    seen.set(targetOrSelf(read), partners.add(targetOrSelf(written)));
    return !isKnown;
  }

  function compareFields(
    { path, within }: Pair,
    read: Schema,
    written: Schema,
    isWithinBounds: boolean,
  ): void {
    const given = new Map(propertiesOf(read).map((property) => [property.name, property]));
    const taken = new Map(propertiesOf(written).map((property) => [property.name, property]));
    const others = additionalValuesOf(written);
    const isOpen = taken.size === 0 || !!others;
    for (const [name, property] of given) {
      const twin = taken.get(name);
      const place = twin?.schema ?? others ?? property.schema;
      if (isSecret(property) || (twin && isSecret(twin))) result.secrets.push(name);
      if (twin ? isReadOnly(twin) : !isOpen || isReadOnly(property)) {
        if (!isWithinBounds || path.includes(ANY_KEY)) continue;
        result.readOnly.push([...path, name]);
        if (!isServerSet(property) && (!twin || relationIdOf(property.schema)))
          result.unwritable.push([...path, name]);
      } else if (isWorthOpening(property.schema, place)) {
        queue.push({ path: [...path, name], within, read: property.schema, written: place });
      }
    }
    for (const [name, property] of given.size > 0 ? taken : []) {
      const source = given.get(name);
      if (isReadOnly(property) || (source && !isWriteOnly(source))) continue;
      result.mismatches.push({ kind: "missing", path: [...path, name], within });
    }
    const values = additionalValuesOf(read);
    if (values && others)
      queue.push({ path: [...path, ANY_KEY], within: within ?? path, read: values, written: others });
  }

  for (const pair of queue) {
    const { path, within } = pair;
    const [read, written] = [variantsOf(pair.read), variantsOf(pair.written)];
    if (read !== written && !read.members.every((member) => isAcceptedBy(written, member))) {
      if (isIdOrObject(read, written) && !path.includes(ANY_KEY)) result.idsOnly.push(path);
      else result.mismatches.push({ kind: "shape", path, within });
      continue;
    }
    if (!read.items && !read.object) continue;
    const isWithinBounds = opened++ < MAX_VISITED && path.length < MAX_DEPTH;
    if (opened > MAX_STEPS || (!isNew(pair) && !isWithinBounds)) continue;
    if (read.items && written.items) {
      queue.push({ path, within: within ?? path, read: read.items, written: written.items });
    }
    // Where the write takes anything, the read's own read-only fields are still left out.
    if (read.object) compareFields(pair, read.object, written.object ?? ANYTHING, isWithinBounds);
  }
  return result;
}
