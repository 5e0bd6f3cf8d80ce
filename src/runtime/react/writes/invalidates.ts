import { matchQuery, type Query, type QueryFilters, type QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { KeyDetails } from "../../query/key.js";

/** A generated `…Query` function stands for that read with any variables; its result, for those variables. */
export type InvalidationTarget =
  | { readonly fetcher: Pick<AnyFetcher, "api" | "operation"> }
  | Pick<QueryFilters, "queryKey" | "exact" | "predicate">;

/** A list adds to the generated rules, `only` replaces them, and `false` leaves the cache alone. */
export type Invalidation = readonly InvalidationTarget[] | { only: readonly InvalidationTarget[] } | false;

export type Invalidates<V, D> = Invalidation | ((data: D, variables: V) => Invalidation);

export interface RefreshOptions<V, D> {
  /** Changes which queries this write refreshes. */
  invalidates?: Invalidates<V, D> | undefined;
  /** Stays pending until the queries on screen have refetched. */
  awaitRefresh?: boolean | undefined;
}

/** The last part of a generated key. Any other key has no `operation` there. */
export const detailsOf = (queryKey: QueryKey): Partial<KeyDetails & { infinite: true }> | undefined =>
  queryKey.at(-1) as KeyDetails | undefined;

export const matchTarget = (target: InvalidationTarget, query: Query): boolean =>
  "fetcher" in target
    ? query.queryKey[0] === target.fetcher.api.name &&
      detailsOf(query.queryKey)?.operation === target.fetcher.operation.id
    : matchQuery(target, query);
