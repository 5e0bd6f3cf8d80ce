import type { Query, QueryClient } from "@tanstack/react-query";
import { valueAt } from "../../query/value-at.js";
import { refresh } from "./cache.js";
import { isEqual, withValue } from "./changes.js";
import { isShapedAlike, type Original, patchCopies, resourceKey } from "./edit-copies.js";
import { changesOf, type Edit, EditQueue, type Version } from "./edit-queue.js";
import { display, EditedQuery } from "./edited-query.js";
import { lifeOf } from "./forgetting.js";

// Every hook on a resource shares one order of edits, and no two query clients do.
const sessions = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, EditSession>>();

/** The edits of one resource, from the first until all are saved, and the queries that show them. */
export class EditSession {
  readonly queue: EditQueue;
  readonly edited = new Map<Query, EditedQuery>();
  /** Tests for the queries to refresh at the end: once, however many requests it took. */
  readonly stale: ((query: Query) => boolean)[] = [];
  private readonly ending = new AbortController();
  /** Aborts when an edited query is removed or reset. */
  readonly signal: AbortSignal = this.ending.signal;
  private readonly queryClient: QueryClient;
  private readonly original: Original;
  private readonly touched = new Map<string, { path: string[]; version: Version }>();
  private readonly cleanups: (() => void)[];
  private isWriting = false;

  constructor(queryClient: QueryClient, original: Original, onEnd: () => void) {
    this.queryClient = queryClient;
    this.original = original;
    this.queue = new EditQueue({ show: (edits) => this.show(edits), close: (failed) => this.close(failed) });
    // This runs before React hears of the new data, so a refetch never shows without the edits.
    const unsubscribe = queryClient.getQueryCache().subscribe((event) => {
      if (this.isWriting || event.type !== "updated") return;
      const edited = this.edited.get(event.query);
      if (!edited) this.showIn([event.query], "shown");
      else if (edited.hear(event, changesOf(this.queue.unsaved))) this.queue.replay();
    });
    this.cleanups = [unsubscribe, onEnd];
  }

  join(query: Query): EditedQuery {
    const known = this.edited.get(query);
    if (known) return known;
    // Until now it was a copy, which shows the unsaved edits.
    const edited = new EditedQuery(this.queryClient, query, this.follow(query.state.data, "base"));
    this.edited.set(query, edited);
    this.queue.versions.add(edited);
    const life = lifeOf(this.queryClient, query);
    const abort = (): void => this.abort(query, life.reason);
    life.addEventListener("abort", abort);
    this.cleanups.push(() => life.removeEventListener("abort", abort), edited.release);
    return edited;
  }

  /** Changes the cache without taking that for news. */
  quietly(change: () => void): void {
    const was = this.isWriting;
    this.isWriting = true;
    try {
      change();
    } finally {
      this.isWriting = was;
    }
  }

  // Copies follow the original in every field that was edited, so they roll back with it too.
  private follow(copy: unknown, layer: keyof Version): unknown {
    return [...this.touched.values()]
      .filter(({ path, version }) => isShapedAlike(copy, version.base, path))
      .reduce((value, { path, version }) => withValue(value, path, valueAt(version[layer], path)), copy);
  }

  /** What a query holds with the unsaved edits, or without them. */
  private dataOf(query: Query, layer: keyof Version): unknown {
    const edited = this.edited.get(query);
    if (edited) return edited[layer];
    const [first] = this.edited.values();
    return patchCopies(query, this.original, valueAt(first?.base, ["id"]), (copy) =>
      this.follow(copy, layer),
    );
  }

  private showIn(queries: Query[], layer: keyof Version): void {
    this.quietly(() => {
      for (const query of queries) display(query, this.dataOf(query, layer));
    });
  }

  private show(edits: Edit[]): void {
    if (this.signal.aborted) return;
    for (const { changes, version } of edits) {
      for (const { path } of changes) this.touched.set(JSON.stringify(path), { path, version });
    }
    this.showIn(this.queryClient.getQueryCache().getAll(), "shown");
  }

  private abort(forgotten: Query, reason: unknown): void {
    this.queue.rejectWaiting(reason);
    this.ending.abort(reason);
    // Not those that were reset just before: they would get the last user's values.
    const predicate = (query: Query): boolean =>
      query !== forgotten && isEqual(query.state.data, this.dataOf(query, "shown"));
    this.showIn(this.queryClient.getQueryCache().findAll({ predicate }), "base");
    this.detach();
  }

  private detach(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private close(hasFailed: boolean): void {
    this.detach();
    void refresh(this.queryClient, (query) => {
      const edited = this.signal.aborted ? undefined : this.edited.get(query);
      // After a failure the server may hold anything: a conflict, or a request that did arrive.
      return edited ? hasFailed || edited.isStale : this.stale.some((test) => test(query));
    });
  }
}

export function editSession(queryClient: QueryClient, original: Original): EditSession {
  const open = sessions.get(queryClient) ?? new Map<string, EditSession>();
  const key = queryClient.defaultQueryOptions({
    queryKey: resourceKey(original.queryKey, original.rules),
  }).queryHash;
  const session = open.get(key) ?? new EditSession(queryClient, original, () => open.delete(key));
  sessions.set(queryClient, open.set(key, session));
  return session;
}
