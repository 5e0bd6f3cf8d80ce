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
export interface Answer {
  data: unknown;
  status: number;
  headers: Headers;
}

/** What is known about a cache entry besides TanStack's state. */
export interface Ledger {
  /** The last response that went into it; of an infinite query, the last page fetched. */
  answer?: Answer & { isOfWrite?: boolean };
  /** Numbers the last write that touched it, and the last one that `answer` is sure to reflect. */
  written?: number;
  seen?: number | undefined;
}

const ledgers = /* @__PURE__ */ new WeakMap<Query, Ledger>();

export const ledgerOf = (query: Query): Ledger =>
  ledgers.get(query) ?? (ledgers.set(query, {}).get(query) as Ledger);

/** Whether the server has, or may have, something newer. `setQueryData` clears only TanStack's own flag. */
export const isOutdated = (query: Query): boolean =>
  query.state.isInvalidated || ledgerOf(query).seen !== ledgerOf(query).written;

export async function fetchAnswer(
  fetcher: AnyFetcher,
  variables: Variables,
  options: FetchOptions,
): Promise<Answer> {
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
  const ledger = query ? ledgerOf(query) : {};
  const seen = ledger.written;
  // The browser then asks the server whatever `max-age` said. A header of ours would need a CORS preflight.
  const revalidate = query && isOutdated(query) && { cache: "no-cache" as const };
  const answer = await fetchAnswer(fetcher, variables, { ...revalidate, ...options, signal });
  if (!signal?.aborted) Object.assign(ledger, { answer, seen });
  return answer.data;
}
