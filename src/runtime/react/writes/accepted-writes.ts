import type { CachedResponse } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { applyChanges, type Change, isAmong, isEqual } from "./changes.js";
import { isVisibleChange } from "./read-back.js";

/** How long a replica may take to show a write. After that, an old value means that someone has put it back. */
const MAX_LAG_MS = 60_000;
/** How long a write is remembered for responses that were made in that time, and then cached. */
const MAX_AGE_MS = 600_000;

interface AcceptedWrite {
  changes: Change[];
  /** A read that the server made before this time may lack the write. */
  mayLagUntil: number;
  /** Whether the last read lacked it. */
  isLagging?: boolean;
}

/** How long a response has been in a CDN or another shared cache. */
export const ageMsOf = ({ headers }: CachedResponse): number => (Number(headers.get("age")) || 0) * 1000;

/** The latest writes to one query's resource. A read may lag behind them, and a PUT built on it would undo them. */
export class AcceptedWrites {
  private writes: AcceptedWrite[] = [];
  private readsOut = 0;

  add(changes: Change[], secrets?: readonly string[]): void {
    const write = {
      changes: changes.filter((change) => isVisibleChange(change, secrets)),
      mayLagUntil: Date.now() + MAX_LAG_MS,
    };
    this.writes = [...this.writes.filter(({ mayLagUntil }) => mayLagUntil > Date.now() - MAX_AGE_MS), write];
  }

  /** A write whose effect is unknown may have put old values back, so reads count again, unless they are known to lag. */
  addUnknown(): void {
    for (const write of this.writes) if (!write.isLagging) this.stopExpectingLag(write);
  }

  /** A PUT may clear the fields that its body leaves out. */
  forgetFieldsNotIn(body: unknown): void {
    for (const write of this.writes)
      write.changes = write.changes.filter(({ path }) => valueAt(body, path) !== undefined);
  }

  /** The accepted changes of which a response shows no trace, oldest first. */
  findMissing(response: CachedResponse): Change[] {
    const madeAt = Date.now() - ageMsOf(response);
    let missing: Change[] = [];
    for (const { changes, mayLagUntil } of this.writes) {
      const isMissing = (change: Change): boolean =>
        isAmong(missing, change) ||
        (madeAt < mayLagUntil && !isVisibleChange({ ...change, after: valueAt(response.data, change.path) }));
      // A response that shows part of a write is newer than all of it, and than those before.
      const isShown = changes.some(
        (each) => !isMissing(each) && isEqual(valueAt(response.data, each.path), each.after),
      );
      missing = isShown ? [] : [...missing, ...changes.filter(isMissing)];
    }
    return missing;
  }

  /** Notes which writes a read has caught up with, and marks it stale if it lacks any. Returns the changes that it lacks. */
  noteRead(response: CachedResponse): Change[] {
    const missing = this.findMissing(response);
    for (const write of this.writes) {
      write.isLagging = write.changes.some((change) => missing.includes(change));
      if (!write.isLagging && this.readsOut === 0) this.stopExpectingLag(write);
    }
    if (!isEqual(applyChanges(response.data, missing), response.data)) response.mayBeStale = true;
    return missing;
  }

  /** Awaits a read beside the query's own. It may still lag although a refetch that overtakes it does not. */
  track<T>(read: Promise<T>): Promise<T> {
    this.readsOut++;
    return read.finally(() => this.readsOut--);
  }

  private stopExpectingLag(write: AcceptedWrite): void {
    write.mayLagUntil = Math.min(write.mayLagUntil, Date.now());
  }
}
