import type { WriteRules } from "../../runtime/react/writes/rules.js";
import { flatten } from "../schema/flatten.js";

import type { Operation } from "../types.js";
import { getOf, type PathNode, type PathTree } from "./path-tree.js";
import { Patterns, tidy } from "./patterns.js";
import { answersLike, idFieldOf, type Listings, namedOf } from "./resources.js";

/** The most reads that one rule names one by one. It keeps the output linear in the size of the API. */
export const MOST_READS = 12;

const ONLY_ASKS = /^[:_$]?(search|query|list|find|filter|count|lookup|validate|preview|check|get)(?![a-z])/;
const API_ROOT = /^(|api|rest|v?\d[\w.]*)$/i;

export interface Neighbours {
  tree: PathTree;
  listings: Listings;
}

/** Infers what one write does to the cache, from where it stands among the paths. */
class Inference {
  private readonly write: Operation;
  private readonly listings: Neighbours["listings"];
  private readonly patterns: Patterns;
  private readonly stale: string[] = [];
  private readonly rules: WriteRules = {};

  constructor(write: Operation, { tree, listings }: Neighbours) {
    this.write = write;
    this.listings = listings;
    this.patterns = new Patterns(tree, write);
  }

  run(node: PathNode): WriteRules {
    // `/user` may be one resource although there is a `/user/{id}`.
    const own = getOf(node);
    const isOne = own && !own.list && this.write.method !== "POST" && answersLike(this.write, own);
    if (node.isItem) this.onItem(node);
    else if (node.item && !isOne) this.onCollection(node, node.item);
    else if (node.reads.length > 0 || node.children.size > 0) this.onSingleton(node);
    else if (node.parent && !ONLY_ASKS.test(node.name)) this.onAction(node.parent);
    const invalidates = tidy(this.stale);
    return { ...(invalidates && { invalidates }), ...this.rules };
  }

  /** `PUT /pets/{id}`, `DELETE /pets/{id}` */
  private onItem(node: PathNode): void {
    const read = getOf(node);
    // A list can be emptied, and a read with no body asks whether something exists: both still have an answer.
    const staysReadable = read && (read.list || flatten(read.data).kind === "null");
    const removes = this.write.method === "DELETE" && !staysReadable && tidy(this.patterns.below(node));
    if (removes) this.rules.removes = removes;
    else this.addReads(node.reads);
    this.storeIn(read);
    this.addListsAbove(node);
  }

  /** `POST /pets`, or the flat `PUT /pet`, whose body names the item. */
  private onCollection(node: PathNode, item: PathNode): void {
    const { method, data, body } = this.write;
    const read = item.name === "{}" ? getOf(item) : undefined;
    const isStored = read && method !== "DELETE" && answersLike(this.write, read);
    const source = isStored ? data : method === "POST" ? undefined : body?.schema;
    const id = read && source && idFieldOf(source, read, node.name);
    if (read && id !== undefined) {
      this.rules.id = id;
      if (isStored) this.storeIn(read, "{*}");
      if (method !== "POST") this.stale.push(this.patterns.ofRead(read, "{*}"));
    } else if (method !== "POST") this.stale.push(...this.patterns.below(node));
    this.addLists(node, getOf(item));
    this.addOwner(node);
  }

  /** `PUT /settings`, `POST /pets/{id}/photos` */
  private onSingleton(node: PathNode): void {
    const read = getOf(node);
    const isList = read?.list;
    // A POST to a list answers with what it added, even where that is a list too.
    if (!isList || this.write.method === "PUT") this.storeIn(read);
    this.addLists(node, undefined);
    if (node.parent?.isItem && !isList) this.addListsAbove(node.parent);
    if (node.parent && !API_ROOT.test(node.parent.name)) this.addReads(node.parent.reads);
    this.addOwner(node);
  }

  /** `POST /pets/{id}/adopt`, `POST /pets/import`: it may change anything about its parent. */
  private onAction(parent: PathNode): void {
    if (API_ROOT.test(parent.name) && !parent.item) return;
    this.stale.push(...this.patterns.below(parent));
    if (!parent.isItem) {
      this.addElsewhere(parent, getOf(parent.item));
      this.addOwner(parent);
      return;
    }
    this.addListsAbove(parent);
    // By the response's own id, as the action may have made a copy.
    const read = parent.name === "{}" ? getOf(parent) : undefined;
    if (
      read &&
      idFieldOf(this.write.data, read, parent.parent?.name ?? "") === "id" &&
      this.storeIn(read, "{*}")
    ) {
      this.rules.id = "id";
    }
  }

  private storeIn(read: Operation | undefined, last?: string): boolean {
    if (!read || this.write.method === "DELETE" || !answersLike(this.write, read)) return false;
    const path = this.patterns.ofRead(read, last);
    if (path.split("/").includes("*")) return false;
    this.rules.stores = { operation: read.names.id, path };
    return true;
  }

  private addReads(reads: Operation[]): void {
    for (const read of reads) this.stale.push(this.patterns.ofRead(read));
  }

  private addListsAbove(item: PathNode): void {
    let node = item.parent as PathNode;
    for (; node.isItem; node = node.parent as PathNode) this.addReads(node.reads);
    this.addLists(node, getOf(item));
    this.addOwner(node);
  }

  /** A collection's own reads and its views: `/pets`, `/pets/search`, `/pets/by-name/{name}`. */
  private addLists(collection: PathNode, itemRead: Operation | undefined): void {
    const resource = itemRead && namedOf(itemRead.data);
    const reads = [...collection.reads];
    const hasFewViews = collection.children.size <= 4 * MOST_READS;
    for (const child of hasFewViews ? collection.children.values() : []) {
      if (child.isItem) continue;
      // `GET /user/logout` is a command, and no view of anything.
      reads.push(...child.reads.filter(({ data }) => !/null|string/.test(flatten(data).kind)));
      const finder = getOf(child.item);
      if (finder && resource && namedOf(finder.data) === resource) reads.push(finder);
    }
    if (hasFewViews && reads.length <= MOST_READS) this.addReads(reads);
    else this.stale.push(...this.patterns.below(collection));
    this.addElsewhere(collection, itemRead);
  }

  /** Lists under other paths, of the same schema or named like a top-level collection: `/owners/{id}/pets`. */
  private addElsewhere(collection: PathNode, itemRead: Operation | undefined): void {
    const isTopLevel = collection.item && API_ROOT.test(collection.parent?.name ?? "");
    for (const key of [namedOf((itemRead ?? this.write).data), isTopLevel && collection.name]) {
      const listings = this.listings.get(key || undefined) ?? [];
      if (listings.length <= MOST_READS) this.addReads(listings.map(({ read }) => read));
    }
  }

  /** The item that a nested collection belongs to, which may embed or count it. */
  private addOwner(node: PathNode): void {
    if (node.parent?.isItem) this.addReads(node.parent.reads);
  }
}

export const inferRules = (write: Operation, neighbours: Neighbours): WriteRules =>
  new Inference(write, neighbours).run(neighbours.tree.get(write) as PathNode);
