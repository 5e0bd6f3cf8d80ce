import {
  type Query,
  type QueryCacheNotifyEvent,
  type QueryClient,
  replaceEqualDeep,
} from "@tanstack/react-query";
import { type CachedResponse, lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { store } from "../cache.js";
import { applyChanges, type Change, changesBetween, isEqual, overlaps, withValue } from "../changes.js";
import { isFetchResult, showData } from "../tanstack-internals.js";
import { type EditedResource, isShapedAlike, patchCopies } from "./copies.js";

/** The data of a query that is being edited. */
export interface Layers {
  readonly query: Query;
  /** Without the unsaved edits. */
  base: unknown;
  /** With them. */
  shown: unknown;
  /** The last changes that the server accepted but has not shown, and the query's `writtenAt` after them. */
  unconfirmed?: { writtenAt: number; changes: Change[] } | undefined;
}

/** Shows one resource's unsaved edits in the queries that are being edited, and in every cached copy. */
export class OptimisticCache {
  readonly edited = new Map<Query, Layers>();
  /** True while this writes to the cache, so that the queue's listener can ignore those events. */
  isWriting = false;
  private readonly editedPaths = new Map<string, { path: string[]; layers: Layers }>();
  private readonly queryClient: QueryClient;
  private readonly resource: EditedResource;

  constructor(queryClient: QueryClient, resource: EditedResource) {
    this.queryClient = queryClient;
    this.resource = resource;
  }

  add(query: Query): Layers {
    // Until now it was a copy, which shows the unsaved edits.
    const shown = query.state.data;
    const layers = { query, base: this.patch(shown, "base"), shown };
    this.edited.set(query, layers);
    return layers;
  }

  /** Applies changes that were made through one query to all the edited ones. */
  apply(changes: Change[], layers: Layers): void {
    for (const { path } of changes) this.editedPaths.set(JSON.stringify(path), { path, layers });
    for (const each of this.edited.values()) each.shown = applyChanges(each.shown, changes);
  }

  show(
    queries: Query[] = this.queryClient.getQueryCache().getAll(),
    layer: "base" | "shown" = "shown",
  ): void {
    for (const query of queries) {
      const { structuralSharing } = query.options;
      const share = typeof structuralSharing === "function" ? structuralSharing : replaceEqualDeep;
      const data = this.dataOf(query, layer);
      if (!isEqual(query.state.data, data)) this.write(() => showData(query, share(query.state.data, data)));
    }
  }

  /** Takes the unsaved edits out again, but not from queries that were just reset: those would get the old data back. */
  rollBack(removed: Query): void {
    const predicate = (query: Query): boolean =>
      query !== removed && isEqual(query.state.data, this.dataOf(query, "shown"));
    this.show(this.queryClient.getQueryCache().findAll({ predicate }), "base");
  }

  /** Caches what the server has. The queue then puts the unsaved edits back on top, before React renders. */
  storeBase(layers: Layers, base: unknown, response?: CachedResponse): void {
    layers.base = base;
    this.write(() => store(this.queryClient, layers.query, base, response));
  }

  /** Takes in what someone else did to an edited query, and tells whether the edits must be applied again. */
  rebase(layers: Layers, event: QueryCacheNotifyEvent, unsaved: Change[]): boolean {
    const { data } = layers.query.state;
    const response = lastResponses.get(layers.query);
    if (!isFetchResult(event) && isEqual(data, layers.shown)) return false;
    if (isFetchResult(event) || isEqual(data, response?.data)) {
      layers.base = data;
      return true;
    }
    // `setQueryData`, hydration or another tab. The value may be built on the unsaved edits, so only the rest counts.
    const isUnrelated = ({ path }: Change): boolean => !unsaved.some((change) => overlaps(change.path, path));
    layers.base = applyChanges(layers.base, changesBetween(layers.shown, data).filter(isUnrelated));
    if (response) response.isInDoubt = true;
    return true;
  }

  private write(change: () => void): void {
    const was = this.isWriting;
    this.isWriting = true;
    try {
      change();
    } finally {
      this.isWriting = was;
    }
  }

  // Copies follow the original in every field that was edited, so they roll back with it too.
  private patch(copy: unknown, layer: "base" | "shown"): unknown {
    return [...this.editedPaths.values()]
      .filter(({ path, layers }) => isShapedAlike(copy, layers.base, path))
      .reduce((value, { path, layers }) => withValue(value, path, valueAt(layers[layer], path)), copy);
  }

  private dataOf(query: Query, layer: "base" | "shown"): unknown {
    const layers = this.edited.get(query);
    if (layers) return layers[layer];
    const [first] = this.edited.values();
    return patchCopies(query, this.resource, first?.base, (copy) => this.patch(copy, layer));
  }
}
