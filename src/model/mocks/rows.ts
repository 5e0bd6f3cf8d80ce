// Where bodies and responses have a collection's row, and what a row's fields are.
import type { Collection } from "../../runtime/mocks/state/types.js";
import { nounOf } from "../invalidation/resources.js";
import { fieldsOf, kindOf, plainName } from "../paging/fields.js";
import { itemsOf } from "../paging/lists.js";
import { hasFlag } from "../schema/directions.js";
import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

export interface Place {
  path: string[];
  schema: Schema;
}

const ID = /^(_?id|gid|uuid|uid|sid|pk)$/i;

const REMARK = /^_?(links|meta|errors?|warnings|ok|success|message|code|status|request_?id)$/i;

export const namesOf = (schema: Schema): string[] => fieldsOf(schema).map(({ name }) => name);

export const idNameOf = (schema: Schema): string | undefined => namesOf(schema).find((name) => ID.test(name));

/** An object itself, or the one that it wraps: as `data`, under the collection's name, or with nothing but remarks beside it. */
export function unwrapped(schema: Schema, noun: string): Place {
  const fields = idNameOf(schema) ? [] : fieldsOf(schema).filter(({ name }) => !REMARK.test(name));
  const inner = fields.find(
    (field) =>
      kindOf(field) === "object" &&
      (/^(data|result)$/i.test(field.name) ||
        nounOf(field.name) === noun ||
        (fields.length === 1 && idNameOf(field.schema))),
  );
  return inner ? { path: [inner.name], schema: inner.schema } : { path: [], schema };
}

/** The row that a response gives: an item of its list, or its one object. */
export function rowOf({ data, list: main, kind }: Operation, noun: string): Place | undefined {
  const list = kind === "read" ? main : undefined;
  const [item] = list ? itemsOf(list) : [];
  if (list) return item && { path: list.path, schema: item };
  return fieldsOf(data).length > 0 ? unwrapped(data, noun) : undefined;
}

/** The field of a row that names its owner: `ownerId` or `owner.id`, for `/owners/{id}/pets`. */
export function ownerFieldOf(row: Schema, owners: string): string[] | undefined {
  const noun = nounOf(owners);
  const field = fieldsOf(row).find(({ name }) => nounOf(plainName(name).replace(/id$/, "")) === noun);
  if (!field) return undefined;
  const id = idNameOf(field.schema);
  return id ? [field.name, id] : /string|number/.test(kindOf(field)) ? [field.name] : undefined;
}

/** How a row differs from the bodies that write it. */
export function rowRules(
  row: Schema,
  bodies: Schema[],
): Pick<Collection, "optional" | "defaults" | "hidden"> {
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
    optional: optional.length > 0 ? optional : undefined,
    defaults: defaults.length > 0 ? Object.fromEntries(defaults) : undefined,
    hidden: hidden.length > 0 ? hidden : undefined,
  };
}
