// Models an API for `statefulHandlers`: collections of rows, and what each operation does to them.

import type * as State from "../../runtime/mocks/state/types.js";
import { orNone } from "../lists.js";
import { keyFieldOf } from "../resources/ids.js";
import { expandResourceNames, PATH_PARAMETER } from "../resources/routes.js";
import { anyPattern, COUNT, plainName, TOTAL_ITEMS } from "../resources/vocabulary.js";
import { type Field, fieldNamesOf, fieldsOf, kindOf, namedOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { type Group, groupOperations, type Member } from "./collections.js";
import { expectedOf } from "./expected.js";
import { compareRowWithBodies, idSchemasOf, ownerFieldOf, parentFieldsOf } from "./rows.js";

type Action = State.Action<Schema>;

export interface CollectionModel extends Omit<State.Collection<Schema>, "row"> {
  path: string;
  /** The read whose response has the fullest form of a row, and the path to the row in it. */
  source: Field & { operation: Operation };
}

const lastParameterOf = (path: string): string => path.match(PATH_PARAMETER)?.at(-1)?.slice(1, -1) as string;

/** A write with no body may take its fields from the query. */
function inputSchemaOf({ resource, parameters }: Operation): Schema {
  const inQuery = parameters.filter((each) => each.in === "query");
  const properties = inQuery.map(({ key, schema }) => ({ name: key, schema, required: false }));
  return resource.bodyItem?.schema ?? { kind: "object", properties };
}

const writesOf = ({ members }: Group): Operation[] =>
  members.flatMap(({ operation }) => (operation.kind === "write" ? [operation] : []));

const bodiesOf = (group: Group): Schema[] =>
  writesOf(group).flatMap(({ resource }) => resource.bodyItem?.schema ?? []);

/** For a path such as `/owners/{id}/pets`: how it filters the rows of `/pets`. */
function scopeOf({ route, path }: Member, own: Member, row: Schema): Pick<Action, "under" | "owner"> {
  if (route === own.route || !path.includes("{")) return {};
  const field = route.parent?.isItem ? ownerFieldOf(row, route.parent.parent?.name ?? "") : undefined;
  return { under: path, owner: field && { param: lastParameterOf(path), field } };
}

/** The path to the row in a response, and its fields there. Empty if the response is no row, such as `{ message }`. */
function responseRulesOf(
  { kind, resource }: Operation,
  collection: CollectionModel,
  group: Group,
): Pick<Action, "at" | "fields" | "expected"> {
  const { item, action } = resource;
  if (!item) return {};
  const { schema, operation } = collection.source;
  const names = fieldNamesOf(item.schema);
  const isSame = (namedOf(item.schema) ?? 1) === namedOf(schema) || `${names}` === `${fieldNamesOf(schema)}`;
  const hasId = names.some((name) => name === collection.key || name === operation.resource.id);
  if (!isSame && !hasId && kind !== "read") return {};
  // A row also keeps the fields that were sent and that its own schema lacks.
  const hidden = bodiesOf(group)
    .flatMap(fieldsOf)
    .filter(({ name }) => names.includes(name) && collection.hidden?.includes(name));
  const stored: Schema =
    hidden.length > 0 ? { kind: "object", properties: [...fieldsOf(schema), ...hidden] } : schema;
  return {
    at: action === "list" ? undefined : item.path,
    fields: isSame ? undefined : orNone(names),
    expected: expectedOf(item.schema, [stored], "response"),
  };
}

/** For a path such as `/v1/{name}`, whose parameter spans segments, the text before it: `/v1/`. */
function resourceNamePrefixOf({ path, parameters }: Operation): string | undefined {
  const [, before, last] = /^([^{]*){([^}]+)}$/.exec(path) ?? [];
  return parameters.some(({ key, segments }) => key === last && segments) ? before : undefined;
}

function describeCollection(group: Group): CollectionModel | undefined {
  const { members, isSingle } = group;
  const sources = members
    .toSorted((a, b) => Number(b.isOnItem) - Number(a.isOnItem))
    .flatMap(({ operation }) => {
      const { item } = operation.resource;
      return item && operation.kind === "read" ? [{ ...item, operation }] : [];
    });
  // The item's response is the source only if it shares a field with a list's rows.
  const listed = sources.find(({ operation }) => operation.list);
  const listedNames = new Set(listed && fieldNamesOf(listed.schema));
  const source =
    sources.find(({ schema }) => fieldNamesOf(schema).some((name) => listedNames.has(name))) ?? sources[0];
  if (!source) return undefined;
  const { key, id } = source.operation.resource;
  const item = members.find(({ isOnItem }) => isOnItem)?.operation;
  const beforeName =
    item && fieldNamesOf(source.schema).includes("name") ? resourceNamePrefixOf(item) : undefined;
  const { path } = members[0];
  const fields = fieldsOf(source.schema);
  // Cache rules infer no key for a union, as a member may lack it. A mock can guess, since a wrong guess loses no data.
  const isUnion = item && flatten(source.schema).kind === "union";
  const keyInUnion = isUnion
    ? keyFieldOf(fields, lastParameterOf(item.resource.steps.join("/")), [path])
    : undefined;
  const rowKey = isSingle ? undefined : beforeName ? "name" : (key?.at(-1) ?? keyInUnion ?? id);
  const sent = writesOf(group)
    .map(inputSchemaOf)
    .filter((schema) => fieldsOf(schema).length > 0);
  return {
    path,
    source,
    key: rowKey,
    isSingle: isSingle || undefined,
    ...compareRowWithBodies(source.schema, bodiesOf(group)),
    expected: fields.length > 0 ? expectedOf(source.schema, sent, "request") : undefined,
    ids: beforeName ? undefined : idSchemasOf(source.schema, rowKey),
    parents: parentFieldsOf(source.schema, path, rowKey),
    beforeName: beforeName || undefined,
  };
}

/** Where a read such as `/pets/count` has its number: it is the response, or a field such as `total`. */
function countPathOf({ kind, data, resource }: Operation): string[] | undefined {
  if (kind !== "read" || plainName(resource.route.name) !== "count") return undefined;
  if (kindOf({ schema: data }) === "number") return [];
  const isCount = anyPattern(COUNT, TOTAL_ITEMS);
  const field = fieldsOf(data).find(
    (each) => kindOf(each) === "number" && isCount.test(plainName(each.name)),
  );
  return field && [field.name];
}

export function backEndOf(api: ApiModel): {
  collections: CollectionModel[];
  actions: Map<Operation, Action>;
} {
  const collections = new Map<string, CollectionModel>();
  const actions = new Map<Operation, Action>();
  for (const group of groupOperations(api.operations)) {
    const collection = describeCollection(group);
    // If a path such as `/user` is both a collection and a single value, the collection wins.
    if (!collection || collections.has(collection.path)) continue;
    collections.set(collection.path, collection);
    for (const member of group.members) {
      const { operation, isOnItem } = member;
      const { action, steps, bodyItem } = operation.resource;
      if (action === "query" || action === "other") continue;
      const expanded = expandResourceNames(operation.path, operation);
      actions.set(operation, {
        does: action,
        path: expanded === operation.path ? undefined : expanded,
        on: collection.path,
        id: isOnItem ? lastParameterOf(steps.join("/")) : undefined,
        ...scopeOf(member, group.members[0], collection.source.schema),
        from: bodyItem?.path.length ? bodyItem.path : undefined,
        ...responseRulesOf(operation, collection, group),
      });
    }
  }
  for (const operation of api.operations) {
    const on = `/${operation.resource.steps.slice(0, -1).join("/")}`;
    const at = collections.has(on) && !collections.get(on)?.isSingle && countPathOf(operation);
    if (at && !actions.has(operation)) actions.set(operation, { does: "count", on, at });
  }
  return { collections: [...collections.values()], actions };
}
