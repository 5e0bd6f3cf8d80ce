import type { WriteRules } from "../../runtime/react/writes/rules.js";
import type { Operation } from "../types.js";
import { listsOf, MOST_READS, relativesOf, twinsOf } from "./elsewhere.js";
import { isSelf, type PathNode, type PathTree } from "./path-tree.js";
import { tidy } from "./patterns.js";
import { nounsOf, type ReadIndex } from "./read-index.js";
import { answersLike, idFieldOf, type Listings, nounOf } from "./resources.js";
import { type Family, familyOf, verbOf } from "./rpc.js";
import { RuleSet } from "./rule-set.js";
import { choosesByQuery, isAnswerOf } from "./storing.js";

const ASKS = /^[:_$]?(search|query|list|find|filter|count|lookup|validate|preview|check|get)(?![a-z])/;
const ALSO_ACTS = /^.?check[-_]?([iI]n|[oO]ut)(?![a-z])|[-_](or|and)[-_]|[a-z](Or|And)[A-Z]/;
const onlyAsks = (name: string): boolean => ASKS.test(name) && !ALSO_ACTS.test(name);

const COPIES = /^:?(copy|clone|duplicate|fork)$/i;

export interface Neighbours {
  tree: PathTree;
  listings: Listings;
}

/** What one write does to the cache, by where it stands among the paths. In `tree`, versions do not count. */
export function inferRules(write: Operation, tree: PathTree, index: ReadIndex): WriteRules {
  const set = new RuleSet(write, tree, index);
  const node = tree.get(write) as PathNode;
  const { method } = set.write;
  // `/user` may be one resource although there is a `/user/{id}`.
  const own = set.readAt(node);
  const isOne = own && !own.list && method !== "POST" && answersLike(set.write, own);
  const asks = onlyAsks(node.name);
  if (node.isItem) onItem(set, node);
  else if (isSelf(node)) onSelf(set, node);
  else if (node.item && !isOne) onCollection(set, node, node.item);
  else if (node.reads.length > 0 || node.children.size > 0) onSingleton(set, node);
  else if (node.parent && !asks) onAction(set, node);

  // `/deletePet/{id}` is a procedure too.
  const family = familyOf(node.isItem ? (node.parent as PathNode) : node);
  if (family && !onlyAsks(family.verb.replace(/^./, (first) => first.toLowerCase())))
    onProcedure(set, family);
  if (!asks && !isSelf(node)) for (const twin of twinsOf(node)) set.addReads(twin.reads);
  const invalidates = tidy(set.stale.filter((pattern) => !set.rules.removes?.includes(pattern)));
  return { ...(invalidates && { invalidates }), ...set.rules };
}

/** `PUT /pets/{id}`, `DELETE /pets/{id}` */
function onItem(set: RuleSet, node: PathNode): void {
  const read = set.readAt(node);
  set.removeOrRefresh(node);
  // A POST may as well make a child or a copy.
  if (set.write.method === "POST") set.storeById(node);
  else set.storeIn(read);
  set.addListsAbove(node);
  for (const noun of read ? nounsOf(read) : []) set.addReads(set.index.selves.get(noun) ?? []);

  // In `/pets/delete/{id}` the collection is a step further up. Its reads by id would run into a 404.
  const step = node.parent as PathNode;
  const verb = verbOf(step.name);
  if (read || !verb || onlyAsks(verb) || step.reads.length > 0 || !step.parent || step.parent.isRoot) return;
  const deletes = set.write.method === "DELETE" || /^(delete|remove|destroy)$/.test(verb);
  if (deletes) set.addLists(step.parent, undefined);
  else set.stale.push(...set.patterns.below(step.parent));
}

/** `PATCH /users/me`, `DELETE /me`: an item whose id only the response tells. */
function onSelf(set: RuleSet, node: PathNode): void {
  const { method, data } = set.write;
  const own = set.readAt(node);
  const parent = node.parent as PathNode;
  const nouns = nounsOf(own ?? set.write);
  set.removeOrRefresh(node);
  if (method !== "POST" && own && !choosesByQuery(own, set.write)) set.storeIn(own);
  if (parent.isRoot) set.addReads(listsOf(nouns, set.index));
  else set.addLists(parent, own ?? set.readAt(parent.item));
  set.addOwner(parent);
  // Refreshing every user would run the deleted one into a 404.
  if (method === "DELETE") return;
  set.addLists(node, own);
  const siblings = parent.isRoot ? [] : (parent.item?.reads ?? []);
  for (const read of [...siblings, ...nouns.flatMap((noun) => set.index.items.get(noun) ?? [])].slice(
    0,
    MOST_READS,
  )) {
    const id = idFieldOf(data, read, set.tree.get(read)?.parent?.name ?? "");
    if (id !== undefined) set.rules.id ??= id;
    set.stale.push(set.patterns.ofRead(read, id !== undefined && id === set.rules.id ? "{*}" : undefined));
  }
}

/** `POST /pets`, or the flat `PUT /pet`, whose body names the item. */
function onCollection(set: RuleSet, node: PathNode, item: PathNode): void {
  const { method, data, body } = set.write;
  const read = item.name === "{}" ? set.readAt(item) : undefined;
  const isStored = read && isAnswerOf(set.write, read);
  const source = isStored ? data : method === "POST" ? undefined : body?.schema;
  const id = read && source && idFieldOf(source, read, node.name);
  if (read && id !== undefined) {
    set.rules.id = id;
    if (isStored) set.storeIn(read, "{*}");
    if (method !== "POST") set.stale.push(...item.reads.map((each) => set.patterns.ofRead(each, "{*}")));
  } else if (method !== "POST") set.stale.push(...set.patterns.below(node));
  set.addLists(node, set.readAt(item));
  set.addOwner(node);
}

/** `PUT /settings`, `POST /pets/{id}/photos` */
function onSingleton(set: RuleSet, node: PathNode): void {
  const read = set.readAt(node);
  // A POST answers with what it added or found, which depends on its body.
  if (set.write.method !== "POST" && read && !choosesByQuery(read, set.write)) set.storeIn(read);
  set.addLists(node, undefined);
  if (node.parent?.isItem && !read?.list) set.addListsAbove(node.parent);
  if (node.parent && !node.parent.isRoot) set.addReads(node.parent.reads);
  set.addOwner(node);
}

/** `POST /pets/{id}/adopt`, `POST /pets/import`: it may change anything about its parent. */
function onAction(set: RuleSet, node: PathNode): void {
  const parent = node.parent as PathNode;
  if (parent.isRoot) {
    // `POST /issue`, where only a search lists issues.
    set.addReads(listsOf([nounOf(node.name)], set.index));
    if (!parent.item) return;
  }
  set.stale.push(...set.patterns.below(parent));
  if (!parent.isItem) {
    set.addElsewhere(parent, set.readAt(parent.item));
    set.addOwner(parent);
    return;
  }
  set.addListsAbove(parent);
  // Any other action may answer with what would be, as a preview or a translation does.
  if (COPIES.test(node.name)) set.storeById(parent);
}

/** `POST /channels.create`, `POST /createChannel` */
function onProcedure(set: RuleSet, family: Family): void {
  set.addReads(relativesOf(family, set.index));
  set.addReads(listsOf([...nounsOf(set.write), family.name], set.index));
}
