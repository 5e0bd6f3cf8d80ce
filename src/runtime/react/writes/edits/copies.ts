import type { InfiniteData, Query, QueryKey } from "@tanstack/react-query";
import { own } from "../../../client/request/serialize.js";
import { valueAt } from "../../../query/value-at.js";
import { detailsOf } from "../affected-queries.js";
import { isEqual, withValue } from "../changes.js";
import type { EditRules } from "../edit-rules.js";
import { pick } from "./body.js";

/** The resource that is being edited, and where else the cache may hold it. */
export interface EditedResource {
  queryKey: QueryKey;
  rules: EditRules;
  /** Whether a query is among those that the write refreshes. */
  isRelated(key: QueryKey): boolean;
}

/** A key without the query parameters that only shape the answer. Those that the write takes may pick the resource. */
export function resourceKey(queryKey: QueryKey, { query = [] }: EditRules): QueryKey {
  const details = detailsOf(queryKey);
  return [...queryKey.slice(0, -1), { ...details, queryParams: pick(details?.queryParams ?? {}, query) }];
}

/** Whether a key leaves a resource's path at one of its parents' ids. Under another parent, its id may mean another item. */
export function hasOtherParent(key: QueryKey, original: QueryKey, path: string): boolean {
  const fork = original.findIndex((part, index) => part !== key[index]);
  return typeof key[fork] === "string" && !!path.split("/").slice(0, -1)[fork]?.includes("{");
}

/** Whether a copy has what the original has along a path: not an expanded object where that has an id. */
export function isShapedAlike(copy: unknown, original: unknown, path: readonly string[]): boolean {
  if (copy == null || original == null) return true;
  if (typeof copy !== typeof original) return false;
  const [key = Array.isArray(copy) ? "0" : undefined, ...rest] = path;
  return key === undefined || isShapedAlike(valueAt(copy, [key]), valueAt(original, [key]), rest);
}

/** A query's data with `patch` applied to its copy of the resource: in a list, or read with other parameters. */
export function patchCopies(
  { queryKey, state: { data } }: Query,
  original: EditedResource,
  base: unknown,
  patch: (copy: unknown) => unknown,
): unknown {
  const details = detailsOf(queryKey);
  const mine = detailsOf(original.queryKey);
  // Other headers may mean another tenant or language.
  if (!details?.operation || data === undefined || !isEqual(details.headers, mine?.headers)) return data;
  const path = own(original.rules.lists, details.operation);
  const idPath = [original.rules.id ?? "id"];
  const id = valueAt(base, idPath);
  if (!path || id == null || !original.isRelated(queryKey)) {
    const isVariant = isEqual(
      resourceKey(queryKey, original.rules),
      resourceKey(original.queryKey, original.rules),
    );
    return isVariant ? patch(data) : data;
  }
  const patchPage = (page: unknown): unknown => {
    const items = valueAt(page, path);
    const index = Array.isArray(items) ? items.findIndex((item) => valueAt(item, idPath) === id) : -1;
    const at = [...path, String(index)];
    return index < 0 ? page : withValue(page, at, patch(valueAt(page, at)));
  };
  if (!details.infinite) return patchPage(data);
  return { ...(data as InfiniteData<unknown>), pages: (data as InfiniteData<unknown>).pages.map(patchPage) };
}
