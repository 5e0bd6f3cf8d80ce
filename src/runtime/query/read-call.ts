// Generated options describe their call on their `queryFn`, where it survives being spread or given another key. An app's
// own options do so through `skeletonOptions`. That is how a skeleton answers any hook, TanStack's own included.
import type { InfiniteData, QueryClient, QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../client/fetcher.js";
import type { Variables } from "../client/types.js";
import type { PlaceholderOptions } from "../placeholder/override.js";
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
  /** The fields that an infinite query's result has beyond a plain one's. */
  result: object;
  start(queryClient: QueryClient, options: { queryKey: QueryKey }): void;
}

export interface ReadCall extends OperationCall, PlaceholderOptions<unknown> {
  /** A key in the generated form, whichever one the app gives the query. */
  generatedKey: QueryKey;
  asInfinite?: InfiniteCall | undefined;
  /** Set if the `queryFn` is the app's own. Its variables are then unknown. */
  isHandWritten?: boolean;
  /** Turns a response into what that `queryFn` returns, and back as far as its sizes go. */
  toData?: ((response: unknown) => unknown) | undefined;
  toResponse?: ((data: unknown) => unknown) | undefined;
}

/** Query options, with the client's defaults filled in. */
export interface DescribedOptions {
  queryFn?: unknown;
  queryHash?: string | undefined;
  getNextPageParam?: unknown;
  /** Set by `skeletonOptions`. `generated` is what a generated `queryFn` says. */
  describeCall?(options: DescribedOptions, generated: ReadCall | undefined): ReadCall;
}

/** Undefined for options that name no operation, or whose response has no known shape. */
export function readCallOf(options: DescribedOptions): ReadCall | undefined {
  const generated = (options.queryFn as { readCall?: ReadCall } | undefined)?.readCall;
  const call = options.describeCall?.(options, generated) ?? generated;
  return call?.shape === undefined ? undefined : call;
}

/** The response behind a query's data, or behind its first page. Undefined if the data does not tell. */
export function responseBehind({ toResponse }: Pick<ReadCall, "toResponse">, data: unknown): unknown {
  // Told by the data, since a hydrated query has no paging options until a hook observes it.
  const { pages, pageParams } = Object(data) as Partial<InfiniteData<unknown>>;
  const page = pageParams ? pages?.[0] : data;
  return toResponse ? toResponse(page) : page;
}
