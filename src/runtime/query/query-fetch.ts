import type { Query, QueryClient, QueryKey } from "@tanstack/react-query";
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
  isOfWrite?: boolean;
  /** Set when something shows that the server may have moved on since. */
  isInDoubt?: boolean;
}

/** The last response that went into each query; of an infinite query, the last page fetched. */
export const lastResponses = /* @__PURE__ */ new WeakMap<Query, CachedResponse>();

/** What a read needs of a client's write log. The first write makes the log, so reads do not bundle it. */
export const writeLogs = /* @__PURE__ */ new WeakMap<
  object,
  { now: number; isOutdated(query: Query): boolean }
>();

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
  // Not by hash, which a query may make in its own way.
  const query = client
    ?.getQueryCache()
    .getAll()
    .find((each) => each.queryKey === queryKey);
  const log = writeLogs.get(client as QueryClient);
  const sentAt = log?.now;
  // The browser then asks the server whatever `max-age` said. A header of ours would need a CORS preflight.
  const revalidate = query &&
    (query.state.isInvalidated || log?.isOutdated(query)) && { cache: "no-cache" as const };
  const response = await fetchResponse(fetcher, variables, { ...revalidate, ...options, signal });
  if (query && !signal?.aborted) lastResponses.set(query, { ...response, sentAt });
  return response.data;
}
