// An API as a fake back end sees it: collections of rows, and what each operation does to them.
import type { Action, Collection } from "../../runtime/mocks/state/types.js";
import { PLACEHOLDER, stepsOf } from "../invalidation/path-tree.js";
import { idFieldOf, namedOf, nounOf } from "../invalidation/resources.js";
import { plainName } from "../paging/fields.js";
import type { Schema } from "../schema/types.js";
import type { ApiModel, Operation } from "../types.js";
import { type Group, groupsOf, type Member } from "./groups.js";
import { beforeName, withNamesSpeltOut } from "./resource-names.js";
import { idNameOf, namesOf, ownerFieldOf, type Place, rowOf, rowRules, unwrapped } from "./rows.js";
import { valuesOf } from "./values.js";

export interface CollectionModel extends Omit<Collection, "row"> {
  path: string;
  /** The response that shows the most of a row, and where it has it. */
  source: Place & { operation: Operation };
}

export interface BackEndModel {
  collections: CollectionModel[];
  actions: Map<Operation, Action>;
}

const pathOf = ({ operation, node }: Member): string =>
  `/${stepsOf(operation.path).slice(0, node.depth).join("/")}`;

/** OData's `/Products({Id})` is `/Products/{Id}`. */
const withKeysAsSteps = (operation: Operation): Operation => ({
  ...operation,
  path: operation.path.replace(/\((?:\w+=)?'?({[^}]+})'?\)/g, "/$1"),
});

function doesOf(
  { operation, isOnItem }: Member,
  { isSingle, members }: Group,
  key: string | undefined,
): Action["does"] | undefined {
  const { kind, method, list, body, successes } = operation;
  const isOnOne = isOnItem || isSingle;
  if (kind === "read") return list ? "list" : isOnOne ? "read" : undefined;
  if (method === "DELETE") return isOnOne ? "remove" : undefined;
  if (method === "POST") return isOnOne ? "update" : body?.schema.kind === "array" ? undefined : "create";
  // `PUT /pets`, whose body names the item.
  if (!isOnOne && !(key !== undefined && body && namesOf(body.schema).includes(key))) return undefined;
  if (method === "PATCH") return "update";
  const isOnlyWay = !members.some((other) => other.operation.method === "POST" && !other.isOnItem);
  return isOnlyWay || successes.some(({ status }) => status === "201") ? "upsert" : "replace";
}

/** How a nested path narrows the top-level collection whose rows it shows. */
function scopeOf(member: Member, group: Group, row: Schema): Pick<Action, "under" | "owner"> {
  const { node } = member;
  if (node === group.node || node.parameters === 0) return {};
  const under = pathOf(member);
  const field = node.parent?.isItem ? ownerFieldOf(row, node.parent.parent?.name ?? "") : undefined;
  const param = under.match(PLACEHOLDER)?.at(-1)?.slice(1, -1) as string;
  return { under, owner: field && { param, field } };
}

/** Where a response has the row and with which fields, unless it is something else, such as `{ message }`. */
function viewOf(
  operation: Operation,
  { source, key }: CollectionModel,
  noun: string,
): Pick<Action, "at" | "fields"> {
  const place = rowOf(operation, noun);
  if (!place) return {};
  const [names, all] = [namesOf(place.schema), namesOf(source.schema)];
  const isSame = (namedOf(place.schema) ?? 1) === namedOf(source.schema) || `${names}` === `${all}`;
  const id = idNameOf(source.schema);
  const isRow = isSame || operation.kind === "read" || names.some((name) => name === key || name === id);
  if (!isRow) return {};
  return {
    at: operation.kind === "read" && operation.list ? undefined : place.path,
    fields: isSame || names.length === 0 ? undefined : names,
  };
}

function collectionOf({ node, members, isSingle }: Group, noun: string): CollectionModel | undefined {
  const reads = members.filter(({ operation }) => operation.kind === "read");
  const sources = reads
    .sort((a, b) => Number(b.isOnItem) - Number(a.isOnItem))
    .flatMap(({ operation }) => {
      const place = rowOf(operation, noun);
      return place ? [{ ...place, operation }] : [];
    });
  // Where the item's response is laid out otherwise than a list's row, it is the lists that must be right.
  const listed = sources.find(({ operation }) => operation.list);
  const listedNames = new Set(listed && namesOf(listed.schema));
  const source =
    sources.find(({ schema }) => namesOf(schema).some((name) => listedNames.has(name))) ?? sources[0];
  const own = members.find((member) => member.node === node);
  if (!source || !own) return undefined;
  const item = members.find(({ isOnItem }) => isOnItem)?.operation;
  const key = isSingle
    ? undefined
    : ((item && idFieldOf(source.schema, item, node.name)) ??
      idNameOf(source.schema) ??
      namesOf(source.schema).find(
        (name) => /id$/i.test(name) && nounOf(plainName(name).slice(0, -2)) === noun,
      ));
  const bodies = members.flatMap(({ operation: { body, kind } }) =>
    body && kind === "write" ? unwrapped(body.schema, noun).schema : [],
  );
  return {
    path: pathOf(own),
    source,
    key,
    isSingle: isSingle || undefined,
    ...rowRules(source.schema, bodies),
  };
}

export function backEndOf(api: ApiModel): BackEndModel {
  const collections = new Map<string, CollectionModel>();
  const actions = new Map<Operation, Action>();
  const asValue = valuesOf(api.operations);
  const originals = new Map(
    api.operations.map((each) => [withKeysAsSteps(withNamesSpeltOut(asValue(each))), each]),
  );
  for (const group of groupsOf([...originals.keys()])) {
    const noun = nounOf((group.node.isItem ? group.node.parent : group.node)?.name ?? "");
    const collection = collectionOf(group, noun);
    // Of `/user` as a collection and as a value of its own, the collection keeps state.
    if (!collection || collections.has(collection.path)) continue;
    collections.set(collection.path, collection);
    const item = group.members.find(({ isOnItem }) => isOnItem);
    const before = item && beforeName(originals.get(item.operation) as Operation);
    if (before && namesOf(collection.source.schema).includes("name"))
      Object.assign(collection, { key: "name", beforeName: before });
    for (const member of group.members) {
      const { operation, isOnItem, node } = member;
      const does = doesOf(member, group, collection.key);
      if (!does) continue;
      const from = operation.body && unwrapped(operation.body.schema, noun).path;
      const original = originals.get(operation) as Operation;
      const spelt = withNamesSpeltOut(original).path;
      actions.set(original, {
        does,
        path: spelt === original.path ? undefined : spelt,
        on: collection.path,
        id: isOnItem ? operation.path.match(PLACEHOLDER)?.[node.parameters]?.slice(1, -1) : undefined,
        ...scopeOf(member, group, collection.source.schema),
        from: from?.length ? from : undefined,
        ...viewOf(operation, collection, noun),
      });
    }
  }
  return { collections: [...collections.values()], actions };
}
