import type { Mutation, Query, QueryClient } from "@tanstack/react-query";
import type { Variables } from "../../client/types.js";
import { lastResponses, writeLogs } from "../../query/query-fetch.js";
import type { Write } from "./affected-queries.js";
import { beforeReset } from "./tanstack-internals.js";

export interface PendingWrite extends Write {
  /** Set for a resumed write that may still be waiting for its turn. */
  isQueued?: boolean;
  /** Resolves when the write has ended, in whatever way. */
  done: Promise<unknown>;
}

interface QueryRecord {
  /** When the last write that may have changed its data ended. */
  writtenAt: number;
  /** The log's `clearedAt` when it was added or last reset. */
  readonly addedAfter: number;
  removal?: AbortController;
}

/**
 * One query client's record of which writes are pending, which queries they have outdated, and when the user signed
 * out. Apps sign out by clearing, removing or resetting queries, so each of these counts as signing out.
 */
export class WriteLog {
  /** A logical clock, which ticks when a write ends and when a query is removed or reset. */
  now = 0;
  /** When a query was last removed or reset. */
  clearedAt = 0;
  private readonly queries = new WeakMap<Query, QueryRecord>();
  private readonly pending = new Set<PendingWrite>();
  private readonly queryClient: QueryClient;

  constructor(queryClient: QueryClient) {
    this.queryClient = queryClient;
    const cache = queryClient.getQueryCache();
    for (const query of cache.getAll()) this.recordOf(query);
    cache.subscribe(({ type, query }) => {
      if (type === "added") this.recordOf(query);
      if (type === "removed") this.clear(query);
    });
  }

  recordOf(query: Query): QueryRecord {
    if (!this.queries.has(query)) {
      this.queries.set(query, { writtenAt: 0, addedAfter: this.clearedAt });
      beforeReset(query, () => this.clear(query));
    }
    return this.queries.get(query) as QueryRecord;
  }

  /** Whether the server has, or may have, something newer. `setQueryData` clears only TanStack's own flag. */
  isOutdated(query: Query): boolean {
    const { sentAt = 0, isInDoubt = false } = lastResponses.get(query) ?? {};
    return query.state.isInvalidated || isInDoubt || this.recordOf(query).writtenAt > sentAt;
  }

  /** Aborts when the query is removed or reset. After a reset the query has a new signal. */
  queryRemovalSignal(query: Query): AbortSignal {
    const record = this.recordOf(query);
    record.removal ??= new AbortController();
    return record.removal.signal;
  }

  /** Each call of a write has its own variables object. Its mutation is gone once the mutation cache is cleared. */
  findMutation(variables: Variables): Mutation | undefined {
    return this.queryClient
      .getMutationCache()
      .findAll({ predicate: ({ state }) => state.variables === variables })[0];
  }

  /** Counts a write as pending until `result` settles. */
  addPending(write: Omit<PendingWrite, "done">, result: Promise<unknown>): void {
    const remove = (): boolean => this.pending.delete(entry);
    const entry: PendingWrite = { ...write, done: result.then(remove, remove) };
    this.pending.add(entry);
  }

  /** Oldest first, and without those from before the mutation cache was cleared. */
  pendingWrites(): PendingWrite[] {
    return [...this.pending].filter(({ variables }) => this.findMutation(variables));
  }

  private clear(query: Query): void {
    const { removal, writtenAt } = this.recordOf(query);
    this.clearedAt = ++this.now;
    this.queries.set(query, { writtenAt, addedAfter: this.clearedAt });
    lastResponses.delete(query);
    removal?.abort();
  }
}

export function writeLogOf(queryClient: QueryClient): WriteLog {
  if (!writeLogs.has(queryClient)) writeLogs.set(queryClient, new WriteLog(queryClient));
  return writeLogs.get(queryClient) as WriteLog;
}
