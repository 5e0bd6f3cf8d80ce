import { type Query, type QueryCacheNotifyEvent, replaceEqualDeep } from "@tanstack/react-query";
import { type CachedResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt, withValue } from "../../../query/value-at.js";
import type { QueryPredicate } from "../affected-queries.js";
import {
  applyChanges,
  type Change,
  changesBetween,
  hasChangedSinceEdit,
  hasSameTypesAlong,
  isEqual,
  overlaps,
  overlapsAny,
  revertChanges,
} from "../changes.js";
import { signOutError, statusOf } from "../errors.js";
import { isFetchResult, notifyAtOnce, persistQuery, retain, showData } from "../tanstack-internals.js";
import type { WriteLog } from "../write-log.js";
import {
  type Batch,
  changesOf,
  createBatch,
  hasCurrentServerData,
  type QueuedEdit,
  rejectEdits,
} from "./batch.js";
import { startMutation } from "./batch-mutation.js";
import { patchCopy, resourceKeyOf } from "./copies.js";
import type { Editor } from "./request.js";
import { updateVariables } from "./stored-edit.js";

/** The data of a query that is being edited. */
export interface Layers {
  /** Without the unsaved edits. */
  base: unknown;
  /** With them. */
  shown: unknown;
  /** Whether `base` came from the server after the first of these edits was made. */
  isFresh?: boolean;
}

/** Whether an edit can share a batch's request, which is sent with the latest options of the batch's hook. */
function canJoin(batch: Batch, editor: Editor): boolean {
  const [one, other] = [batch.input.options, editor.input.options];
  return (
    !batch.isResumed &&
    batch.edits.length > 0 &&
    !batch.edits.some((edit) => edit.isLocked) &&
    batch.query === editor.query &&
    batch.rules === editor.rules &&
    one.client === other.client &&
    isEqual([one.write, one.invalidates], [other.write, other.invalidates]) &&
    !batch.log.order.hasLaterConflict(batch.pending)
  );
}

const changesNothing = ({ changes }: QueuedEdit): boolean =>
  changes.every(({ before, after }) => isEqual(before, after));

/** Runs an edit's updater function again if its fields have changed since, or if it changed nothing the first time. */
function rerunIfOutdated(edit: QueuedEdit, current: unknown): void {
  const isOutdated =
    changesNothing(edit) || edit.changes.some((change) => hasChangedSinceEdit(current, change));
  if (edit.rerun && !edit.isLocked && isOutdated) edit.changes = edit.rerun(current);
}

/**
 * One resource's optimistic edits, from the first until all are saved. The cache holds the server's data with the
 * unsaved edits applied, and they are applied again to each new response. `WriteOrder` decides when a batch is sent.
 */
export class EditQueue {
  /** The queries that the edits were made through. Any other that holds the resource has a copy. */
  readonly edited = new Map<Query, Layers>();
  /** The queries to refresh at the end: once, however many requests it took. */
  readonly stale: QueryPredicate[] = [];
  /** Aborts when an edited query is removed or reset, or a batch's mutation is removed. */
  readonly removal = new AbortController();
  batches: Batch[] = [];
  private readonly editedPaths = new Map<string, { path: string[]; layers: Layers }>();
  private readonly cleanups: (() => void)[];
  private readonly unsubscribe: () => void;
  /** The hook that made the first edit. */
  private readonly editor: Editor;
  private ownWrites = 0;
  private hasFailed = false;

  constructor(editor: Editor, onEnd: () => void) {
    this.editor = editor;
    this.cleanups = [editor.log.queries.subscribe((event) => this.onCacheEvent(event)), onEnd];
    this.unsubscribe = editor.log.queryClient.getMutationCache().subscribe(({ type, mutation }) => {
      const batch = this.batches.find(({ pending }) => pending.variables === mutation?.state.variables);
      // TanStack never resumes a paused mutation that has left its cache, so the queue would wait for good.
      if (batch && type === "removed") this.abort();
      else if (batch && mutation?.state.status !== "pending") this.remove(batch, mutation?.state.error);
    });
    // Its first edit may be refused, or need no request.
    queueMicrotask(() => this.endIfEmpty());
  }

