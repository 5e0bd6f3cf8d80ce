import type { Query, QueryCache, QueryClient, QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables } from "../client/types.js";

/** What TanStack gives a query function. A caller of its own may give only the signal. */
export interface QueryContext {
  signal: AbortSignal;
  client?: QueryClient;
  queryKey?: QueryKey;
}

/** A successful response, as the server gave it. */
export interface ServerResponse {
  data: unknown;
  status: number;
  headers: Headers;
}

export interface CachedResponse extends ServerResponse {
  /** The write log's time when the request went out. The data reflects every write up to then. */
  sentAt?: number | undefined;
  isFromWrite?: boolean;
  /** Set when the server's value may have changed since this response. */
  mayBeStale?: boolean;
}

/** The last response that went into each query; of an infinite query, the last page fetched. */
export const lastResponses = /* @__PURE__ */ new WeakMap<Query, CachedResponse>();

interface WriteLogForReads {
  now: number;
  isOutdated(query: Query): boolean;
}

/**
 * A cache gets its log from its first write or edit hook, so that reads do not bundle the class. The key is not the
 * client, which `keepPrevious` wraps.
 */
export const writeLogs = /* @__PURE__ */ new WeakMap<QueryCache, WriteLogForReads>();

export async function fetchResponse(
  fetcher: AnyFetcher,
  variables: Variables,
  options: FetchOptions,
): Promise<ServerResponse> {
  let last!: Response;
  const onResponse = (response: Response): void => {
    last = response;
    options.onResponse?.(response);
  };
  const data = await fetcher(variables, { ...options, onResponse });
  return { data, status: last.status, headers: last.headers };
}

/** Sends one request of a query, plain or paged. */
export async function queryFetch(
  fetcher: AnyFetcher,
  variables: Variables,
  options: FetchOptions | undefined,
  { signal, client, queryKey }: QueryContext,
): Promise<unknown> {
  const cache = client?.getQueryCache();
  // Found by the key's identity, because a query may have its own `queryKeyHashFn`.
  const query = cache?.getAll().find((each) => each.queryKey === queryKey);
  const log = writeLogs.get(cache as QueryCache);
  const sentAt = log?.now;
  const dataBefore = query?.state.data;
  // `no-cache` makes the browser revalidate in spite of `max-age`. A header of ours would need a CORS preflight.
  const revalidate = query &&
    (log?.isOutdated(query) ?? query.state.isInvalidated) && { cache: "no-cache" as const };
  const response = await fetchResponse(fetcher, variables, { ...revalidate, ...options, signal });
  // Data that came in meanwhile, as from another tab, may be newer than this response.
  if (query && !signal?.aborted)
    lastResponses.set(query, { ...response, sentAt, mayBeStale: query.state.data !== dataBefore });
  return response.data;
}
