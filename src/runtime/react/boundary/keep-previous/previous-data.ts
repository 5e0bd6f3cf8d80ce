import type { Query, QueryCache, QueryObserverOptions } from "@tanstack/react-query";
import { readCallOf } from "../../../query/read-call.js";
import { mostSimilarQuery, resourceHashOf } from "./similar-query.js";

/** An edit hook sets `needsOwnData`, as it would save the previous query's data to the new one. */
type ReadOptions = QueryObserverOptions & { needsOwnData?: true };

/**
 * Answers a boundary's suspense reads with the data that it last showed for them, while their new page or filter
 * loads. Under another path that data would be another resource's, which a form could save under the new id, so
 * such a read stays suspended.
 */
export class PreviousData {
  private readonly cache: QueryCache;
  /** The `placeholderData` options that this has made, by which it knows the boundary's observers. */
  private readonly ownPlaceholders = new WeakSet<object>();
  /** For each query that is loading, the query whose data stands in for it. */
  private readonly standIns = new Map<Query, Query>();
  /** The hashes that hooks have asked for, in order. Undefined unless it is answering. */
  private asked: string[] | undefined;

  constructor(cache: QueryCache) {
    this.cache = cache;
  }

  start(): void {
    this.asked ??= [];
  }

  stop(): void {
    this.asked = undefined;
    this.standIns.clear();
  }

  /** TanStack's suspense hooks drop a `placeholderData` option, but heed one that the client adds. */
  withPlaceholder(options: ReadOptions): QueryObserverOptions {
    if (!options.suspense || options.needsOwnData || !readCallOf(options)) return options;
    this.asked?.push(options.queryHash as string);
    const placeholderData = (_: unknown, lastQuery?: Query): unknown => this.answer(options, lastQuery);
    this.ownPlaceholders.add(placeholderData);
    return { ...options, placeholderData };
  }

  /** `"interrupted"` means that old data is on screen for a query that was cancelled, removed or reset. */
  status(): "loading" | "done" | "interrupted" {
    const waiting = [...this.standIns].filter(
      ([query]) => query.state.status === "pending" && this.isShown(query),
    );
    const isInterrupted = ([query, standIn]: [Query, Query]): boolean =>
      query.state.fetchStatus === "idle" ||
      this.cache.get(query.queryHash) !== query ||
      standIn.state.data === undefined;
    if (waiting.some(isInterrupted)) return "interrupted";
    return waiting.length > 0 ? "loading" : "done";
  }

  private isShown(query: Query): boolean {
    return query.observers.some(({ options }) => this.ownPlaceholders.has(options.placeholderData as object));
  }

  private answer(options: ReadOptions, lastQuery: Query | undefined): unknown {
    const query = this.cache.get(options.queryHash as string);
    if (!this.asked || !query) return undefined;
    const standIn = this.standIns.get(query) ?? this.findStandIn(options, lastQuery, this.asked);
    if (standIn) this.standIns.set(query, standIn);
    return standIn?.state.data;
  }

  /** Only queries that are in the cache count, so nothing from before a sign-out is found. */
  private findStandIn(
    options: ReadOptions,
    lastQuery: Query | undefined,
    asked: string[],
  ): Query | undefined {
    const withData = (query: Query): Query | undefined =>
      query.state.data === undefined ? this.standIns.get(query) : query;
    const resource = resourceHashOf(options);
    const shown = this.cache
      .getAll()
      .filter(
        (query) => this.isShown(query) && withData(query) && resourceHashOf(query.options) === resource,
      );
    if (lastQuery && shown.includes(lastQuery)) return withData(lastQuery);

    // `useSuspenseQueries` makes a new observer for a new key, which knows no last query. It does ask for all of its
    // keys again before it reads one, so the query that this one replaces is among those that it has left out.
    const askedSince = asked.slice(asked.indexOf(options.queryHash as string));
    const dropped = shown.filter(({ queryHash }) => !askedSince.includes(queryHash));
    const replaced = mostSimilarQuery(dropped, options);
    // So that it does not stand in for the hook's next query too.
    if (replaced) asked.push(replaced.queryHash);
    return replaced && withData(replaced);
  }
}
