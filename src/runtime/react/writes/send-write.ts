import type { Query, QueryClient } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { FetchOptions } from "../../client/types.js";
import { queryKeyOf } from "../../query/key.js";
import { fetchAnswer, ledgerOf } from "../../query/query-fetch.js";
import { isSamePath, type Outcome, storedKey, type Write, withItemId } from "./after-write.js";
import { isRefreshing } from "./cache.js";
import { matchPaths } from "./rules.js";

/** A write whose request is out. */
export interface Flight {
  write: Write;
  /** Never rejects. */
  landed: Promise<unknown>;
  /** For an edit that replaces all of a resource: its query, and the signal that aborts when that is forgotten. */
  replaces: { query: Query; signal: AbortSignal } | undefined;
}

// By the mutation's variables, so that a write no longer counts once the mutation cache is cleared.
const flights = /* @__PURE__ */ new WeakMap<object, Flight>();
let lastWrite = 0;

export const mutationKeyOf = ({ api, operation }: AnyFetcher): string[] => [api.name, operation.id];

export const statusOf = (error: unknown): number => (error as { status?: number } | null)?.status ?? 0;

/** Whether the server said no. After any other failure, the write may have been carried out. */
export const isRefusal = (error: unknown): boolean => statusOf(error) >= 400 && statusOf(error) < 500;

/** Whether the server said yes, and only its answer could not be read. */
export const isAccepted = (error: unknown): boolean => statusOf(error) >= 200 && statusOf(error) < 300;

export const flightsOf = (queryClient: QueryClient): Flight[] =>
  queryClient
    .getMutationCache()
    .getAll()
    .flatMap(({ state }) => flights.get(state.variables as object) ?? []);

export const isAtPathOf = ({ fetcher, variables }: Write, query: Query): boolean =>
  isSamePath(query.queryKey, queryKeyOf(fetcher, variables));

/** Tells which queries a write may change on the server, whatever the caller chose to refresh. */
export function touchedBy(call: Write, data?: unknown): (query: Query) => boolean {
  const write = withItemId(call, data);
  const { invalidates = [], removes = [] } = write.rules;
  const matches = matchPaths(write.fetcher, write.variables, [...invalidates, ...removes]);
  const keys = [queryKeyOf(call.fetcher, call.variables), storedKey(write, data ?? {})];
  return ({ queryKey }) => matches(queryKey) || keys.some((key) => isSamePath(queryKey, key));
}

/** Calls `check` at the last moment: credentials may be awaited, and middleware may replay a request with new ones. */
export function withLastCheck(client: Client<never>, check: (init: RequestInit) => void): Client<never> {
  const { fetch: send = fetch } = client.config;
  return client.extend({
    fetch(url, init) {
      check(init);
      return send(url, init);
    },
  });
}

/** Sends a write, and notes on the queries that it touches that their data is from before it. */
export function sendWrite(
  queryClient: QueryClient,
  write: Write,
  options: FetchOptions,
  replaces?: Flight["replaces"],
): Promise<Outcome> {
  const startedAt = Date.now();
  const before = lastWrite;
  const crossed = new Set<Query>();
  const note = (data?: unknown): void => {
    lastWrite++;
    for (const query of queryClient.getQueryCache().findAll({ predicate: touchedBy(write, data) })) {
      const ledger = ledgerOf(query);
      if ((ledger.written ?? 0) > before) crossed.add(query);
      ledger.written = lastWrite;
    }
  };
  const isCrossed = (query: Query): boolean =>
    crossed.has(query) || query.state.dataUpdatedAt > startedAt || isRefreshing(query.state);

  const outcome = fetchAnswer(write.fetcher, write.variables, options).then(
    (answer) => {
      flights.delete(write.variables);
      note(answer.data);
      return { answer, isCrossed };
    },
    (error: unknown) => {
      flights.delete(write.variables);
      if (!isRefusal(error)) note();
      throw error;
    },
  );
  flights.set(write.variables, { write, replaces, landed: outcome.catch(() => {}) });
  return outcome;
}
