import type { Query, QueryClient } from "@tanstack/react-query";
import type { QueryTest } from "../affected-queries.js";
import { refresh } from "../cache.js";
import { type Change, conflictsWith, isEqual } from "../changes.js";
import { isRefusal, signOutError, statusOf } from "../errors.js";
import { persistQuery, retain } from "../tanstack-internals.js";
import { writeLogOf } from "../write-log.js";
import type { EditedResource } from "./copies.js";
import { type Layers, OptimisticCache } from "./optimistic-cache.js";

interface QueuedEdit {
  changes: Change[];
  /** Gives an updater's changes to another value. It throws where those cannot be saved. */
  rerun: ((current: unknown) => Change[]) | undefined;
  resolve(): void;
  reject(error: unknown): void;
}

/** The edits of one request. */
export interface Batch {
  edits: QueuedEdit[];
  layers: Layers;
  /** The next edit joins when its own are the same one by one. With none, no edit does. */
  settings?: unknown[];
  /** Set once the request is built. From then on no edit joins, and no updater runs again. */
  isLocked?: boolean;
  onJoin?(): void;
  save(batch: Batch): Promise<void>;
}

export const changesOf = ({ edits }: Batch): Change[] => edits.flatMap((edit) => edit.changes);

/** Whether sending less could succeed. No part of an edit is to blame for these statuses. */
const isAboutContent = (error: unknown): boolean =>
  isRefusal(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

/** Runs an updater again if the value that it changed is now another. False if that made it reject. */
function rerunIfOutdated(edit: QueuedEdit, current: unknown): boolean {
  const isIdle = edit.changes.every(({ before, after }) => isEqual(before, after));
  const isOutdated = isIdle || edit.changes.some((change) => conflictsWith(current, change));
  try {
    if (edit.rerun && isOutdated) edit.changes = edit.rerun(current);
    return true;
  } catch (error) {
    edit.reject(error);
    return false;
  }
}

/**
 * One resource's edits, from the first until all are saved. The cache shows the server's data with the unsaved edits
 * on top, so a response can only replace what lies below them. One request is under way at a time.
 */
export class EditQueue {
  readonly cache: OptimisticCache;
  /** The queries to refresh at the end: once, however many requests it took. */
  readonly stale: QueryTest[] = [];
  /** Aborts when an edited query is removed or reset. */
  readonly removal = new AbortController();
  private readonly batches: Batch[] = [];
  private readonly cleanups: (() => void)[];
  private readonly queryClient: QueryClient;

  constructor(queryClient: QueryClient, resource: EditedResource, onEnd: () => void) {
    this.queryClient = queryClient;
    this.cache = new OptimisticCache(queryClient, resource);
    // This runs before React hears of the new data, so a refetch never shows without the edits.
    const unsubscribe = queryClient.getQueryCache().subscribe((event) => {
      if (this.cache.isWriting || event.type !== "updated") return;
      const layers = this.cache.edited.get(event.query);
      if (!layers) this.cache.show([event.query]);
      else if (this.cache.rebase(layers, event, this.batches.flatMap(changesOf))) this.replay();
    });
    this.cleanups = [unsubscribe, onEnd];
    // Later, so that the edits of one event share a request.
    queueMicrotask(() => void this.drain());
  }

  layersOf(query: Query): Layers {
    const known = this.cache.edited.get(query);
    if (known) return known;
    const signal = writeLogOf(this.queryClient).queryRemovalSignal(query);
    const abort = (): void => {
      this.rejectWaiting(signOutError());
      this.removal.abort();
      this.cache.rollBack(query);
      this.detach();
    };
    signal.addEventListener("abort", abort);
    // Garbage collection would look like signing out, and drop the edits of a view that has closed.
    this.cleanups.push(() => signal.removeEventListener("abort", abort), retain(this.queryClient, query));
    return this.cache.add(query);
  }

  /** Adds an edit to the last batch if it can join that, or else to `empty`. */
  add(edit: QueuedEdit, empty: Batch): void {
    const last = this.batches.at(-1);
    const canJoin =
      !last?.isLocked && last?.settings?.every((each, index) => each === empty.settings?.[index]);
    const batch = last && canJoin ? last : empty;
    if (batch === empty) this.batches.push(batch);
    batch.edits.push(edit);
    this.cache.apply(edit.changes, batch.layers);
    batch.onJoin?.();
    this.cache.show();
  }

  /** Puts the unsaved edits on top of the server's data again. */
  replay(): void {
    if (this.removal.signal.aborted) return;
    for (const layers of this.cache.edited.values()) layers.shown = layers.base;
    for (const batch of this.batches) {
      batch.edits = batch.edits.filter((edit) => {
        const isKept = batch.isLocked || rerunIfOutdated(edit, batch.layers.shown);
        if (isKept) this.cache.apply(edit.changes, batch.layers);
        return isKept;
      });
    }
    this.cache.show();
  }

  private rejectWaiting(error: unknown): void {
    for (const { edits, isLocked } of this.batches)
      if (!isLocked) for (const edit of edits.splice(0)) edit.reject(error);
  }

  private detach(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private async drain(): Promise<void> {
    let hasFailed = false;
    for (let batch = this.batches[0]; batch; batch = this.batches[0]) {
      try {
        if (batch.edits.length > 0) await batch.save(batch);
        for (const edit of batch.edits) edit.resolve();
      } catch (error) {
        hasFailed = true;
        const { edits, layers, save } = batch;
        if (edits.length > 1 && isAboutContent(error)) {
          // The response does not say which edit was refused, so each is tried alone.
          this.batches.splice(1, 0, ...edits.map((edit) => ({ edits: [edit], layers, save })));
        } else for (const edit of edits) edit.reject(error);
        // These too were made on a version that someone else has replaced.
        if (statusOf(error) === 412) this.rejectWaiting(error);
      }
      this.batches.shift();
      this.replay();
    }
    this.detach();
    const { queryClient, stale } = this;
    const edited = this.removal.signal.aborted ? [] : [...this.cache.edited.keys()];
    // What a per-query persister has stored meanwhile may hold an edit that was then rolled back.
    if (hasFailed) for (const query of edited) persistQuery(queryClient, query);
    // After a failure the server may hold anything: a conflict, or a request that did arrive.
    const isStale: QueryTest = (query) => hasFailed || writeLogOf(queryClient).isOutdated(query);
    void refresh(queryClient, (query) =>
      edited.includes(query) ? isStale(query) : stale.some((test) => test(query)),
    );
  }
}