  layersOf({ log, query }: Editor): Layers {
    const known = this.edited.get(query);
    if (known) return known;
    const signal = log.queryRemovalSignal(query);
    const abort = (): void => this.abort(query);
    signal.addEventListener("abort", abort);
    // Garbage collection would look like signing out, and drop the edits of a view that has closed.
    this.cleanups.push(() => signal.removeEventListener("abort", abort), retain(log.queryClient, query));
    // The query may already show unsaved edits as a copy, so `base` is its data with those rolled back.
    const layers = { base: this.syncCopy(query.state.data, "base"), shown: query.state.data };
    this.edited.set(query, layers);
    return layers;
  }

  /** Adds an edit to the last batch, or else to a new one. */
  add(edit: QueuedEdit, editor: Editor): void {
    const last = this.batches.at(-1);
    const batch = last && canJoin(last, editor) ? last : createBatch(editor, this);
    const isNew = batch !== last;
    if (
      isNew &&
      changesNothing(edit) &&
      hasCurrentServerData(batch) &&
      !editor.log.order.hasLaterConflict(batch.pending)
    ) {
      edit.resolve();
      return;
    }
    if (isNew) this.batches.push(batch);
    batch.edits.push(edit);
    this.apply(edit, batch.layers);
    updateVariables(batch);
    notifyAtOnce(() => this.show());
    // The cached response may lack an accepted write. Rerun the updater on corrected data before the edit is stored.
    const [response, { layers }] = [lastResponses.get(editor.query), batch];
    if (edit.rerun && response?.mayBeStale && !response.isFromWrite && isEqual(layers.base, response.data)) {
      layers.base = this.withAcceptedChanges(editor.query, response, this.batches.flatMap(changesOf));
      if (layers.base !== response.data) this.replay();
    }
    if (isNew) startMutation(batch);
  }

  /**
   * A response's data with the accepted changes that it does not show yet. A change that the `next` edits repeat is
   * left out, so that it is sent again: the server may have ignored it the first time.
   */
  withAcceptedChanges(query: Query, response: CachedResponse, next: Change[]): unknown {
    const isRepeated = ({ path, after }: Change): boolean => {
      const first = next.find((each) => overlaps(each.path, path));
      return !!first && isEqual(first.after, after);
    };
    const missing = this.editor.log.recordOf(query).accepted.recordRead(response);
    return applyChanges(
      response.data,
      missing.filter((change) => !isRepeated(change)),
    );
  }

  /** Caches what the server has, and puts the unsaved edits back on top before React renders. */
  storeBase(query: Query, base: unknown, response?: CachedResponse): void {
    Object.assign(this.edited.get(query) as Layers, { base, isFresh: !!response });
    this.writeUnobserved(() => this.editor.log.store(query, base, response));
    this.replay();
  }

  /** Applies the unsaved edits to the server's data again, and updates the variables that a persister would store. */
  replay(): void {
    if (this.removal.signal.aborted) return;
    for (const layers of this.edited.values()) layers.shown = layers.base;
    for (const [index, batch] of this.batches.entries()) {
      batch.versions = [batch.layers.shown, ...(this.batches[index - 1]?.versions ?? [])];
      for (const edit of batch.edits) {
        try {
          rerunIfOutdated(edit, batch.layers.shown);
          this.apply(edit, batch.layers);
        } catch (error) {
          rejectEdits(batch, [edit], error);
        }
      }
      if (!batch.isResumed && batch.edits.some((edit) => !edit.isLocked)) updateVariables(batch);
    }
    this.show();
  }

