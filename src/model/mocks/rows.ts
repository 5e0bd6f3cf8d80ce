// What the fields of a collection's rows mean to a fake back end.
import type { Collection, RequiredDefault } from "../../runtime/mocks/state/types.js";
import { cached } from "../cached.js";
import { orNone } from "../lists.js";
import { idFieldOf, nounOfId } from "../resources/ids.js";
import { stemOf } from "../resources/vocabulary.js";
import { hasFlag, isRequiredIn } from "../schema/directions.js";
import { fieldsOf, kindOf } from "../schema/fields.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";

/** The field of a row that names its owner: `ownerId` or `owner.id`, for `/owners/{id}/pets`. */
export function ownerFieldOf(row: Schema, owners: string): string[] | undefined {
  const noun = stemOf(owners);
  const field = fieldsOf(row).find(({ name }) => (nounOfId(name) ?? stemOf(name)) === noun);
  if (!field) return undefined;
  const id = idFieldOf(field.schema);
  return id ? [field.name, id] : /string|number/.test(kindOf(field)) ? [field.name] : undefined;
}

/** Rows may hold each other, so defaults are looked for only this many objects deep. */
const MAX_DEPTH = 3;

const defaultsByDepth = cached((_schema: Schema): RequiredDefault[][] => []);

/** The defaults that `requireDefaults` promises in a value. */
function requiredDefaultsOf(schema: Schema, depth: number): RequiredDefault[] {
  if (depth === 0) return [];
  const flat = flatten(schema);
  const known = defaultsByDepth(flat);
  known[depth] ??= propertiesOf(flat.kind === "array" ? flat.items : flat).flatMap((field) => {
    const inner = requiredDefaultsOf(field.schema, depth - 1);
    const isPromised = field.isDefaulted && isRequiredIn(field, "response");
    const all: RequiredDefault[] = isPromised ? [[[], flatten(field.schema).default], ...inner] : inner;
    return all.map(([path, value]): RequiredDefault => [[field.name, ...path], value]);
  });
  return known[depth];
}

/** How a row differs from the bodies that write it. */
export function compareRowWithBodies(
  row: Schema,
  bodies: Schema[],
): Pick<Collection, "optional" | "defaults" | "requiredDefaults" | "hidden"> {
  const fields = fieldsOf(row).filter(({ schema }) => !hasFlag(schema, "writeOnly"));
  const sent = bodies.flatMap(fieldsOf).filter(({ schema }) => !hasFlag(schema, "readOnly"));
  const sentNames = new Set(sent.map(({ name }) => name));
  const own = new Set(fields.map(({ name }) => name));
  const optional = fields
    .filter(({ name, required }) => !required && sentNames.has(name))
    .map(({ name }) => name);
  const hidden = fields.length > 0 ? [...sentNames].filter((name) => !own.has(name)) : [];
  const defaults = [...fields, ...sent].flatMap((field) => {
    const value = flatten(field.schema).default;
    const isFit = typeof value === kindOf(field) || (kindOf(field) === "enum" && typeof value === "string");
    return isFit && own.has(field.name) && sentNames.has(field.name) && value !== null
      ? [[field.name, value]]
      : [];
  });
  return {
    optional: orNone(optional),
    defaults: defaults.length > 0 ? Object.fromEntries(defaults) : undefined,
    requiredDefaults: orNone(
      requiredDefaultsOf(row, MAX_DEPTH).filter(([[name = ""]]) => sentNames.has(name)),
    ),
    hidden: orNone(hidden),
  };
}
