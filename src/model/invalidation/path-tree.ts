import type { Operation } from "../types.js";

/** One step of the API's paths. `/pets/{id}` and `/pets/{petId}.json` lead to the same node. */
export interface PathNode {
  /** The segment with its parameter names left out. */
  name: string;
  /** Whether the segment has a parameter. */
  isItem: boolean;
  /** Whether the API's resources start here: `/`, `/api`, `/v1`. */
  isRoot: boolean;
  /** How the reads at and below it spell the path to here, which differs by version. */
  spellings: Set<string>;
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

const API_ROOT = /^(|api|rest|v?\d[\w.]*)$/i;
const VERSION = /^(v\d[\w.-]*|\d+(\.\d+)+|\d{4}-\d\d(-\d\d)?)$/i;

/** A bare number or word is a version only where it cannot be a resource: `/api/2`, `/beta`. */
const isVersion = (step: string, before = ""): boolean =>
  VERSION.test(step) ||
  (before === "api" && /^\d+$/.test(step)) ||
  (/^(api)?$/.test(before) && /^(alpha|beta|latest)$/.test(step));

export const versionOf = (path: string): string | undefined =>
  path.split("/").find((step, at, steps) => isVersion(step, steps[at - 1]));

/** Whether a node stands for the caller: `/users/me`, `/me`, `/account`. */
export const isSelf = ({ name, parent, item }: PathNode): boolean =>
  /^(@?me|self|myself|current([-_]?user)?)$/i.test(name) ||
  (!!parent &&
    (parent.isRoot || /^users$/i.test(parent.name)) &&
    !item &&
    /^(user|account|profile)$/.test(name));

function createNode(name: string, parent: PathNode | undefined): PathNode {
  const own = name.split("{").length - 1;
  const depth = parent ? parent.depth + 1 : 0;
  const parameters = (parent?.parameters ?? 0) + own;
  const node: PathNode = {
    name,
    isItem: own > 0,
    isRoot: API_ROOT.test(name),
    spellings: new Set(),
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

/** The node of each operation. With `acrossVersions`, `/v1/pets` and `/v2/pets` share one. */
export function buildPathTree(operations: Operation[], acrossVersions = false): PathTree {
  const root = createNode("", undefined);
  const nodes = new Map<Operation, PathNode>();
  for (const operation of operations) {
    let node = root;
    let spelling = "";
    for (const step of stepsOf(operation.path)) {
      const name = step.includes("{") ? step.replace(PLACEHOLDER, "{}") : step;
      spelling += `/${name}`;
      if (acrossVersions && node.parameters === 0 && isVersion(name, node.name)) node.isRoot = true;
      else {
        node = node.children.get(name) ?? createNode(name, node);
        if (operation.kind === "read") node.spellings.add(spelling);
      }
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
