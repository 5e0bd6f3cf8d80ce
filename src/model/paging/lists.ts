// The one place that decides what a response's main list is.
import { flatten } from "../schema/flatten.js";
import type { ArraySchema, Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { CURSOR, MORE, NEXT, NEXT_URL, OFFSET, PAGE, SIZE, TOTAL_PAGES } from "./conventions.js";
import { type Field, fieldsOf, kindOf, plainName } from "./fields.js";

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

const MAIN_LIST =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/;
const SIDE_LIST = /^(errors?|warnings|metadata|links|included|facets|sort|unreachable)$/;
/** The list of some APIs, and remarks on the response in others. */
const REMARKS = /(messages|errors|warnings|failures|includes|aggregations|filters|unreachable\w+)$/;
const WRAPPER = /^(data|results?|response|embedded|hits)$/;
const IDENTITY = /^(_?id|uuid|name|title)$/i;
/** Fields that only a page has. A `total` is not one: an order has it too. */
const OF_A_PAGE = anyOf(
  NEXT,
  NEXT_URL,
  MORE,
  /^(totalpages|pagination|paging|pageinfo|perpage|pagesize|offset)$/,
);
const OF_AN_ENVELOPE = anyOf(OF_A_PAGE, TOTAL_PAGES, /total|count/);
const PAGES = anyOf(PAGE, OFFSET, CURSOR, SIZE);

/** A tuple is one value, and its places are no rows. */
const isList = (schema: Schema): boolean =>
  kindOf({ schema }) === "array" && !(flatten(schema) as ArraySchema).prefixItems?.length;

function holdsObjects({ schema }: Property): boolean {
  const flat = flatten(schema);
  return flat.kind !== "array" || /object|union/.test(flatten(flat.items).kind);
}

const hasName = (properties: Property[], pattern: RegExp): boolean =>
  properties.some(({ name }) => pattern.test(plainName(name)));

const takesPages = ({ parameters }: Operation): boolean =>
  parameters.some((parameter) => parameter.in === "query" && PAGES.test(plainName(parameter.name)));

/** Whether an object with no id of its own is still one thing: it has a slug, or is named in its `metadata` or by the path. */
function isOneThing(properties: Property[], operation: Operation): boolean {
  const metadata = properties.find(({ name }) => name === "metadata");
  const parameter = /{([^}]+)}$/.exec(operation.path)?.[1];
  const isNamed =
    (metadata && fieldsOf(metadata.schema).some(({ name }) => IDENTITY.test(name))) ||
    properties.some(({ name }) => name === "slug") ||
    (parameter && properties.some(({ name }) => plainName(name) === plainName(parameter)));
  return !!isNamed && !hasName(properties, OF_AN_ENVELOPE) && !takesPages(operation);
}

/** Of several lists, the only one that is no remark, holds objects, or is named like the path. */
function standsOut(lists: Property[], operation: Operation): Property | undefined {
  const segment = plainName(/([^/{}]+)\/?$/.exec(operation.path)?.[1] ?? "");
  const named = lists.find(({ name }) => plainName(name) === segment);
  const plain = lists.filter(({ name }) => !REMARKS.test(plainName(name)));
  // Among many lists, one of objects is no more the main one than the others.
  const left = plain.length > 1 && plain.length < 4 ? plain.filter(holdsObjects) : plain;
  return left.length === 1 ? left[0] : named;
}

function findList(schema: Schema, path: string[], operation: Operation): Field | undefined {
  if (isList(schema)) return { path, schema };
  const properties = fieldsOf(schema);
  if (path.length > 2) return undefined;
  const isPage = hasName(properties, OF_A_PAGE);
  if (properties.some(({ name }) => IDENTITY.test(name)) && !(isPage && takesPages(operation)))
    return undefined;

  const open = (property: Property | undefined): Field | undefined =>
    property && findList(flatten(property.schema), [...path, property.name], operation);
  const lists = properties.filter(({ name, schema }) => isList(schema) && !SIDE_LIST.test(plainName(name)));
  const main = lists.find(({ name }) => MAIN_LIST.test(plainName(name)));
  if (main) return open(main);
  if (isOneThing(properties, operation)) return undefined;

  const wrapper = properties.find(({ name }) => properties.length === 1 || WRAPPER.test(plainName(name)));
  const own = lists.length === 1 && !wrapper ? lists[0] : standsOut(lists, operation);
  return open(own && (properties.length < 12 || isPage) ? own : wrapper);
}

/** The list that a response is, or wraps. A resource that merely has lists among its fields has none. */
export const mainListOf = (operation: Operation): Field | undefined =>
  findList(flatten(operation.data), [], operation);

/** Whether every item of a list has a field of such a name. */
export function itemsHave(list: Field | undefined, name: RegExp): boolean {
  const items = (list ? itemsOf(list) : []).filter((item) => flatten(item).kind !== "union");
  return items.length > 0 && items.every((item) => fieldsOf(item).some((field) => name.test(field.name)));
}

/** The schemas of a list's items: several for a list of a union, or a union of lists. */
export function itemsOf({ schema }: Field): Schema[] {
  const lists = schema.kind === "union" ? schema.members.map(flatten) : [schema];
  return lists.flatMap((list) => {
    if (list.kind !== "array") return [];
    const items = flatten(list.items);
    return items.kind === "union" ? [list.items, ...items.members] : [list.items];
  });
}
