import type { WriteRules } from "../../runtime/react/writes/rules.js";
import { flatten } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import { isResourceName, listsOf, MOST_READS, relativesOf, twinsOf } from "./elsewhere.js";
import { getOf, isSelf, type PathNode, type PathTree, versionOf } from "./path-tree.js";
import { anyOf, Patterns, tidy } from "./patterns.js";
import { nounsOf, type ReadIndex } from "./read-index.js";
import { answersLike, idFieldOf, type Listings, namedOf, nounOf } from "./resources.js";
import { type Family, familyOf } from "./rpc.js";
import { choosesByQuery, isAnswerOf } from "./storing.js";

export { MOST_READS };

const ONLY_ASKS = /^[:_$]?(search|query|list|find|filter|count|lookup|validate|preview|check|get)(?![a-z])/;

const COPIES = /^:?(copy|clone|duplicate|fork)$/i;

export interface Neighbours {
  tree: PathTree;
  listings: Listings;
}

/** Infers what one write does to the cache, from where it stands among the paths. */
class Inference {
  private readonly write: Operation;
  private readonly tree: PathTree;
  private readonly index: ReadIndex;
  private readonly patterns: Patterns;
  private readonly stale: string[] = [];
  private readonly rules: WriteRules = {};

  constructor(write: Operation, tree: PathTree, index: ReadIndex) {
    this.write = write;
    this.tree = tree;
    this.index = index;
    this.patterns = new Patterns(tree, write);
  }

  run(node: PathNode): WriteRules {
    const { method } = this.write;
    // `/user` may be one resource although there is a `/user/{id}`.
    const own = this.readAt(node);
    const isOne = own && !own.list && method !== "POST" && answersLike(this.write, own);
    const asks = ONLY_ASKS.test(node.name);
    if (node.isItem) this.onItem(node);
    else if (isSelf(node)) this.onSelf(node);
    else if (node.item && !isOne) this.onCollection(node, node.item);
    else if (node.reads.length > 0 || node.children.size > 0) this.onSingleton(node);
    else if (node.parent && !asks) this.onAction(node);

    // `/deletePet/{id}` is a procedure too.
    const family = familyOf(node.isItem ? (node.parent as PathNode) : node);
    if (family && !ONLY_ASKS.test(family.verb.replace(/^./, (first) => first.toLowerCase())))
      this.onProcedure(family);
    if (!asks && !isSelf(node)) for (const twin of twinsOf(node)) this.addReads(twin.reads);
    const invalidates = tidy(this.stale.filter((pattern) => !this.rules.removes?.includes(pattern)));
    return { ...(invalidates && { invalidates }), ...this.rules };
  }

  /** `PUT /pets/{id}`, `DELETE /pets/{id}` */
  private onItem(node: PathNode): void {
    const read = this.readAt(node);
    this.removeOrRefresh(node);
    // A POST may as well make a child or a copy.
    if (this.write.method === "POST") this.storeById(node);
    else this.storeIn(read);
    this.addListsAbove(node);
    for (const noun of read ? nounsOf(read) : []) this.addReads(this.index.selves.get(noun) ?? []);
  }

  /** `PATCH /users/me`, `DELETE /me`: an item whose id only the response tells. */
  private onSelf(node: PathNode): void {
    const { method, data } = this.write;
    const own = this.readAt(node);
    const parent = node.parent as PathNode;
    const nouns = nounsOf(own ?? this.write);
    this.removeOrRefresh(node);
    if (method !== "POST" && own && !choosesByQuery(own, this.write)) this.storeIn(own);
    if (parent.isRoot) this.addReads(listsOf(nouns, this.index, this.tree));
    else this.addLists(parent, own ?? this.readAt(parent.item));
    this.addOwner(parent);
    // Refreshing every user would run the deleted one into a 404.
    if (method === "DELETE") return;
    this.addLists(node, own);
    const siblings = parent.isRoot ? [] : (parent.item?.reads ?? []);
    for (const read of [...siblings, ...nouns.flatMap((noun) => this.index.items.get(noun) ?? [])].slice(
      0,
      MOST_READS,
    )) {
      const id = idFieldOf(data, read, this.tree.get(read)?.parent?.name ?? "");
      if (id !== undefined) this.rules.id ??= id;
      this.stale.push(
        this.patterns.ofRead(read, id !== undefined && id === this.rules.id ? "{*}" : undefined),
      );
    }
  }

  /** `POST /pets`, or the flat `PUT /pet`, whose body names the item. */
  private onCollection(node: PathNode, item: PathNode): void {
    const { method, data, body } = this.write;
    const read = item.name === "{}" ? this.readAt(item) : undefined;
    const isStored = read && isAnswerOf(this.write, read);
    const source = isStored ? data : method === "POST" ? undefined : body?.schema;
    const id = read && source && idFieldOf(source, read, node.name);
    if (read && id !== undefined) {
      this.rules.id = id;
      if (isStored) this.storeIn(read, "{*}");
      if (method !== "POST") this.stale.push(...item.reads.map((each) => this.patterns.ofRead(each, "{*}")));
    } else if (method !== "POST") this.stale.push(...this.patterns.below(node));
    this.addLists(node, this.readAt(item));
    this.addOwner(node);
  }

