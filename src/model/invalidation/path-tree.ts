import type { Operation } from "../types.js";

/** One step of the API's paths. `/pets/{id}` and `/pets/{petId}.json` lead to the same node. */
export interface PathNode {
  /** The segment with its parameter names left out. */
  name: string;
  /** Whether the segment has a parameter. */
  isItem: boolean;
  parent: PathNode | undefined;
  /** The number of segments down to here, and of the parameters in them. */
  depth: number;
  parameters: number;
  children: Map<string, PathNode>;
  /** The first child that has a parameter, which makes this node a collection. */
  item: PathNode | undefined;
  reads: Operation[];
}

export type PathTree = ReadonlyMap<Operation, PathNode>;

export const PLACEHOLDER = /{[^}]*}/g;

/** A path's segments with no file extension. A custom verb (`:archive`) or fixed query counts as one more. */
export const stepsOf = (path: string): string[] =>
  path
    .replace(/\.(?:json|xml|{format})(?=$|\?)/, "")
    .split(/\/|(?<!\/)(?=:[A-Za-z]+$)|(?=\?)/)
    .filter(Boolean);

function createNode(name: string, parent: PathNode | undefined): PathNode {
  const own = name.split("{").length - 1;
  const depth = parent ? parent.depth + 1 : 0;
  const parameters = (parent?.parameters ?? 0) + own;
  const node: PathNode = {
    name,
    isItem: own > 0,
    parent,
    depth,
    parameters,
    children: new Map(),
    item: undefined,
    reads: [],
  };
  parent?.children.set(name, node);
  if (parent && node.isItem) parent.item ??= node;
  return node;
}

/** The node of each operation. */
export function buildPathTree(operations: Operation[]): PathTree {
  const root = createNode("", undefined);
  const nodes = new Map<Operation, PathNode>();
  for (const operation of operations) {
    let node = root;
    for (const step of stepsOf(operation.path)) {
      const name = step.includes("{") ? step.replace(PLACEHOLDER, "{}") : step;
      node = node.children.get(name) ?? createNode(name, node);
    }
    if (operation.kind === "read") node.reads.push(operation);
    nodes.set(operation, node);
  }
  return nodes;
}

/** The deepest node that both paths go through. */
export function forkOf(one: PathNode, other: PathNode): PathNode {
  let [a, b] = [one, other];
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent as PathNode;
    else b = b.parent as PathNode;
  }
  return a;
}

export const getOf = (node: PathNode | undefined): Operation | undefined =>
  node?.reads.find(({ method }) => method === "GET");
