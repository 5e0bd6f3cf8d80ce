// Which list a response is, or wraps.
import { type Field, fieldsOf, kindOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import { isKind } from "../schema/is-kind.js";
import type { ArraySchema, Property, Schema } from "../schema/types.js";
import type { Operation } from "../types.js";
import { hasIdentity } from "./ids.js";
import type { Route } from "./routes.js";
import {
  PAGE_FIELD,
  PAGE_OR_COUNT_FIELD,
  PAGING_PARAMETER,
  plainName,
  STATUS_FIELD,
  stemOf,
} from "./vocabulary.js";

const MAIN_LIST =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/;
const NEVER_MAIN = /^(errors?|warnings|metadata|links|included|facets|sort|unreachable)$/;
/** The main list in some APIs, and notes on the response in others. */
const RARELY_MAIN = /(messages|errors|warnings|failures|includes|aggregations|filters|unreachable\w+)$/;
const LEADS_TO_LIST = /^(data|results?|response|embedded|hits)$/;

/** A tuple is one value, and no list. */
const isList = (schema: Schema): boolean =>
  kindOf({ schema }) === "array" && !(flatten(schema) as ArraySchema).prefixItems?.length;

function holdsObjects({ schema }: Property): boolean {
  const flat = flatten(schema);
  return flat.kind !== "array" || isKind(flatten(flat.items).kind, "object", "union");
}

const hasField = (fields: Property[], pattern: RegExp): boolean =>
  fields.some(({ name }) => pattern.test(plainName(name)));

const hasPagingParameter = ({ kind, parameters, body }: Operation): boolean =>
  parameters.some(
    (parameter) => parameter.in === "query" && PAGING_PARAMETER.test(plainName(parameter.name)),
  ) ||
  (kind === "read" && !!body && hasField(fieldsOf(body.schema), PAGING_PARAMETER));

/** Whether an object with no usual id is still one resource: by its slug, its `metadata` or the path's last parameter. */
function isIdentifiedWithoutId(schema: Schema, operation: Operation, route: Route): boolean {
  const fields = fieldsOf(schema);
  const metadata = fields.find(({ name }) => name === "metadata");
  const parameter = /{([^}]+)}$/.exec(operation.path)?.[1];
  const isNamed =
    (metadata && hasIdentity(metadata.schema)) ||
    fields.some(({ name }) => name === "slug" || (parameter && plainName(name) === plainName(parameter))) ||
    (route.isItem && hasIdentity(schema, stemOf(route.parent?.name ?? "")));
  return !!isNamed && !hasField(fields, PAGE_OR_COUNT_FIELD) && !hasPagingParameter(operation);
}

/** Of several lists, the only likely one, or the only one of objects, or the one that is named like the path. */
function chooseList(lists: Property[], operation: Operation): Property | undefined {
  const segment = plainName(/([^/{}]+)\/?$/.exec(operation.path)?.[1] ?? "");
  const likely = lists.filter(({ name }) => !RARELY_MAIN.test(plainName(name)));
  // Among many lists, one of objects is no more the main one than the others.
  const left = likely.length > 1 && likely.length < 4 ? likely.filter(holdsObjects) : likely;
  return left.length === 1 ? left[0] : lists.find(({ name }) => plainName(name) === segment);
}

function findList(schema: Schema, path: string[], operation: Operation, route: Route): Field | undefined {
  if (isList(schema)) return { path, schema };
  const fields = fieldsOf(schema);
  const isPage = (): boolean => hasField(fields, PAGE_FIELD);
  if (path.length > 2 || (hasIdentity(schema) && !(hasPagingParameter(operation) && isPage())))
    return undefined;

  const open = (field: Property | undefined): Field | undefined =>
    field && findList(flatten(field.schema), [...path, field.name], operation, route);
  const lists = fields.filter(({ name, schema }) => isList(schema) && !NEVER_MAIN.test(plainName(name)));
  const main = lists.find(({ name }) => MAIN_LIST.test(plainName(name)));
  if (main) return open(main);
  if (isIdentifiedWithoutId(schema, operation, route)) return undefined;

  const wrapper = fields.find(({ name }) => fields.length === 1 || LEADS_TO_LIST.test(plainName(name)));
  const own = lists.length === 1 && !wrapper ? lists[0] : chooseList(lists, operation);
  return open(own && (fields.length < 12 || isPage()) ? own : wrapper);
}

/** `/settings` may hold a list and still be one value. The sign is a PUT or PATCH that sets the fields beside that list. */
function isFieldOfOneValue({ path }: Field, operation: Operation, { item, writes }: Route): boolean {
  const fields = fieldsOf(operation.data);
  if (item || hasPagingParameter(operation) || hasField(fields, PAGE_FIELD)) return false;
  const beside = new Set(
    fields.map(({ name }) => name).filter((name) => name !== path[0] && !STATUS_FIELD.test(plainName(name))),
  );
  return writes.some(
    ({ method, body }) =>
      body && /^(PUT|PATCH)$/.test(method) && fieldsOf(body.schema).some(({ name }) => beside.has(name)),
  );
}

/** A resource that merely has lists among its fields has no main list. */
export function mainListOf(operation: Operation, route: Route): Field | undefined {
  const list = findList(flatten(operation.data), [], operation, route);
  return list && !isFieldOfOneValue(list, operation, route) ? list : undefined;
}

/** The schemas of a list's items: several for a union of lists. */
export function itemsOf({ schema }: Field): Schema[] {
  const lists = schema.kind === "union" ? schema.members.map(flatten) : [schema];
  return lists.flatMap((list) => (list.kind === "array" ? [list.items] : []));
}
