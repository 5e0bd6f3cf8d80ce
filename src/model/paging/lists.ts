import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";

/** A value somewhere in a response. */
export interface Field {
  path: string[];
  /** Flattened. */
  schema: Schema;
}

/** A name as conventions are compared: `page[size]`, `page_size` and `PageSize` are one. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

const MAIN_LIST =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/;
const SIDE_LIST = /^(errors?|warnings|metadata|links|included|facets|sort|unreachable)$/;
const WRAPPER = /^(data|results?|response|embedded|hits)$/;
const IDENTITY = /^(_?id|uuid|name|title)$/i;

const lists = new WeakMap<Schema, Field | undefined>();

/** The list that a response is, or wraps. A resource that merely has lists among its fields is none. */
export function listOf(schema: Schema): Field | undefined {
  const flat = flatten(schema);
  if (!lists.has(flat)) lists.set(flat, findList(flat, []));
  return lists.get(flat);
}

function findList(schema: Schema, path: string[]): Field | undefined {
  const variants = schema.kind === "union" ? schema.members : [schema];
  if (variants.every((variant) => flatten(variant).kind === "array")) return { path, schema };
  const properties = propertiesOf(schema);
  if (path.length > 1 || properties.some(({ name }) => IDENTITY.test(name))) return undefined;
  const arrays = properties.filter(
    ({ name, schema }) => flatten(schema).kind === "array" && !SIDE_LIST.test(plainName(name)),
  );
  const wrapper = properties.find(({ name }) => properties.length === 1 || WRAPPER.test(plainName(name)));
  // `messages` are the list of a chat API, and remarks on the response in others.
  const candidates =
    arrays.length > 1 || wrapper ? arrays.filter(({ name }) => !/^messages$/i.test(name)) : arrays;
  const isSole = candidates.length === 1 && properties.length < 12;
  const inner =
    candidates.find(({ name }) => MAIN_LIST.test(plainName(name))) ?? (isSole ? candidates[0] : wrapper);
  return inner && findList(flatten(inner.schema), [...path, inner.name]);
}

const PAGING_PART = /^(meta|metadata|responsemetadata|links|cursors?|next|pag(e|es|ing|ination)\w*)$/;

/** The plain values beside a list and in its paging objects, outermost first. Those of items are not among them. */
export function envelopeFields(schema: Schema, list: Field | undefined): Field[] {
  const fields: Field[] = [];
  const objects: Field[] = [{ path: [], schema }];
  for (const { path, schema: parent } of objects) {
    for (const property of propertiesOf(parent)) {
      const field = { path: [...path, property.name], schema: flatten(property.schema) };
      const leadsToList = list?.path[path.length] === property.name;
      if (field.schema.kind === "array") continue;
      if (field.schema.kind !== "object") fields.push(field);
      else if (path.length < 2 && (leadsToList || PAGING_PART.test(plainName(property.name))))
        objects.push(field);
    }
  }
  return fields;
}
