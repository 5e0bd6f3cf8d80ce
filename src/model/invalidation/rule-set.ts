import type { WriteRules } from "../../runtime/react/writes/rules.js";
import { flatten } from "../schema/flatten.js";
import type { Operation } from "../types.js";
import { isResourceName, listsOf, MOST_READS } from "./elsewhere.js";
import { getOf, isSelf, type PathNode, type PathTree, versionOf } from "./path-tree.js";
import { anyOf, Patterns, tidy } from "./patterns.js";
import { nounsOf, type ReadIndex } from "./read-index.js";
import { idFieldOf, namedOf, nounOf } from "./resources.js";
import { isAnswerOf } from "./storing.js";

/** The rules of one write as they are gathered, and the steps that several kinds of write share. */
export class RuleSet {
  readonly write: Operation;
  readonly tree: PathTree;
  readonly index: ReadIndex;
  readonly patterns: Patterns;
  readonly stale: string[] = [];
  readonly rules: WriteRules = {};

  constructor(write: Operation, tree: PathTree, index: ReadIndex) {
    this.write = write;
    this.tree = tree;
    this.index = index;
    this.patterns = new Patterns(tree, write);
  }

  /** The GET at a node. Of several, the one that is spelled most like the write. */
  readAt(node: PathNode | undefined): Operation | undefined {
    const { path } = this.write;
    const reads = node?.reads.filter(({ method }) => method === "GET") ?? [];
    return (
      reads.find((read) => read.path === path) ??
      reads.find((read) => versionOf(read.path) === versionOf(path)) ??
      getOf(node)
    );
  }

  removeOrRefresh(node: PathNode): void {
    const read = this.readAt(node);
    // A list can be emptied, and a read with no body asks whether something exists: both still have an answer.
    const staysReadable = read && (read.list || flatten(read.data).kind === "null");
    const removes = this.write.method === "DELETE" && !staysReadable && tidy(this.patterns.below(node));
    if (removes) this.rules.removes = removes;
    else this.addReads(node.reads);
  }

  storeById(item: PathNode): void {
    const read = item.name === "{}" ? this.readAt(item) : undefined;
    const id = read && idFieldOf(this.write.data, read, item.parent?.name ?? "");
    if (id !== undefined && this.storeIn(read, "{*}")) this.rules.id = id;
  }

  storeIn(read: Operation | undefined, last?: string): boolean {
    if (!read || !isAnswerOf(this.write, read)) return false;
    const path = this.patterns.ofRead(read, last);
    if (path.split("/").includes("*")) return false;
    this.rules.stores = { operation: read.names.id, path };
    return true;
  }

  addReads(reads: Operation[]): void {
    for (const read of reads) this.stale.push(this.patterns.ofRead(read));
  }

  addListsAbove(item: PathNode): void {
    const read = this.readAt(item);
    if (isResourceName(item, this.write)) {
      // Its list is under its parent's name, which is a part of its own that no pattern can spell.
      const beside = [...item.children.values()].flatMap(({ reads }) => reads.filter(({ list }) => list));
      const alike = listsOf(nounsOf(read ?? this.write), this.index);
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
  addLists(collection: PathNode, itemRead: Operation | undefined): void {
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
  addElsewhere(collection: PathNode, itemRead: Operation | undefined): void {
    const isTopLevel = collection.item && collection.parent?.isRoot;
    const nouns = [...nounsOf(itemRead ?? this.write), ...(isTopLevel ? [nounOf(collection.name)] : [])];
    const lists = listsOf([...new Set(nouns)], this.index);
    const isListed = lists.length > 0 || collection.reads.length > 0;
    this.addReads(isTopLevel && !isListed ? this.index.searches : lists);
  }

  /** The item that a nested collection belongs to, which may embed or count it. */
  addOwner({ parent }: PathNode): void {
    if (parent && (parent.isItem || isSelf(parent))) this.addReads(parent.reads);
  }
}
