// Generated options describe their call on their `queryFn`, where it survives being spread or given another key.
// That is how a skeleton answers any hook that takes them, TanStack's own included.
import type { QueryClient, QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../client/fetcher.js";
import type { Variables } from "../client/types.js";
import type { Shape } from "../placeholder/shape.js";

/** What the spec says about an operation's list. */
export interface ListHints {
  /** The path in the variables of what sets the list's length. */
  pageSizeAt?: string[] | undefined;
}

/** An operation and the variables that it is called with. */
export interface OperationCall extends ListHints {
  fetcher: AnyFetcher;
  shape: Shape;
  variables: Variables | undefined;
}

/** How a skeleton answers an infinite query. */
export interface InfiniteCall {
  /** Turns one placeholder response into what the cache would hold. */
  toData(page: unknown): unknown;
  /** The fields that an infinite query's result has beyond a plain one's. */
  result: object;
  start(queryClient: QueryClient, options: { queryKey: QueryKey }): void;
}

export interface ReadCall extends OperationCall {
  /** The generated key, whichever one the app gives the query. */
  generatedKey: QueryKey;
  asInfinite?: InfiniteCall;
}

/** Undefined for options that are hand-written or skipped, or whose response has no known shape. */
export function readCallOf(options: { queryFn?: unknown }): ReadCall | undefined {
  const call = (options.queryFn as { readCall?: ReadCall } | undefined)?.readCall;
  return call?.shape === undefined ? undefined : call;
}
