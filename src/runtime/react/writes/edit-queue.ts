import { valueAt } from "../../query/value-at.js";
import { applyChanges, type Change, isEqual } from "./changes.js";
import { isRefusal, statusOf } from "./send-write.js";

/** The resource as one query reads it. */
export interface Version {
  /** What lies below the unsaved edits. */
  base: unknown;
  shown: unknown;
}

export interface EditRequest {
  version: Version;
  /** What the edit changes in a value. It throws where that cannot be saved. */
  changesTo(current: unknown): Change[];
  /** False for a plain value, which means the same changes whatever becomes of earlier edits. */
  isUpdater: boolean;
  /** Neighbours go out as one request when they have the same version, and these are the same one by one. */
  settings: unknown[];
  save(batch: Batch): Promise<void>;
}

export interface Edit extends EditRequest {
  changes: Change[];
  /** It was in a request that was refused, and now goes alone. */
  isSuspect?: boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** The edits of the next request. Later ones join them until they are locked. */
export interface Batch {
  edits(): Edit[];
  lock(): void;
  unlock(): void;
  /** Is told when an edit may have joined. */
  onGrow?: () => void;
}

/** Where the queue's resource is displayed. */
export interface EditView {
  show(edits: Edit[]): void;
  /** No edit is left, and the queue is not used again. */
  close(hasFailed: boolean): void;
}

export const changesOf = (edits: Edit[]): Change[] => edits.flatMap((edit) => edit.changes);

/** Whether sending less could succeed. No part of an edit is to blame for these statuses. */
const isAboutContent = (error: unknown): boolean =>
  isRefusal(error) && ![401, 404, 408, 410, 412, 428, 429].includes(statusOf(error));

const canJoin = (edit: Edit, first: Edit): boolean =>
  edit === first ||
  (!first.isSuspect &&
    edit.version === first.version &&
    edit.settings.every((setting, index) => setting === first.settings[index]));

/**
 * The unsaved edits of one resource. What shows is always the server's last word with those edits on top,
 * so an answer or a refetch can only replace what lies below them. One request is under way at a time.
 */
export class EditQueue {
  readonly versions = new Set<Version>();
  private sending: Edit[] = [];
  private waiting: Edit[] = [];
  private batch: Batch | undefined;
  private readonly view: EditView;

  constructor(view: EditView) {
    this.view = view;
    // Later, so that the edits of one event share a request.
    queueMicrotask(() => void this.drain());
  }

  get unsaved(): Edit[] {
    return [...this.sending, ...this.waiting];
  }

  add(request: EditRequest): Promise<void> {
    return new Promise((resolve, reject) => {
      const edit = { ...request, changes: request.changesTo(request.version.shown), resolve, reject };
      this.waiting.push(edit);
      this.apply(edit);
      this.batch?.onGrow?.();
      this.view.show([edit]);
    });
  }

  /** Puts the unsaved edits on top of the bases again. */
  replay(): void {
    for (const version of this.versions) version.shown = applyChanges(version.base, changesOf(this.sending));
    this.waiting = this.waiting.filter((edit) => {
      const { shown } = edit.version;
      const isOutdated = ({ path, before }: Change): boolean => !isEqual(valueAt(shown, path), before);
      const isIdle = edit.changes.every(({ before, after }) => isEqual(before, after));
      try {
        if (edit.isUpdater && (isIdle || edit.changes.some(isOutdated))) edit.changes = edit.changesTo(shown);
      } catch (error) {
        edit.reject(error);
        return false;
      }
      this.apply(edit);
      return true;
    });
    this.view.show(this.waiting);
  }

  rejectWaiting(error: unknown): void {
    for (const edit of this.waiting.splice(0)) edit.reject(error);
  }

  private apply({ changes }: Edit): void {
    for (const version of this.versions) version.shown = applyChanges(version.shown, changes);
  }

  private batchOf(first: Edit): Batch {
    const edits = (): Edit[] => {
      if (this.sending.length > 0) return this.sending;
      const end = this.waiting.findIndex((edit) => !canJoin(edit, first));
      return this.waiting.slice(0, end < 0 ? undefined : end);
    };
    return {
      edits,
      lock: () => {
        if (this.sending.length === 0) this.sending = this.waiting.splice(0, edits().length);
      },
      unlock: () => void this.waiting.unshift(...this.sending.splice(0)),
    };
  }

  private async drain(): Promise<void> {
    let hasFailed = false;
    for (let first = this.waiting[0]; first; first = this.waiting[0]) {
      this.batch = this.batchOf(first);
      try {
        await first.save(this.batch);
        for (const edit of this.sending.splice(0)) edit.resolve();
      } catch (error) {
        hasFailed = true;
        this.batch.lock();
        if (this.sending.length > 1 && isAboutContent(error)) {
          // The answer does not say which edit was refused, so each is tried alone.
          for (const edit of this.sending) edit.isSuspect = true;
          this.batch.unlock();
        } else for (const edit of this.sending.splice(0)) edit.reject(error);
        // These too were made on a version that someone else has replaced.
        if (statusOf(error) === 412) this.rejectWaiting(error);
      }
      this.replay();
    }
    this.view.close(hasFailed);
  }
}
