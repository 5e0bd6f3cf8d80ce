import type { Query, QueryClient } from "@tanstack/react-query";
import { valueAt } from "../../query/value-at.js";
import { isRefreshing, refresh } from "./cache.js";
import { isEqual, withValue } from "./changes.js";
import { type Original, patchCopies } from "./edit-copies.js";
import { EditQueue } from "./edit-queue.js";

/** The edits of one cached resource, from the first until all are saved. */
export interface EditSession {
  queue: EditQueue;
  /** Tests for the queries to refresh at the end: once, however many requests it took. */
  stale: ((query: Query) => boolean)[];
}

// By cache entry, so every component shares one order of edits and no two query clients do.
const sessions = /* @__PURE__ */ new WeakMap<Query, EditSession>();

function openSession(queryClient: QueryClient, query: Query, original: Original): EditSession {
  const cache = queryClient.getQueryCache();
  const touched = new Map<string, string[]>();
  let shown = query.state.data;
  let isShowing = false;
  // Set when other news of the resource crossed a request, so that its answer may not be the last word.
  let isInDoubt = false;

  /** An unsaved value makes a query no fresher than it was. */
  function display(target: Query, data: unknown): void {
    const { data: before, dataUpdatedAt, isInvalidated } = target.state;
    if (isEqual(before, data)) return;
    isShowing = true;
    target.setData(data, { manual: true, updatedAt: dataUpdatedAt });
    if (isInvalidated) target.invalidate();
    isShowing = false;
  }

  // Copies follow the original in every field that was edited, so they roll back with it too.
  const follow = (copy: unknown): unknown =>
    [...touched.values()].reduce((value, path) => withValue(value, path, valueAt(shown, path)), copy);
  const showCopies = (other: Query): void =>
    display(other, patchCopies(other, original, valueAt(shown, ["id"]), follow));

  // This runs before React hears of the new data, so a refetch never shows without the edits.
  const unsubscribe = cache.subscribe((event) => {
    if (isShowing || event.type !== "updated" || event.action.type !== "success") return;
    if (event.query !== query) return showCopies(event.query);
    isInDoubt = true;
    queue.rebase(query.state.data);
  });

  const stale: EditSession["stale"] = [];
  const queue = new EditQueue(shown, {
    show(value, changes) {
      shown = value;
      for (const { path } of changes) touched.set(JSON.stringify(path), path);
      // The entry is gone when the resource was deleted or the cache cleared.
      if (cache.get(query.queryHash) !== query) return;
      display(query, value);
      for (const other of cache.getAll()) if (other !== query) showCopies(other);
    },
    settled() {
      if (stale.length === 0 || query.state.data === undefined) return;
      isInDoubt ||= isRefreshing(query.state);
      void query.cancel({ revert: true });
    },
    close(hasFailed) {
      unsubscribe();
      sessions.delete(query);
      // After a failure the server may hold anything: a conflict, or a request that did arrive.
      void refresh(
        queryClient,
        (other) => ((hasFailed || isInDoubt) && other === query) || stale.some((test) => test(other)),
      );
    },
  });
  return { queue, stale };
}

export function editSession(queryClient: QueryClient, query: Query, original: Original): EditSession {
  const session = sessions.get(query) ?? openSession(queryClient, query, original);
  sessions.set(query, session);
  return session;
}