  /** `PUT /settings`, `POST /pets/{id}/photos` */
  private onSingleton(node: PathNode): void {
    const read = this.readAt(node);
    // A POST answers with what it added or found, which depends on its body.
    if (this.write.method !== "POST" && read && !choosesByQuery(read, this.write)) this.storeIn(read);
    this.addLists(node, undefined);
    if (node.parent?.isItem && !read?.list) this.addListsAbove(node.parent);
    if (node.parent && !node.parent.isRoot) this.addReads(node.parent.reads);
    this.addOwner(node);
  }

  /** `POST /pets/{id}/adopt`, `POST /pets/import`: it may change anything about its parent. */
  private onAction(node: PathNode): void {
    const parent = node.parent as PathNode;
    if (parent.isRoot) {
      // `POST /issue`, where only a search lists issues.
      this.addReads(listsOf([nounOf(node.name)], this.index, this.tree));
      return;
    }
    this.stale.push(...this.patterns.below(parent));
    if (!parent.isItem) {
      this.addElsewhere(parent, this.readAt(parent.item));
      this.addOwner(parent);
      return;
    }
    this.addListsAbove(parent);
    // Any other action may answer with what would be, as a preview or a translation does.
    if (COPIES.test(node.name)) this.storeById(parent);
  }

  /** `POST /channels.create`, `POST /createChannel` */
  private onProcedure(family: Family): void {
    this.addReads(relativesOf(family, this.index));
    this.addReads(listsOf([...nounsOf(this.write), family.name], this.index, this.tree));
  }

  /** The GET at a node. Of several, the one that is spelled most like the write. */
  private readAt(node: PathNode | undefined): Operation | undefined {
    const { path } = this.write;
    const reads = node?.reads.filter(({ method }) => method === "GET") ?? [];
    return (
      reads.find((read) => read.path === path) ??
      reads.find((read) => versionOf(read.path) === versionOf(path)) ??
      getOf(node)
    );
  }

  private removeOrRefresh(node: PathNode): void {
    const read = this.readAt(node);
    // A list can be emptied, and a read with no body asks whether something exists: both still have an answer.
    const staysReadable = read && (read.list || flatten(read.data).kind === "null");
    const removes = this.write.method === "DELETE" && !staysReadable && tidy(this.patterns.below(node));
    if (removes) this.rules.removes = removes;
    else this.addReads(node.reads);
  }

  private storeById(item: PathNode): void {
    const read = item.name === "{}" ? this.readAt(item) : undefined;
    const id = read && idFieldOf(this.write.data, read, item.parent?.name ?? "");
    if (id !== undefined && this.storeIn(read, "{*}")) this.rules.id = id;
  }

  private storeIn(read: Operation | undefined, last?: string): boolean {
    if (!read || !isAnswerOf(this.write, read)) return false;
    const path = this.patterns.ofRead(read, last);
    if (path.split("/").includes("*")) return false;
    this.rules.stores = { operation: read.names.id, path };
    return true;
  }

  private addReads(reads: Operation[]): void {
    for (const read of reads) this.stale.push(this.patterns.ofRead(read));
  }

  private addListsAbove(item: PathNode): void {
    const read = this.readAt(item);
    if (isResourceName(item, this.write)) {
      // Its list is under its parent's name, which is a part of its own that no pattern can spell.
      const beside = [...item.children.values()].flatMap(({ reads }) => reads.filter(({ list }) => list));
      const alike = listsOf(nounsOf(read ?? this.write), this.index, this.tree);
      const patterns = [...beside, ...alike].map(anyOf);
      this.stale.push(
        ...(beside.length > 4 * MOST_READS
          ? patterns.map((each) => each.replace(/(?<=\*\/)[^/]+$/, "*"))
          : patterns),
      );
      return;
    }
    let node = item.parent as PathNode;
    for (; node.isItem; node = node.parent as PathNode) this.addReads(node.reads);
    this.addLists(node, read);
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
    const isTopLevel = collection.item && collection.parent?.isRoot;
    const nouns = [...nounsOf(itemRead ?? this.write), ...(isTopLevel ? [nounOf(collection.name)] : [])];
    const lists = listsOf([...new Set(nouns)], this.index, this.tree);
    const isListed = lists.length > 0 || collection.reads.length > 0;
    this.addReads(isTopLevel && !isListed ? this.index.searches : lists);
  }

  /** The item that a nested collection belongs to, which may embed or count it. */
  private addOwner({ parent }: PathNode): void {
    if (parent && (parent.isItem || isSelf(parent))) this.addReads(parent.reads);
  }
}

/** `tree` is one in which versions do not count. */
export const inferRules = (write: Operation, tree: PathTree, index: ReadIndex): WriteRules =>
  new Inference(write, tree, index).run(tree.get(write) as PathNode);
