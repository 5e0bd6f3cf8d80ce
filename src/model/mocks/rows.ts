// What the fields of a collection's rows mean to a fake back end.
import type { Collection, RequiredDefault } from "../../runtime/mocks/state/types.js";
import { cached } from "../cached.js";
import { orNone, recordOrNone } from "../lists.js";
import { idFieldOf, nounOfId } from "../resources/ids.js";
import { PATH_PARAMETER } from "../resources/routes.js";
import { ID_FIELD, plainName, stemOf } from "../resources/vocabulary.js";
import { hasFlag, isRequiredIn } from "../schema/directions.js";
import { fieldAt, fieldsOf, kindOf } from "../schema/fields.js";
import { alternativesOf, flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import { scalarConstraintsOf } from "./expected.js";

/** The field of a row that names its owner: `ownerId` or `owner.id`, for `/owners/{id}/pets`. */
export function ownerFieldOf(row: Schema, owners: string): string[] | undefined {
  const noun = stemOf(owners);
  const field = fieldsOf(row).find(({ name }) => (nounOfId(name) ?? stemOf(name)) === noun);
  if (!field) return undefined;
  // If the field is either an id or the expanded object, sample rows use the first alternative.
  const [schema = field.schema] = alternativesOf(field.schema);
  const id = idFieldOf(schema);
  if (id) return [field.name, id];
  const kind = kindOf({ schema });
  return kind === "string" || kind === "number" ? [field.name] : undefined;
}

/** For each placeholder of a collection's path, the field of a row that holds its value: `room_id` for `/rooms/{id}/notes`. */
export function parentFieldsOf(row: Schema, path: string, key: string | undefined): Collection["parents"] {
  const parents = [...path.matchAll(PATH_PARAMETER)].map(({ 0: placeholder, index }) => {
    const parameter = placeholder.slice(1, -1);
    const isId = ID_FIELD.test(parameter) || nounOfId(parameter) !== undefined;
    const owners = path.slice(0, index).split("/").at(-2) ?? "";
    // In a single value such as `/users/{id}`, the last parameter is the row's own id. Elsewhere `{id}` is a parent's.
    const isOwn = key === undefined && path.endsWith(placeholder) && path.lastIndexOf("{") === index;
    const named = fieldsOf(row).find(
      ({ name }) => plainName(name) === plainName(parameter) && (isOwn || (isId && !ID_FIELD.test(name))),
    );
    const own = isOwn && isId ? idFieldOf(row) : undefined;
    const name = named?.name ?? own;
    const field = name === undefined ? (isId ? ownerFieldOf(row, owners) : undefined) : [name];
    const found = field && field[0] !== key && fieldAt(row, field.join("."));
    const expected = found && "schema" in found && scalarConstraintsOf(found.schema);
    return field && expected ? { field, expected } : null;
  });
  return parents.some(Boolean) ? parents : undefined;
}

/** The constraints of the id fields that a counter could break: an enum, a pattern or a maximum length. */
export function idSchemasOf(row: Schema, key: string | undefined): Collection["ids"] {
  const bounded = fieldsOf(row).map(({ name, schema }) => {
    const scalar = name === key || ID_FIELD.test(name) ? scalarConstraintsOf(schema) : undefined;
    const isBounded =
      scalar?.enum || (scalar?.type === "string" && (scalar.patterns || scalar.max !== undefined));
    return [name, isBounded ? scalar : undefined] as const;
  });
  return recordOrNone(bounded);
}

/** Rows may hold each other, so defaults are looked for only this many objects deep. */
const MAX_DEPTH = 3;

const defaultsByDepth = cached((_schema: Schema): RequiredDefault[][] => []);

/** The fields that `requireDefaults` makes required in a response, each with its default. */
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
      ? [[field.name, value] as const]
      : [];
  });
  return {
    optional: orNone(optional),
    defaults: recordOrNone(defaults),
    requiredDefaults: orNone(
      requiredDefaultsOf(row, MAX_DEPTH).filter(([[name = ""]]) => sentNames.has(name)),
    ),
    hidden: orNone(hidden),
  };
}
