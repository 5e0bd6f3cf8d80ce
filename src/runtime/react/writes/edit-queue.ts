import { valueAt } from "../../query/value-at.js";
import { applyChanges, type Change, changesBetween, isEqual } from "./changes.js";

export type Update = (current: unknown) => unknown;

/** Saves `next`, and resolves to the server's version of the resource where it answers with one. */
export type Save = (current: unknown, next: unknown) => Promise<unknown>;

export interface EditRequest {
  update: Update;
  /** False for a plain value, which means the same changes whatever becomes of earlier edits. */
  isUpdater: boolean;
  /** Neighbours with the same `save` go out as one request. */
  save: Save;
}

interface Edit extends EditRequest {
  changes: Change[];
  resolve(): void;
  reject(error: unknown): void;
}

/** Where the queue's resource is displayed. */
export interface EditView {
  show(value: unknown, changes: Change[]): void;
  /** A request has ended, so reads that began before it are out of date. */
  settled(): void;
  /** No edit is left, and the queue is not used again. */
  close(hasFailed: boolean): void;
}

/** Whether sending less could succeed. No part of an edit is to blame for these statuses, or for no answer. */
function isAboutContent(error: unknown): boolean {
  const status = (error as { status?: number } | null)?.status ?? 0;
  return status >= 400 && ![401, 404, 408, 410, 429, 502, 503, 504].includes(status);
}

/**
 * The unsaved edits of one resource. What shows is always the server's last word with those edits on top,
 * so an answer or a refetch can only replace what lies below them. One request is under way at a time.
 */
export class EditQueue {
  private confirmed: unknown;
  private shown: unknown;
  private sending: Edit[] = [];
  private waiting: Edit[] = [];
  private readonly view: EditView;

  constructor(confirmed: unknown, view: EditView) {
    this.confirmed = confirmed;
    this.shown = confirmed;
    this.view = view;
    // Later, so that the edits of one event share a request.
    queueMicrotask(() => void this.drain());
  }

  add(request: EditRequest): Promise<void> {
    return new Promise((resolve, reject) => {
      const changes = changesBetween(this.shown, request.update(this.shown));
      this.waiting.push({ ...request, changes, resolve, reject });
      this.shown = applyChanges(this.shown, changes);
      this.view.show(this.shown, changes);
    });
  }

  /** Takes a newer version from the server, and puts the unsaved edits on top again. */
  rebase(confirmed: unknown): void {
    this.confirmed = confirmed;
    let value = applyChanges(confirmed, changesOf(this.sending));
    this.waiting = this.waiting.filter((edit) => {
      const isOutdated = ({ path, before }: Change): boolean => !isEqual(valueAt(value, path), before);
      try {
        if (edit.changes.length === 0 || (edit.isUpdater && edit.changes.some(isOutdated))) {
          edit.changes = changesBetween(value, edit.update(value));
        }
      } catch (error) {
        edit.reject(error);
        return false;
      }
      value = applyChanges(value, edit.changes);
      return true;
    });
    this.shown = value;
    this.view.show(value, changesOf(this.waiting));
  }

  private async drain(): Promise<void> {
    let hasFailed = false;
    const suspects = new Set<Edit>();
    for (let first = this.waiting[0]; first; first = this.waiting[0]) {
      const { save } = first;
      const end = suspects.has(first) ? 1 : this.waiting.findIndex((edit) => edit.save !== save);
      const batch = this.waiting.splice(0, end < 0 ? this.waiting.length : end);
      this.sending = batch;
      try {
        const saved = await save(this.confirmed, applyChanges(this.confirmed, changesOf(batch)));
        this.confirmed = saved ?? applyChanges(this.confirmed, changesOf(batch));
        for (const edit of batch) edit.resolve();
      } catch (error) {
        hasFailed = true;
        if (batch.length > 1 && isAboutContent(error)) {
          // The answer does not say which edit was refused, so each is tried alone.
          for (const edit of batch) suspects.add(edit);
          this.waiting.unshift(...batch);
        } else for (const edit of batch) edit.reject(error);
      }
      this.sending = [];
      this.view.settled();
      this.rebase(this.confirmed);
    }
    this.view.close(hasFailed);
  }
}

const changesOf = (edits: Edit[]): Change[] => edits.flatMap((edit) => edit.changes);
