// Sends writes to one resource in the order of TanStack's mutation cache. A mutation's `scope` cannot do that: a hook
// has one scope for all of its calls, and older versions start no waiting mutation while the page is hidden.
import { type Mutation, type MutationCache, onlineManager } from "@tanstack/react-query";
import type { Variables } from "../../client/types.js";
import { keyPathOf, type Write } from "./affected-queries.js";
import { overlaps } from "./changes.js";
import { throwIfSignedOut } from "./errors.js";
import { setPaused } from "./tanstack-internals.js";
import { waitBriefly } from "./wait-briefly.js";

/** One call of `mutate`, or one batch of edits, across all its retries. */
export interface PendingWrite extends Write {
  /** `inCallbacks` means that TanStack is awaiting the app's `onMutate`, `onSuccess`, `onError` or `onSettled`. */
  phase: "inCallbacks" | "waiting" | "running" | "ended";
  path: string[];
  wasPaused?: boolean;
}

type Entry = { write: PendingWrite; mutation: Mutation };

/**
 * Order matters for writes to overlapping paths if one was paused, and for an edit and a write that could undo it.
 * Other mutations run in parallel, as they do with `useMutation`.
 */
const mustKeepOrder = (a: PendingWrite, b: PendingWrite): boolean =>
  !!((a.wasPaused || b.wasPaused) && overlaps(a.path, b.path)) ||
  !!(a.edit?.conflictsWith(b) || b.edit?.conflictsWith(a));

export class WriteOrder {
  private readonly cache: MutationCache;
  /** TanStack gives `mutationFn` only the variables, so a write is found by them. */
  private readonly writes = new WeakMap<Variables, PendingWrite>();
  /** Maps the callback that wakes a waiting write to the writes whose state it watches. */
  private readonly waiters = new Map<() => void, (PendingWrite | undefined)[]>();

  constructor(cache: MutationCache) {
    this.cache = cache;
    cache.subscribe((event) => {
      const write = this.writes.get(event.mutation?.state.variables as Variables);
      if (write && event.type === "updated") {
        const { action, mutation } = event;
        write.wasPaused ||= mutation.state.isPaused;
        if (action.type === "pause" || action.type === "failed") write.phase = "waiting";
        // Persisters store only paused mutations, and TanStack pauses only after the retry delay. A reload would lose it.
        if (action.type === "failed" && (write.edit || write.wasPaused)) setPaused(cache, mutation, true);
      }
      if (write) this.wakeWaitersOn(write);
    });
  }

  /** Registers a write whose mutation is about to start, or finds the one that has these variables. */
  add(write: Write, state?: Pick<PendingWrite, "phase" | "wasPaused">): PendingWrite {
    const known = this.writes.get(write.variables);
    const pending = known ?? { ...write, path: keyPathOf(write), phase: "inCallbacks", ...state };
    this.writes.set(write.variables, pending);
    return pending;
  }

  /** True if a later write has to wait for this one. Before its mutation starts, all pending writes count as later. */
  hasLaterConflict(write: PendingWrite): boolean {
    const entries = this.pendingEntries();
    const index = entries.findIndex((each) => each.write === write);
    return entries.slice(index + 1).some((each) => mustKeepOrder(each.write, write));
  }

  /** Runs one attempt of a write, when it is its turn. */
  async run<T>(given: Write, attempt: () => Promise<T>): Promise<T> {
    const write = this.add(given);
    try {
      await this.waitForTurn(write);
      return await attempt();
    } finally {
      if (write.phase !== "ended") write.phase = "inCallbacks";
      this.wakeWaitersOn(write);
    }
  }

  /** Unblocks later writes without waiting for this one's mutation to settle. */
  end(given: Write): void {
    const write = this.add(given);
    write.phase = "ended";
    this.wakeWaitersOn(write);
  }

  /** Resolves once no earlier write blocks this one and the network is up. Meanwhile it sets the mutation's `isPaused`. */
  async waitForTurn(write: PendingWrite): Promise<void> {
    write.phase = "waiting";
    // The blocker's `onSuccess` may itself await this write. To avoid a deadlock, the wait for callbacks times out.
    let waitsForCallbacks = true;
    for (let isFirst = true; ; isFirst = false) {
      const mutation = this.cache.getAll().findLast(({ state }) => state.variables === write.variables);
      if (!mutation) break;
      const blocker = this.findBlocker(write, waitsForCallbacks);
      const isOffline = !onlineManager.isOnline();
      const mayStart = !blocker && !(isOffline && (mutation.options.networkMode ?? "online") === "online");
      const { isPaused, failureCount } = blocker?.mutation.state ?? {};
      // An edit that only waits for a request in flight is not persisted: a throttled persister could still hold it
      // after a later edit is saved, and a reload would then send it again.
      const shouldPersist = isOffline || isPaused || failureCount || write.wasPaused || !write.edit;
      setPaused(this.cache, mutation, !mayStart && !!shouldPersist);
      if (mayStart) break;
      // Resume a paused blocker, or a restored one would block this write until the app calls `resumePausedMutations`.
      if (isFirst && isPaused && !isOffline) blocker?.mutation.continue().catch(() => {});
      const change = this.waitForChangeOf([write, blocker?.write]);
      if (blocker?.write.phase !== "inCallbacks") await change;
      else waitsForCallbacks = !!(await waitBriefly(change));
      // The user signed out while this write waited for an edit. Sent now, it could carry the next user's credentials.
      if (!write.edit && blocker?.write.edit) throwIfSignedOut(blocker.write.edit.signal);
    }
    write.phase = "running";
  }

  /** The pending writes, oldest first, except the edits of a user who has signed out. */
  private pendingEntries(): Entry[] {
    return this.cache.getAll().flatMap((mutation) => {
      const write = this.writes.get(mutation.state.variables as Variables);
      const isPending = write && mutation.state.status === "pending" && write.phase !== "ended";
      return isPending && !write.edit?.signal.aborted ? [{ write, mutation }] : [];
    });
  }

  /** The nearest write that must end first: an earlier one, or one that is already running. */
  private findBlocker(write: PendingWrite, waitsForCallbacks: boolean): Entry | undefined {
    const entries = this.pendingEntries();
    const index = entries.findIndex((each) => each.write === write);
    // Edits always wait for each other's callbacks. Other writes do so only until the timeout.
    return entries.findLast(
      ({ write: other }, at) =>
        (at < index || other.phase === "running") &&
        (other.phase !== "inCallbacks" || waitsForCallbacks || (other.edit && write.edit)) &&
        mustKeepOrder(other, write),
    );
  }

  /** Resolves when one of the writes changes state, or the browser goes online or offline. */
  private waitForChangeOf(writes: (PendingWrite | undefined)[]): Promise<true> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.waiters.delete(wake);
        unsubscribe();
        resolve(true);
      };
      const unsubscribe = onlineManager.subscribe(wake);
      this.waiters.set(wake, writes);
    });
  }

  private wakeWaitersOn(write: PendingWrite): void {
    for (const [wake, writes] of this.waiters) if (writes.includes(write)) wake();
  }
}
