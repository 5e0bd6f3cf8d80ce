import type { Operation } from "../types.js";

/** One step of the API's paths. `/pets/{id}` and `/pets/{petId}.json` lead to the same node. */
export interface PathNode {
  /** The segment with its parameter names left out. */
  name: string;
  /** Whether the segment has a parameter. */
  isItem: boolean;
  parent: PathNode | undefined;
  children: Map<string, PathNode>;
  /** The first child that has a parameter, which makes this node a collection. */
  item?: PathNode;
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

/** The node of each operation. */
export function buildPathTree(operations: Operation[]): PathTree {
  const root: PathNode = { name: "", isItem: false, parent: undefined, children: new Map(), reads: [] };
  const nodes = new Map<Operation, PathNode>();
  for (const operation of operations) {
    let node = root;
    for (const step of stepsOf(operation.path)) {
      const isItem = step.includes("{");
      const name = isItem ? step.replace(PLACEHOLDER, "{}") : step;
      const child = node.children.get(name) ?? { name, isItem, parent: node, children: new Map(), reads: [] };
      node.children.set(name, child);
      if (isItem) node.item ??= child;
      node = child;
    }
    if (operation.kind === "read") node.reads.push(operation);
    nodes.set(operation, node);
  }
  return nodes;
}

/** The nodes from the first segment down to `node`. */
export function lineOf(node: PathNode): PathNode[] {
  const line: PathNode[] = [];
  for (let step = node; step.parent; step = step.parent) line.push(step);
  return line.reverse();
}

export const getOf = (node: PathNode | undefined): Operation | undefined =>
  node?.reads.find(({ method }) => method === "GET");
