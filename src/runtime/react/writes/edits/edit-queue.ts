import { type Query, type QueryCacheNotifyEvent, replaceEqualDeep } from "@tanstack/react-query";
import { type CachedResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import type { QueryTest } from "../affected-queries.js";
import { applyChanges, type Change, changesBetween, conflictsWith, isEqual, overlaps } from "../changes.js";
import { isRefusal, signOutError, statusOf } from "../errors.js";
import { isFetchResult, persistQuery, retain, showData } from "../tanstack-internals.js";
import type { WriteLog } from "../write-log.js";
import { isShapedAlike, patchCopy, resourceKey } from "./copies.js";
import type { Editor } from "./request.js";
import { type Batch, changesOf, type QueuedEdit, saveBatch, updateVariables } from "./save-batch.js";

/** The data of a query that is being edited. */
export interface Layers {
  /** Without the unsaved edits. */
  base: unknown;
  /** With them. */
  shown: unknown;
  /** The last changes that the server accepted but has not shown, and the query's `writtenAt` after them. */
  unconfirmed?: { writtenAt: number; changes: Change[] } | undefined;
  /** Whether `base` came from the server after the first of these edits was made. */
  isFresh?: boolean;
}

/** Whether sending less could succeed. No part of an edit is to blame for these statuses. */
const mayBlameOneEdit = (error: unknown): boolean =>
  isRefusal(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

/**
 * Whether the edits of two hooks can share a request. Only the first request is stored while offline, so options that
 * are written inline must not part them. A batch is sent with its hook's latest options.
 */
function sendsAlike(a: Editor, b: Editor): boolean {
  const [one, other] = [a.input.options, b.input.options];
  return (
    a.rules === b.rules &&
    a.write === b.write &&
    one.client === other.client &&
    isEqual([one.write, one.invalidates], [other.write, other.invalidates])
  );
}

/** Runs an updater again if the value that it changed is now another, or if it changed nothing. */
function rerunIfOutdated(edit: QueuedEdit, current: unknown): void {
  const isIdle = edit.changes.every(({ before, after }) => isEqual(before, after));
  const isOutdated = isIdle || edit.changes.some((change) => conflictsWith(current, change));
  if (edit.rerun && isOutdated) edit.changes = edit.rerun(current);
}

/**
 * One resource's edits, from the first until all are saved. The cache shows the server's data with the unsaved edits
 * on top, so a response can only replace what lies below them. One request is under way at a time.
 */
export class EditQueue {
  /** The queries that the edits were made through. Any other that holds the resource has a copy. */
  readonly edited = new Map<Query, Layers>();
  /** The queries to refresh at the end: once, however many requests it took. */
  readonly stale: QueryTest[] = [];
  /** Aborts when an edited query is removed or reset, or the paused mutation is removed. */
  readonly removal = new AbortController();
  private readonly batches: Batch[] = [];
  private readonly editedPaths = new Map<string, { path: string[]; layers: Layers }>();
  private readonly cleanups: (() => void)[];
  /** The hook that made the first edit. */
  private readonly editor: Editor;
  private ownWrites = 0;

  constructor(editor: Editor, onEnd: () => void) {
    this.editor = editor;
    const unsubscribe = editor.log.queryClient.getMutationCache().subscribe(({ type, mutation }) => {
      // TanStack never resumes a paused mutation that has left its cache, so the queue would wait for good.
      const isOwn = type === "removed" && mutation.state.variables === this.batches[0]?.variables;
      if (isOwn && mutation.state.isPaused) this.abort();
    });
    this.cleanups = [editor.log.queries.subscribe((event) => this.onCacheEvent(event)), unsubscribe, onEnd];
    // Later, so that the edits of one event share a request.
    queueMicrotask(() => void this.drain());
  }

  layersOf({ log, query }: Editor): Layers {
    const known = this.edited.get(query);
    if (known) return known;
    const signal = log.queryRemovalSignal(query);
    const abort = (): void => this.abort(query);
    signal.addEventListener("abort", abort);
    // Garbage collection would look like signing out, and drop the edits of a view that has closed.
    this.cleanups.push(() => signal.removeEventListener("abort", abort), retain(log.queryClient, query));
    // Until now it was a copy, which shows the unsaved edits.
    const layers = { base: this.patch(query.state.data, "base"), shown: query.state.data };
    this.edited.set(query, layers);
    return layers;
  }

  /** Adds an edit to the last batch if that is sent alike, or else to a new one. */
  add(edit: QueuedEdit, editor: Editor, layers: Layers): void {
    let batch = this.batches.at(-1);
    if (!batch?.isOpen || batch.isLocked || batch.layers !== layers || !sendsAlike(batch, editor)) {
      batch = { ...editor, queue: this, layers, isOpen: true, edits: [], variables: {} };
      this.batches.push(batch);
    }
    batch.edits.push(edit);
    this.apply(edit, layers);
    if (editor.log.findMutation(batch.variables)) updateVariables(batch);
    this.show();
  }

  /** Caches what the server has, and puts the unsaved edits back on top before React renders. */
  storeBase(query: Query, base: unknown, response?: CachedResponse): void {
    Object.assign(this.edited.get(query) as Layers, { base, isFresh: !!response });
    this.writeUnobserved(() => this.editor.log.store(query, base, response));
    this.replay();
  }

  /** Puts the unsaved edits on top of the server's data again. */
  private replay(): void {
    if (this.removal.signal.aborted) return;
    for (const layers of this.edited.values()) layers.shown = layers.base;
    for (const batch of this.batches) {
      for (const edit of batch.edits) {
        try {
          if (!batch.isLocked) rerunIfOutdated(edit, batch.layers.shown);
          this.apply(edit, batch.layers);
        } catch (error) {
          batch.edits = batch.edits.filter((each) => each !== edit);
          edit.reject(error);
        }
      }
    }
    this.show();
  }

  // This runs before React hears of the new data, so a refetch never shows without the edits.
  private onCacheEvent(event: QueryCacheNotifyEvent): void {
    if (this.ownWrites > 0 || event.type !== "updated") return;
    const layers = this.edited.get(event.query);
    if (!layers) {
      this.show([event.query]);
      return;
    }
    const { data } = event.query.state;
    const response = lastResponses.get(event.query);
    if (!isFetchResult(event) && isEqual(data, layers.shown)) return;
    if (isFetchResult(event) || isEqual(data, response?.data)) layers.base = data;
    else {
      // `setQueryData`, hydration or another tab. The value may be built on the unsaved edits, so only the rest counts.
      const unsaved = this.batches.flatMap(changesOf);
      const isUnrelated = ({ path }: Change): boolean => !unsaved.some((each) => overlaps(each.path, path));
      layers.base = applyChanges(layers.base, changesBetween(layers.shown, data).filter(isUnrelated));
      if (response) response.mayBeStale = true;
    }
    this.replay();
  }

  /** Applies an edit that was made through one query to all the edited ones. */
  private apply({ changes }: QueuedEdit, layers: Layers): void {
    for (const { path } of changes) this.editedPaths.set(JSON.stringify(path), { path, layers });
    for (const each of this.edited.values()) each.shown = applyChanges(each.shown, changes);
  }

  // Copies follow the original in every field that was edited, so they roll back with it too.
  private patch(copy: unknown, layer: "base" | "shown"): unknown {
    return [...this.editedPaths.values()]
      .filter(({ path, layers }) => isShapedAlike(copy, layers.base, path))
      .reduce((value, { path, layers }) => withValue(value, path, valueAt(layers[layer], path)), copy);
  }

  private dataOf(query: Query, layer: "base" | "shown"): unknown {
    const layers = this.edited.get(query);
    const base = this.edited.get(this.editor.query)?.base;
    return layers ? layers[layer] : patchCopy(query, this.editor, base, (copy) => this.patch(copy, layer));
  }

  private show(queries: Query[] = this.editor.log.queries.getAll(), layer: "base" | "shown" = "shown"): void {
    for (const query of queries) {
      const { structuralSharing } = query.options;
      const share = typeof structuralSharing === "function" ? structuralSharing : replaceEqualDeep;
      const [old, data] = [query.state.data, this.dataOf(query, layer)];
      if (!isEqual(old, data)) this.writeUnobserved(() => showData(query, share(old, data)));
    }
  }

  /** Writes to the cache without triggering our own listener. */
  private writeUnobserved(change: () => void): void {
    this.ownWrites++;
    try {
      change();
    } finally {
      this.ownWrites--;
    }
  }

  private rejectWaiting(error: unknown): void {
    for (const { edits, isLocked } of this.batches)
      if (!isLocked) for (const edit of edits.splice(0)) edit.reject(error);
  }

  private abort(removed?: Query): void {
    this.detach();
    this.rejectWaiting(signOutError());
    this.removal.abort();
    // Not the queries that were just reset: rolling those back would give them the old data again.
    const showsEdits: QueryTest = (query) =>
      query !== removed && isEqual(query.state.data, this.dataOf(query, "shown"));
    this.show(this.editor.log.queries.getAll().filter(showsEdits), "base");
  }

  private detach(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private async drain(): Promise<void> {
    let hasFailed = false;
    for (let batch = this.batches[0]; batch; batch = this.batches[0]) {
      try {
        if (batch.edits.length > 0) await saveBatch(batch);
        for (const edit of batch.edits) edit.resolve();
      } catch (error) {
        hasFailed = true;
        if (batch.edits.length > 1 && mayBlameOneEdit(error)) {
          // The response does not say which edit was refused, so each is tried alone.
          const single = { ...batch, isOpen: false, isLocked: false };
          const singles = batch.edits.map((edit) => ({ ...single, edits: [edit], variables: {} }));
          this.batches.splice(1, 0, ...singles);
        } else for (const edit of batch.edits) edit.reject(error);
        // These too were made on a version that someone else has replaced.
        if (statusOf(error) === 412) this.rejectWaiting(error);
      }
      this.batches.shift();
      this.replay();
    }
    this.detach();
    const { log } = this.editor;
    const edited = this.removal.signal.aborted ? [] : [...this.edited.keys()];
    // What a per-query persister has stored meanwhile may hold an edit that was then rolled back.
    if (hasFailed) for (const query of edited) persistQuery(log.queryClient, query);
    // After a failure the server may hold anything: a conflict, or a request that did arrive.
    void log.refresh((query) =>
      edited.includes(query) ? hasFailed || log.isOutdated(query) : this.stale.some((test) => test(query)),
    );
  }
}

const openQueues = /* @__PURE__ */ new WeakMap<WriteLog, Map<string, EditQueue>>();

/** Every hook on a resource shares one order of edits, and no two query clients do. */
export function queueOf(editor: Editor): EditQueue {
  const { log, query } = editor;
  const queryKey = resourceKey(query.queryKey, editor);
  const { queryHash: hash } = log.queryClient.defaultQueryOptions({ queryKey });
  const open = openQueues.get(log) ?? new Map<string, EditQueue>();
  const queue = open.get(hash) ?? new EditQueue(editor, () => open.delete(hash));
  openQueues.set(log, open.set(hash, queue));
  return queue;
}
