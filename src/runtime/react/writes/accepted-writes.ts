import type { CachedResponse } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { applyChanges, type Change, isEqual, overlapsAny } from "./changes.js";
import { isVisibleChange } from "./read-back.js";

/** How long a replica may take to show a write. After that, an old value means that someone has put it back. */
const MAX_LAG_MS = 60_000;
/** How much longer a write is remembered, as a CDN may keep serving a response from a replica that lagged. */
const MAX_AGE_MS = 600_000;

interface AcceptedWrite {
  changes: Change[];
  /** A read that the server made before this time may lack the write. */
  mayLagUntil: number;
  /** Whether the last read lacked it. */
  isLagging?: boolean;
}

/** How long a response has been in a CDN or another shared cache. */
export const cacheAgeMsOf = ({ headers }: CachedResponse): number => (Number(headers.get("age")) || 0) * 1000;

/** Recent writes to one query's resource. A GET may not show them yet, and a PUT built on it would undo them. */
export class AcceptedWrites {
  private writes: AcceptedWrite[] = [];
  private readsInFlight = 0;

  add(changes: Change[], secrets?: readonly string[]): void {
    const write = {
      changes: changes.filter((change) => isVisibleChange(change, secrets)),
      mayLagUntil: Date.now() + MAX_LAG_MS,
    };
    this.writes = [...this.writes.filter(({ mayLagUntil }) => mayLagUntil > Date.now() - MAX_AGE_MS), write];
  }

  /** Such a write may have restored old values, so an old value no longer counts as lag, unless the last read lagged. */
  addUnknownWrite(): void {
    for (const write of this.writes) if (!write.isLagging) this.stopExpectingLag(write);
  }

  /** A PUT may clear the fields that its body leaves out. */
  forgetFieldsNotIn(body: unknown): void {
    for (const write of this.writes)
      write.changes = write.changes.filter(({ path }) => valueAt(body, path) !== undefined);
  }

  /** The accepted changes that a response does not show yet, oldest first. */
  findMissing(response: CachedResponse): Change[] {
    const madeAt = Date.now() - cacheAgeMsOf(response);
    let missing: Change[] = [];
    for (const { changes, mayLagUntil } of this.writes) {
      const isMissing = (change: Change): boolean =>
        overlapsAny(missing, change) ||
        (madeAt < mayLagUntil && !isVisibleChange({ ...change, after: valueAt(response.data, change.path) }));
      // A response that shows part of a write is newer than all of it, and than those before.
      const isShown = changes.some(
        (each) => !isMissing(each) && isEqual(valueAt(response.data, each.path), each.after),
      );
      missing = isShown ? [] : [...missing, ...changes.filter(isMissing)];
    }
    return missing;
  }

  /** Records which writes a read shows, and marks it stale if it lacks any. Returns the changes that it lacks. */
  recordRead(response: CachedResponse): Change[] {
    const missing = this.findMissing(response);
    for (const write of this.writes) {
      write.isLagging = write.changes.some((change) => missing.includes(change));
      if (!write.isLagging && this.readsInFlight === 0) this.stopExpectingLag(write);
    }
    if (!isEqual(applyChanges(response.data, missing), response.data)) response.mayBeStale = true;
    return missing;
  }

  /** Counts a GET outside the query's own fetch. It may still lag even if a refetch that ends sooner does not. */
  trackRead<T>(read: Promise<T>): Promise<T> {
    this.readsInFlight++;
    return read.finally(() => this.readsInFlight--);
  }

  private stopExpectingLag(write: AcceptedWrite): void {
    write.mayLagUntil = Math.min(write.mayLagUntil, Date.now());
  }
}
