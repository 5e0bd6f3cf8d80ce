import type { InfiniteData, Query, QueryKey } from "@tanstack/react-query";
import { getOwn } from "../../../client/request/serialize.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import { keyDetailsOf, matchStale } from "../affected-queries.js";
import { isEqual } from "../changes.js";
import { type Editor, pick, variablesForWrite } from "./request.js";

/** A query key with only those query parameters that the write takes too. The others only shape the response. */
export function resourceKeyOf(queryKey: QueryKey, { rules: { query = [] } }: Editor): QueryKey {
  const details = keyDetailsOf(queryKey);
  return [...queryKey.slice(0, -1), { ...details, queryParams: pick(details?.queryParams ?? {}, query) }];
}

export const isSameResource = ({ queryKey }: Query, editor: Editor): boolean =>
  isEqual(resourceKeyOf(queryKey, editor), resourceKeyOf(editor.query.queryKey, editor));

/** True for keys such as `/shops/1/pets` and `/shops/2/pets`. Under another parent, the same id may be another item. */
function hasOtherParent(key: QueryKey, original: QueryKey, path: string): boolean {
  const fork = original.findIndex((part, index) => part !== key[index]);
  return typeof key[fork] === "string" && !!path.split("/").slice(0, -1)[fork]?.includes("{");
}

/** A query's data with `patch` applied to its copy of the resource: in a list, or read with other parameters. */
export function patchCopy(query: Query, editor: Editor, base: unknown, patch: (copy: unknown) => unknown) {
  const { read, write, rules } = editor;
  const [key, original, data] = [query.queryKey, editor.query.queryKey, query.state.data];
  const { operation, headers, infinite } = keyDetailsOf(key) ?? {};
  // Other headers may mean another tenant or language.
  if (!operation || data === undefined || !isEqual(headers, keyDetailsOf(original)?.headers)) return data;
  const path = getOwn(rules.lists, operation);
  const idPath = [rules.id ?? "id"];
  const id = valueAt(base, idPath);
  const isRefreshed = path && matchStale({ ...write, variables: variablesForWrite(editor) })(query);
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
