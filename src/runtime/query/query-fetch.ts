import type { QueryClient, QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables } from "../client/types.js";

/** What TanStack gives a query function. A caller of its own may give only the signal. */
export interface QueryContext {
  signal: AbortSignal;
  client?: QueryClient;
  queryKey?: QueryKey;
}

/** Sends one request of a query, plain or paged. */
export function queryFetch(
  fetcher: AnyFetcher,
  variables: Variables,
  options: FetchOptions | undefined,
  { signal }: QueryContext,
): Promise<unknown> {
  return fetcher(variables, { ...options, signal });
}
