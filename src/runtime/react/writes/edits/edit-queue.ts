import type { Query, QueryClient } from "@tanstack/react-query";
import type { QueryTest } from "../affected-queries.js";
import { refresh } from "../cache.js";
import { applyChanges, type Change, conflictsWith, isEqual } from "../changes.js";
import { isRefusal, signOutError, statusOf } from "../errors.js";
import { persistQuery, retain } from "../tanstack-internals.js";
import { writeLogOf } from "../write-log.js";
import type { EditedResource } from "./copies.js";
import { type Layers, OptimisticCache } from "./optimistic-cache.js";

export interface QueuedEdit {
  layers: Layers;
  changes: Change[];
  /** Gives an updater's changes to another value. It throws where those cannot be saved. */
  rerun: ((current: unknown) => Change[]) | undefined;
  /** Neighbours go out as one request when these are the same one by one. */
  settings: unknown[];
  /** It was in a request that was refused. */
  goesAlone?: boolean;
  save(): Promise<void>;
  resolve(): void;
  reject(error: unknown): void;
}

export const changesOf = (edits: QueuedEdit[]): Change[] => edits.flatMap((edit) => edit.changes);

/** Whether sending less could succeed. No part of an edit is to blame for these statuses. */
const isAboutContent = (error: unknown): boolean =>
  isRefusal(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

const canJoin = (edit: QueuedEdit, first: QueuedEdit): boolean =>
  edit === first ||
  (!first.goesAlone && edit.settings.every((each, index) => each === first.settings[index]));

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
  /** Called when an edit may have joined the batch. */
  onAdd: (() => void) | undefined;
  private first: QueuedEdit | undefined;
  private sending: QueuedEdit[] = [];
  private waiting: QueuedEdit[] = [];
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
      else if (this.cache.rebase(layers, event, changesOf([...this.sending, ...this.waiting]))) this.replay();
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

  add(edit: QueuedEdit): void {
    this.waiting.push(edit);
    this.cache.apply(edit.changes, edit.layers);
    this.onAdd?.();
    this.cache.show();
  }

  /** The edits of the next request. Later ones join them until `lock` is called. */
  get batch(): QueuedEdit[] {
    if (this.sending.length > 0) return this.sending;
    const end = this.waiting.findIndex((edit) => !canJoin(edit, this.first ?? edit));
    return this.waiting.slice(0, end < 0 ? undefined : end);
  }

  lock(): void {
    if (this.sending.length === 0) this.sending = this.waiting.splice(0, this.batch.length);
  }

  unlock(): void {
    this.waiting.unshift(...this.sending.splice(0));
  }

  /** Puts the unsaved edits on top of the server's data again. */
  replay(): void {
    if (this.removal.signal.aborted) return;
    for (const layers of this.cache.edited.values())
      layers.shown = applyChanges(layers.base, changesOf(this.sending));
    this.waiting = this.waiting.filter((edit) => {
      const { layers, changes, rerun } = edit;
      const isIdle = changes.every(({ before, after }) => isEqual(before, after));
      try {
        if (rerun && (isIdle || changes.some((change) => conflictsWith(layers.shown, change))))
          edit.changes = rerun(layers.shown);
      } catch (error) {
        edit.reject(error);
        return false;
      }
      this.cache.apply(edit.changes, layers);
      return true;
    });
    this.cache.show();
  }

  private rejectWaiting(error: unknown): void {
    for (const edit of this.waiting.splice(0)) edit.reject(error);
  }

  private detach(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private async drain(): Promise<void> {
    let hasFailed = false;
    for (this.first = this.waiting[0]; this.first; this.first = this.waiting[0]) {
      try {
        await this.first.save();
        for (const edit of this.sending.splice(0)) edit.resolve();
      } catch (error) {
        hasFailed = true;
        this.lock();
        if (this.sending.length > 1 && isAboutContent(error)) {
          // The response does not say which edit was refused, so each is tried alone.
          for (const edit of this.sending) edit.goesAlone = true;
          this.unlock();
        } else for (const edit of this.sending.splice(0)) edit.reject(error);
        // These too were made on a version that someone else has replaced.
        if (statusOf(error) === 412) this.rejectWaiting(error);
      }
      this.onAdd = undefined;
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
