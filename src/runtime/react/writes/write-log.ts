import type { Mutation, Query, QueryCache, QueryClient } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { FetchOptions, Variables } from "../../client/types.js";
import { type CachedResponse, fetchResponse, lastResponses, writeLogs } from "../../query/query-fetch.js";
import { AcceptedWrites } from "./accepted-writes.js";
import { matchTouched, type QueryPredicate, type Write } from "./affected-queries.js";
import { isClientError } from "./errors.js";
import { afterFetch, beforeReset, isFetchResult, persistQuery, stopFetch } from "./tanstack-internals.js";
import { WriteOrder } from "./write-order.js";

export interface WriteResult {
  response: CachedResponse;
  /** Whether a query was also written or fetched meanwhile, so that only the server knows which is newer. */
  hasRaced: QueryPredicate;
  /** Whether another write that touches a query has ended since this one was sent. */
  wasAlsoWritten: QueryPredicate;
}

interface QueryRecord {
  /** When the last write that may have changed its data ended. */
  writtenAt: number;
  /** The log's `clearedAt` when the query was added or last reset. It tells whether a sign-out came before that. */
  readonly addedAfter: number;
  readonly accepted: AcceptedWrites;
  removal?: AbortController;
}

/**
 * One query client's record of the order of its writes, which queries they have outdated, and when the user signed
 * out. Writes are sent and cached through it. Clearing, removing or resetting queries all count as signing out, as
 * apps use each for that.
 */
export class WriteLog {
  /** A logical clock, which ticks when a write ends and when a query is removed or reset. */
  now = 0;
  /** When a query was last removed or reset. */
  clearedAt = 0;
  readonly queryClient: QueryClient;
  readonly queries: QueryCache;
  readonly order: WriteOrder;
  private readonly records = new WeakMap<Query, QueryRecord>();

  constructor(queryClient: QueryClient) {
    this.queryClient = queryClient;
    this.queries = queryClient.getQueryCache();
    this.order = new WriteOrder(queryClient.getMutationCache());
    for (const query of this.queries.getAll()) this.recordOf(query);
    this.queries.subscribe((event) => {
      const { type, query } = event;
      if (type === "added") this.recordOf(query);
      if (type === "removed") this.recordRemoval(query);
      const response = isFetchResult(event) && lastResponses.get(query);
      if (response) this.recordOf(query).accepted.recordRead(response);
    });
  }

  recordOf(query: Query): QueryRecord {
    if (!this.records.has(query)) {
      this.records.set(query, { writtenAt: 0, addedAfter: this.clearedAt, accepted: new AcceptedWrites() });
      beforeReset(query, () => this.recordRemoval(query));
    }
    return this.records.get(query) as QueryRecord;
  }

  /** Whether the server has, or may have, something newer. `setQueryData` clears only TanStack's own flag. */
  isOutdated(query: Query): boolean {
    const { sentAt = 0, mayBeStale = false } = lastResponses.get(query) ?? {};
    return query.state.isInvalidated || mayBeStale || this.recordOf(query).writtenAt > sentAt;
  }

  /** Aborts when the query is removed or reset. After a reset the query has a new signal. */
  queryRemovalSignal(query: Query): AbortSignal {
    const record = this.recordOf(query);
    record.removal ??= new AbortController();
    return record.removal.signal;
  }

  /** Each call of a write has its own variables object. Its mutation is gone once the mutation cache is cleared. */
  findMutation(variables: Variables): Mutation | undefined {
    const mutations = this.queryClient.getMutationCache().getAll();
    return mutations.find(({ state }) => state.variables === variables);
  }

  /** Sends a write, and marks the data of the queries that it may change as outdated. */
  send(write: Write, options: FetchOptions): Promise<WriteResult> {
    const [sentAt, sentAtMs] = [this.now, Date.now()];
    const alsoWritten = new Set<Query>();
    let endedAt = 0;
    const markWritten = (data?: unknown): void => {
      endedAt = ++this.now;
      for (const query of this.queries.findAll({ predicate: matchTouched(write, data) })) {
        const record = this.recordOf(query);
        if (record.writtenAt > sentAt) alsoWritten.add(query);
        record.writtenAt = this.now;
      }
    };
    const wasAlsoWritten: QueryPredicate = (query) =>
      alsoWritten.has(query) || this.recordOf(query).writtenAt > endedAt;
    const hasRaced: QueryPredicate = (query) => {
      const { dataUpdatedAt, isInvalidated, fetchStatus } = query.state;
      return wasAlsoWritten(query) || dataUpdatedAt > sentAtMs || (isInvalidated && fetchStatus !== "idle");
    };

    return fetchResponse(write.fetcher, write.variables, options).then(
      (response) => {
        markWritten(response.data);
        return { response: { ...response, sentAt: this.now, isFromWrite: true }, hasRaced, wasAlsoWritten };
      },
      (error: unknown) => {
        if (!isClientError(error)) markWritten();
        throw error;
      },
    );
  }

  /** Marks queries stale and refetches those on screen. Their data stays, so nothing suspends. */
  refresh(predicate: QueryPredicate): Promise<void> {
    for (const query of this.queries.findAll({ predicate })) {
      // TanStack restarts neither a first load nor a prefetch, and takes its response as fresh though it
      // may be from before the write.
      if (query.state.fetchStatus === "idle" || (query.isActive() && query.state.data !== undefined))
        continue;
      afterFetch(query, () => this.queryClient.invalidateQueries({ predicate: (other) => other === query }));
    }
    return this.queryClient.invalidateQueries({ predicate });
  }

  /** Caches server data with `setQueryData`, so that other tabs and persisters get it. Cancels any older request first. */
  store(query: Query, data: unknown, response?: CachedResponse): void {
    stopFetch(query);
    if (response) lastResponses.set(query, response);
    this.queryClient.setQueryData(query.queryKey, data);
    persistQuery(this.queryClient, query);
  }

  private recordRemoval(query: Query): void {
    const { removal, writtenAt } = this.recordOf(query);
    this.clearedAt = ++this.now;
    this.records.set(query, { writtenAt, addedAfter: this.clearedAt, accepted: new AcceptedWrites() });
    lastResponses.delete(query);
    removal?.abort();
  }
}

export const mutationKeyOf = ({ api, operation }: AnyFetcher): string[] => [api.name, operation.id];

export function writeLogOf(queryClient: QueryClient): WriteLog {
  const cache = queryClient.getQueryCache();
  if (!writeLogs.has(cache)) writeLogs.set(cache, new WriteLog(queryClient));
  return writeLogs.get(cache) as WriteLog;
}