  /** Settles the edits of a batch that has ended. */
  private remove(batch: Batch, error: unknown): void {
    this.batches = this.batches.filter((each) => each !== batch);
    if (!batch.isSaved) {
      this.hasFailed = true;
      // After a 412, the later batches fail too: they were made on the same outdated version.
      const failed = statusOf(error) === 412 ? [batch, ...this.batches] : [batch];
      for (const each of failed) rejectEdits(each, each.edits, error);
    } else for (const edit of batch.edits) edit.resolve();
    this.replay();
    queueMicrotask(() => this.endIfEmpty());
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
    const edits = this.batches.flatMap((batch) => batch.edits);
    const unsent = changesOf({ edits: edits.filter((each) => !each.isLocked) });
    if (isFetchResult(event) && response && isEqual(data, response.data))
      layers.base = this.withAcceptedChanges(event.query, response, unsent);
    else if (isFetchResult(event) || isEqual(data, response?.data)) layers.base = data;
    else if (layers.base === undefined) layers.base = revertChanges(data, changesOf({ edits }));
    else {
      // `setQueryData`, hydration or another tab. The value may be built on the unsaved edits, so only the rest counts.
      const isUnrelated = (change: Change): boolean => !overlapsAny(changesOf({ edits }), change);
      layers.base = applyChanges(layers.base, changesBetween(layers.shown, data).filter(isUnrelated));
      if (response) response.mayBeStale = true;
    }
    this.replay();
  }

  /** Applies an edit that was made through one query to all the edited ones. */
  private apply({ changes }: QueuedEdit, layers: Layers): void {
    for (const { path } of changes) this.editedPaths.set(JSON.stringify(path), { path, layers });
    // A restored edit may be here before its resource is.
    for (const each of this.edited.values())
      if (each.shown !== undefined) each.shown = applyChanges(each.shown, changes);
  }

  // A copy, such as a list's row, takes every edited field from the edited query, so it also rolls back with it.
  private syncCopy(copy: unknown, layer: "base" | "shown"): unknown {
    return [...this.editedPaths.values()]
      .filter(({ path, layers }) => hasSameTypesAlong(copy, layers.base, path))
      .reduce((value, { path, layers }) => withValue(value, path, valueAt(layers[layer], path)), copy);
  }

  private dataOf(query: Query, layer: "base" | "shown"): unknown {
    const layers = this.edited.get(query);
    const base = this.edited.get(this.editor.query)?.base;
    return layers ? layers[layer] : patchCopy(query, this.editor, base, (copy) => this.syncCopy(copy, layer));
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

  private abort(removed?: Query): void {
    if (this.removal.signal.aborted) return;
    const { log } = this.editor;
    this.detach();
    this.removal.abort();
    // A batch whose request is in flight still settles by its response. The others are rejected.
    for (const batch of this.batches.filter(({ pending }) => pending.phase !== "running")) {
      this.remove(batch, signOutError());
      const mutation = log.findMutation(batch.pending.variables);
      if (mutation) log.queryClient.getMutationCache().remove(mutation);
    }
    // Not the queries that were just reset: rolling those back would give them the old data again.
    const showsEdits: QueryPredicate = (query) =>
      query !== removed && isEqual(query.state.data, this.dataOf(query, "shown"));
    this.show(log.queries.getAll().filter(showsEdits), "base");
  }

  private detach(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private endIfEmpty(): void {
    if (this.batches.length > 0) return;
    this.unsubscribe();
    this.detach();
    const { log } = this.editor;
    const edited = this.removal.signal.aborted ? [] : [...this.edited.keys()];
    // What a per-query persister has stored meanwhile may hold an edit that was then rolled back.
    if (this.hasFailed) for (const query of edited) persistQuery(log.queryClient, query);
    const stale = this.stale.splice(0);
    // After a failure the server may hold anything: a conflict, or a request that did arrive.
    void log.refresh((query) =>
      edited.includes(query) ? this.hasFailed || log.isOutdated(query) : stale.some((test) => test(query)),
    );
  }
}

const openQueues = /* @__PURE__ */ new WeakMap<WriteLog, Map<string, EditQueue>>();

/** Every hook on a resource shares one order of edits, and no two query clients do. */
export function queueOf(editor: Editor): EditQueue {
  const { log, query } = editor;
  const queryKey = resourceKeyOf(query.queryKey, editor);
  const { queryHash: hash } = log.queryClient.defaultQueryOptions({ queryKey });
  const open = openQueues.get(log) ?? new Map<string, EditQueue>();
  const queue = open.get(hash) ?? new EditQueue(editor, () => open.delete(hash));
  openQueues.set(log, open.set(hash, queue));
  return queue;
}
