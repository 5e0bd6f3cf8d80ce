// Which operations of an API work on the same rows.
import { buildPathTree, type PathNode, type PathTree } from "../invalidation/path-tree.js";
import { nounsOf } from "../invalidation/read-index.js";
import { nounOf } from "../invalidation/resources.js";
import type { Operation } from "../types.js";

export interface Member {
  operation: Operation;
  /** The collection as the operation's own path has it, and whether the path goes on to one item. */
  node: PathNode;
  isOnItem: boolean;
}

export interface Group {
  node: PathNode;
  members: Member[];
  isSingle: boolean;
}

const METHODS = /^(GET|POST|PUT|PATCH|DELETE)$/;

const isListing = ({ kind, list }: Operation): boolean => kind === "read" && !!list;

function givesJson({ kind, successes }: Operation): boolean {
  return kind !== "stream" && successes.every(({ content }) => !content || content.format === "json");
}

function membersByNode(tree: PathTree): Map<PathNode, Member[]> {
  const groups = new Map<PathNode, Member[]>();
  for (const [operation, own] of tree) {
    if (!METHODS.test(operation.method) || !givesJson(operation)) continue;
    const isOnItem = own.name === "{}" && !own.parent?.isItem && !own.reads.some(isListing);
    const node = isOnItem ? (own.parent as PathNode) : own;
    const member = { operation, node, isOnItem };
    if (!groups.get(node)?.push(member)) groups.set(node, [member]);
  }
  return groups;
}

const nounsIn = (members: Member[]): string[] =>
  members.flatMap(({ operation }) => (operation.kind === "read" ? nounsOf(operation) : []));

/** The top-level collection whose rows a view or a nested path shows: `/pets/search`, `/owners/{id}/pets`. */
function homeOf(
  node: PathNode,
  members: Member[],
  homes: Map<string, [PathNode, Member[]]>,
): PathNode | undefined {
  const nouns = nounsIn(members);
  const isView =
    node.parameters === 0 && !node.item && members.every(({ operation }) => isListing(operation));
  const names = isView
    ? [nounOf(node.parent?.name ?? ""), ...nouns]
    : node.parameters > 0
      ? [nounOf(node.name)]
      : [];
  for (const [home, others] of names.map((name) => homes.get(name) ?? [])) {
    if (!home || !others || home === node) continue;
    const theirs = nounsIn(others);
    // Rows with no named schema go by the paths alone.
    if (nouns.length === 0 || theirs.length === 0 || nouns.some((noun) => theirs.includes(noun))) return home;
  }
  return undefined;
}

/** Splits off the operations on single values: those whose ids no list or create tells, and `/settings`. */
function split(node: PathNode, members: Member[], tree: PathTree): Group[] {
  const hasOwnValue = node.reads.some((read) => read.method === "GET" && !read.list);
  const isOfRows = ({ operation, isOnItem, node: own }: Member): boolean =>
    isOnItem || own !== node || !hasOwnValue || (operation.method === "POST" && !!node.item);
  const rows = members.filter(isOfRows);
  const hasRows = rows.some(
    ({ operation, isOnItem }) => !isOnItem && (isListing(operation) || operation.method === "POST"),
  );
  const singles = new Map<PathNode, Member[]>();
  for (const { operation } of hasRows ? members.filter((member) => !isOfRows(member)) : members) {
    const own = tree.get(operation) as PathNode;
    singles.set(own, [...(singles.get(own) ?? []), { operation, node: own, isOnItem: false }]);
  }
  return [
    ...(hasRows ? [{ node, members: rows, isSingle: false }] : []),
    // A value that nothing writes needs no state.
    ...[...singles].flatMap(([own, all]) =>
      all.some(({ operation }) => operation.kind === "write")
        ? [{ node: own, members: all, isSingle: true }]
        : [],
    ),
  ];
}

export function groupsOf(operations: Operation[]): Group[] {
  const tree = buildPathTree(operations);
  const groups = membersByNode(tree);
  const homes = new Map<string, [PathNode, Member[]]>();
  for (const [node, members] of groups) {
    const isHome =
      node.parameters === 0 &&
      members.some(({ isOnItem, operation }) => isOnItem || operation.kind === "write");
    if (!isHome || !(node.item || node.reads.some(isListing))) continue;
    for (const noun of [nounOf(node.name), ...nounsIn(members)])
      if (!homes.has(noun)) homes.set(noun, [node, members]);
  }
  for (const [node, members] of groups) {
    const isPlural =
      members.some(({ operation, isOnItem }) => isOnItem || isListing(operation)) ||
      (node.reads.length === 0 && node.name.endsWith("s"));
    const home = isPlural && homeOf(node, members, homes);
    if (!home) continue;
    groups.get(home)?.push(...members);
    groups.delete(node);
  }
  return [...groups].flatMap(([node, members]) => split(node, members, tree));
}
