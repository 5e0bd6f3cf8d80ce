import {
  type Query,
  type QueryCacheNotifyEvent,
  type QueryClient,
  QueryObserver,
  replaceEqualDeep,
} from "@tanstack/react-query";
import { type Answer, isOutdated, type Ledger, ledgerOf } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { stopFetch } from "./cache.js";
import { applyChanges, type Change, changesBetween, isEqual, overlaps } from "./changes.js";
import type { Version } from "./edit-queue.js";

/** Shows an unsaved value, which makes a query no fresher than it was. */
export function display(query: Query, data: unknown): void {
  const { structuralSharing } = query.options;
  const share = typeof structuralSharing === "function" ? structuralSharing : replaceEqualDeep;
  if (!isEqual(query.state.data, data)) query.setState({ data: share(query.state.data, data) });
}

/** A query while it has unsaved edits. It tells the server's word from whatever else gets into the cache. */
export class EditedQuery implements Version {
  readonly query: Query;
  base: unknown;
  shown: unknown;
  /** The server's last word, with the edits that it has accepted since. */
  served: unknown;
  /** Set when `base` may not be what the server has. */
  isInDoubt: boolean;
  /** Lets the query be collected again. */
  readonly release: () => void;
  private answer: Ledger["answer"];
  /** The last accepted changes that no answer has shown, and the number of their write. */
  private assumed: { at: number | undefined; changes: Change[] } | undefined;

  constructor(queryClient: QueryClient, query: Query, base: unknown) {
    this.query = query;
    this.base = base;
    this.shown = query.state.data;
    this.answer = ledgerOf(query).answer;
    this.served = this.answer ? this.answer.data : base;
    this.isInDoubt = !isEqual(this.served, base);
    // Garbage collection would else look like signing out, and drop the edits of a view that has closed.
    const { options, queryKey } = query;
    this.release = new QueryObserver(queryClient, { ...options, queryKey, enabled: false }).subscribe(
      () => {},
    );
    query.setOptions(options);
  }

  get isStale(): boolean {
    return this.isInDoubt || isOutdated(this.query);
  }

  /** Takes in what someone else did to the query, and tells whether that changed `base`. */
  hear(event: QueryCacheNotifyEvent, unsaved: Change[]): boolean {
    if (event.type !== "updated") return false;
    const { data } = this.query.state;
    const { answer } = ledgerOf(this.query);
    if (event.action.type === "success" && (!event.action.manual || answer !== this.answer)) {
      this.answer = answer;
      this.base = data;
      this.served = data;
      this.isInDoubt = false;
      return true;
    }
    if (isEqual(data, this.shown)) return false;
    // `setQueryData` or hydration. The value may be built on the unsaved edits, so only the rest of it counts.
    const news = changesBetween(this.shown, data).filter(
      ({ path }) => !unsaved.some((change) => overlaps(change.path, path)),
    );
    this.base = applyChanges(this.base, news);
    this.isInDoubt = true;
    return true;
  }

  /** Takes the answer to a read that was sent after the write numbered `seen`. */
  acceptRead(answer: Answer, seen: number | undefined): void {
    // Reads can lag behind writes, and a PUT of the old value would undo the last edit.
    const lagging = this.assumed?.at === seen ? this.assumed?.changes : undefined;
    const missing = lagging?.filter(({ path, before }) => isEqual(valueAt(answer.data, path), before)) ?? [];
    this.accept(answer, seen, applyChanges(answer.data, missing));
    this.isInDoubt = missing.length > 0;
  }

  /** Takes the resource that a write answered with. */
  acceptWrite(answer: Answer, isLastWord: boolean): void {
    this.accept({ ...answer, isOfWrite: true }, ledgerOf(this.query).written, answer.data);
    this.isInDoubt = !isLastWord;
  }

  /** Takes changes that the server accepted with no word of the result. */
  assume(changes: Change[], isLastWord: boolean): void {
    const before = this.base;
    this.base = applyChanges(before, changes);
    this.served = applyChanges(this.served, changes);
    const at = ledgerOf(this.query).written;
    this.assumed = isLastWord ? { at, changes: changesBetween(before, this.base) } : undefined;
    this.renew(this.query.state.isInvalidated);
  }

  private accept(answer: Ledger["answer"], seen: number | undefined, data: unknown): void {
    this.answer = answer;
    Object.assign(ledgerOf(this.query), { answer, seen });
    this.base = data;
    this.served = data;
    this.renew(false);
  }

  /** Neither a request nor a server render from before now may replace the data. */
  private renew(isInvalidated: boolean): void {
    stopFetch(this.query);
    this.query.setState({ dataUpdatedAt: Date.now(), isInvalidated, status: "success", error: null });
  }
}
