import type { InfiniteData, Query, QueryKey } from "@tanstack/react-query";
import { getOwn } from "../../../client/request/serialize.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { detailsOf, matchStale } from "../affected-queries.js";
import { isEqual } from "../changes.js";
import { type Editor, pick, writeVariables } from "./request.js";

/** A key without the query parameters that only shape the answer. Those that the write takes may pick the resource. */
export function resourceKey(queryKey: QueryKey, { rules: { query = [] } }: Editor): QueryKey {
  const details = detailsOf(queryKey);
  return [...queryKey.slice(0, -1), { ...details, queryParams: pick(details?.queryParams ?? {}, query) }];
}

export const isSameResource = ({ queryKey }: Query, editor: Editor): boolean =>
  isEqual(resourceKey(queryKey, editor), resourceKey(editor.query.queryKey, editor));

/** Whether a key leaves a resource's path at one of its parents' ids. Under another parent, its id may mean another item. */
function hasOtherParent(key: QueryKey, original: QueryKey, path: string): boolean {
  const fork = original.findIndex((part, index) => part !== key[index]);
  return typeof key[fork] === "string" && !!path.split("/").slice(0, -1)[fork]?.includes("{");
}

/** A query's data with `patch` applied to its copy of the resource: in a list, or read with other parameters. */
export function patchCopy(query: Query, editor: Editor, base: unknown, patch: (copy: unknown) => unknown) {
  const { read, write, rules } = editor;
  const [key, original, data] = [query.queryKey, editor.query.queryKey, query.state.data];
  const { operation, headers, infinite } = detailsOf(key) ?? {};
  // Other headers may mean another tenant or language.
  if (!operation || data === undefined || !isEqual(headers, detailsOf(original)?.headers)) return data;
  const path = getOwn(rules.lists, operation);
  const idPath = [rules.id ?? "id"];
  const id = valueAt(base, idPath);
  const isRefreshed = path && matchStale({ ...write, variables: writeVariables(editor) })(query);
  if (!isRefreshed || id == null || hasOtherParent(key, original, read.operation.path)) {
    return isSameResource(query, editor) ? patch(data) : data;
  }
  const patchPage = (page: unknown): unknown => {
    const items = valueAt(page, path);
    const index = Array.isArray(items) ? items.findIndex((item) => valueAt(item, idPath) === id) : -1;
    const at = [...path, String(index)];
    return index < 0 ? page : withValue(page, at, patch(valueAt(page, at)));
  };
  const paged = data as InfiniteData<unknown>;
  return infinite ? { ...paged, pages: paged.pages.map(patchPage) } : patchPage(data);
}
