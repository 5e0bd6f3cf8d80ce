import type { InfiniteData, Query, QueryCache } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import { mainListOf } from "../../placeholder/list.js";
import type { KeyDetails } from "../../query/key.js";
import { parameterAt } from "../../query/value-at.js";
import type { SkeletonRequest } from "./context.js";

/** An operation and the variables that it is called with. */
export type Subject = Pick<SkeletonRequest, "fetcher" | "shape" | "variables" | "sizeParam">;

/** More rows than this are far below the fold, and would only make the skeleton slow. */
const MOST_ROWS = 200;

/** By cache, so that two requests to one server share nothing. */
const lengths = /* @__PURE__ */ new WeakMap<QueryCache, Map<AnyFetcher, number | undefined>>();

/** The first call reads the cache and then follows it, so a length outlives the query that it came from. */
function lastSeen(cache: QueryCache, { fetcher, shape }: Subject): number | undefined {
  const seen = lengths.get(cache) ?? new Map<AnyFetcher, number | undefined>();
  lengths.set(cache, seen);
  if (!seen.has(fetcher)) {
    seen.set(fetcher, undefined);
    const note = ({ queryKey, state }: Query): void => {
      const details = queryKey.at(-1) as (KeyDetails & { infinite?: true }) | undefined;
      if (queryKey[0] !== fetcher.api.name || details?.operation !== fetcher.operation.id) return;
      const response = details.infinite
        ? (state.data as InfiniteData<unknown> | undefined)?.pages[0]
        : state.data;
      const length = mainListOf(shape, response)?.length;
      // An empty list would make a skeleton with nothing in it.
      if (length) seen.set(fetcher, length);
    };
    [...cache.getAll()].sort((a, b) => a.state.dataUpdatedAt - b.state.dataUpdatedAt).forEach(note);
    cache.subscribe((event) => {
      if (event.type === "added" || event.type === "observerAdded") note(event.query);
      else if (event.type === "updated" && event.action.type === "success") note(event.query);
    });
  }
  return seen.get(fetcher);
}

/** The page-size variable, else the length last seen in `cache`. Without either, the shape decides. */
export function guessLength(subject: Subject, cache: QueryCache | undefined): number | undefined {
  const seen = cache && lastSeen(cache, subject);
  const size = Number(subject.sizeParam && parameterAt(subject.variables?.queryParams, subject.sizeParam));
  const length = Number.isInteger(size) && size > 0 ? size : seen;
  return length && Math.min(length, MOST_ROWS);
}
