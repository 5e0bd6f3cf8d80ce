// Writes to one resource go out in the order of TanStack's mutation cache. Its `scope` cannot do that: a hook has one
// scope for all of its calls, and older versions start no waiting mutation while the page is hidden.
import { type Mutation, type MutationCache, onlineManager } from "@tanstack/react-query";
import type { Variables } from "../../client/types.js";
import { pathOf, type Write } from "./affected-queries.js";
import { overlaps } from "./changes.js";
import { throwIfSignedOut } from "./errors.js";
import { setPaused } from "./tanstack-internals.js";
import { waitBriefly } from "./wait-briefly.js";

/** One call of a write, over all its attempts. */
export interface PendingWrite extends Write {
  /** `inCallbacks` is before its first attempt and after its last, when TanStack awaits the app's callbacks. */
  phase: "inCallbacks" | "waiting" | "running" | "ended";
  path: string[];
  wasPaused?: boolean;
}

type Entry = { write: PendingWrite; mutation: Mutation };

/** Plain writes that are made online run side by side, as they do with `useMutation`. */
const mustKeepOrder = (a: PendingWrite, b: PendingWrite): boolean =>
  !!((a.wasPaused || b.wasPaused) && overlaps(a.path, b.path)) ||
  !!(a.edit?.conflictsWith(b) || b.edit?.conflictsWith(a));

export class WriteOrder {
  private readonly cache: MutationCache;
  /** TanStack gives `mutationFn` only the variables, so a write is found by them. */
  private readonly writes = new WeakMap<Variables, PendingWrite>();
  /** The functions that end a wait, each with the writes whose changes matter to it. */
  private readonly waiters = new Map<() => void, (PendingWrite | undefined)[]>();

  constructor(cache: MutationCache) {
    this.cache = cache;
    cache.subscribe((event) => {
      const write = this.writes.get(event.mutation?.state.variables as Variables);
      if (write && event.type === "updated") {
        const { action, mutation } = event;
        write.wasPaused ||= mutation.state.isPaused;
        if (action.type === "pause" || action.type === "failed") write.phase = "waiting";
        // TanStack pauses only after the retry delay, and a reload before then would lose the write.
        if (action.type === "failed" && (write.edit || write.wasPaused)) setPaused(cache, mutation, true);
      }
      if (write) this.wakeWaitersOn(write);
    });
  }

  /** Registers a write whose mutation is about to start, or finds the one that has these variables. */
  add(write: Write, state?: Pick<PendingWrite, "phase" | "wasPaused">): PendingWrite {
    const known = this.writes.get(write.variables);
    const pending = known ?? { ...write, path: pathOf(write), phase: "inCallbacks", ...state };
    this.writes.set(write.variables, pending);
    return pending;
  }

  /** True if a later write must keep its order with this one. For one that has not started, every pending write counts. */
  hasLaterConflict(write: PendingWrite): boolean {
    const entries = this.entries();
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

  /** Lets later writes go before this one's mutation has settled. */
  end(given: Write): void {
    const write = this.add(given);
    write.phase = "ended";
    this.wakeWaitersOn(write);
  }

  /** Waits for the writes ahead, and then for the network. Behind a paused write, this one is paused too. */
  async waitForTurn(write: PendingWrite): Promise<void> {
    write.phase = "waiting";
    // A callback may be awaiting this very write, so it is not awaited for good.
    let waitsForCallbacks = true;
    for (let isFirst = true; ; isFirst = false) {
      const mutation = this.cache.getAll().findLast(({ state }) => state.variables === write.variables);
      if (!mutation) break;
      const ahead = this.findAhead(write, waitsForCallbacks);
      const isOffline = !onlineManager.isOnline();
      const mayStart = !ahead && !(isOffline && (mutation.options.networkMode ?? "online") === "online");
      const { isPaused, failureCount } = ahead?.mutation.state ?? {};
      // Online, an edit behind a request is not stored: a throttled persister could still hold it after a later one is saved.
      const isStored = isOffline || isPaused || failureCount || write.wasPaused || !write.edit;
      setPaused(this.cache, mutation, !mayStart && !!isStored);
      if (mayStart) break;
      // A restored write would otherwise wait for the app to resume it.
      if (isFirst && isPaused && !isOffline) ahead?.mutation.continue().catch(() => {});
      const change = this.nextChangeOf([write, ahead?.write]);
      if (ahead?.write.phase !== "inCallbacks") await change;
      else waitsForCallbacks = !!(await waitBriefly(change));
      // It would have gone out before the user signed out, had it not waited.
      if (!write.edit && ahead?.write.edit) throwIfSignedOut(ahead.write.edit.signal);
    }
    write.phase = "running";
  }

  /** Oldest first, and without the edits of a user who has signed out. */
  private entries(): Entry[] {
    return this.cache.getAll().flatMap((mutation) => {
      const write = this.writes.get(mutation.state.variables as Variables);
      const isPending = write && mutation.state.status === "pending" && write.phase !== "ended";
      return isPending && !write.edit?.signal.aborted ? [{ write, mutation }] : [];
    });
  }

  /** The nearest write that must end first: an earlier one, or one that is already running. */
  private findAhead(write: PendingWrite, waitsForCallbacks: boolean): Entry | undefined {
    const entries = this.entries();
    const index = entries.findIndex((each) => each.write === write);
    return entries.findLast(
      ({ write: other }, at) =>
        (at < index || other.phase === "running") &&
        (other.phase !== "inCallbacks" || waitsForCallbacks || (other.edit && write.edit)) &&
        mustKeepOrder(other, write),
    );
  }

  /** Also resolves when the browser goes online or offline. */
  private nextChangeOf(writes: (PendingWrite | undefined)[]): Promise<true> {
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
