// A boundary adds no element to the page, so only React's own tree tells which elements are its. All that the
// devtools assume about that tree is in this file.
import type { Component } from "react";

export interface Fiber {
  tag: number;
  type: unknown;
  index: number;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  stateNode: unknown;
  memoizedProps: unknown;
  memoizedState: unknown;
}

const PORTAL = 4;
const SUSPENSE = 13;
const OFFSCREEN = 22;

/** Whether React keeps what is below off the screen, as it does with content that has suspended. */
export const isHidden = ({ tag, memoizedState }: Fiber): boolean =>
  tag === OFFSCREEN && memoizedState !== null;

function* childrenOf(fiber: Fiber): Generator<Fiber> {
  for (let child = fiber.child; child; child = child.sibling) yield child;
}

/** The fibers from the root down to a component; empty once it has left the page. */
export function pathTo(component: Component): Fiber[] {
  // Each fiber has a twin, and only the way down from the root tells which of the two is on screen.
  const upwards: Fiber[] = [];
  let above: Fiber | null | undefined = (component as { _reactInternals?: Fiber })._reactInternals;
  for (; above; above = above.return) upwards.push(above);
  let fiber = (upwards.pop()?.stateNode as { current?: Fiber } | null)?.current;
  const path: Fiber[] = [];
  while (fiber) {
    path.push(fiber);
    const next = upwards.pop();
    if (!next) return path;
    fiber = [...childrenOf(fiber)].find((child) => child === next || child === next.alternate);
  }
  return [];
}

/** The first fiber below `root` that is one of the components. */
export function find(root: Fiber, types: unknown[], withHidden = false): Fiber | undefined {
  for (const child of childrenOf(root)) {
    if (types.includes(child.type)) return child;
    const found = (withHidden || !isHidden(child)) && find(child, types, withHidden);
    if (found) return found;
  }
  return undefined;
}

/** The server's HTML of a Suspense boundary that React has not hydrated. It stands between two comments. */
function streamedNodes(start: Node): Node[] {
  const nodes: Node[] = [];
  let depth = 1;
  for (let node = start.nextSibling; node; node = node.nextSibling) {
    if (!(node instanceof Comment)) nodes.push(node);
    else if (node.data.startsWith("$")) depth++;
    else if (node.data === "/$" && --depth === 0) break;
  }
  return nodes;
}

const streamStartOf = ({ tag, memoizedState }: Fiber): Comment | undefined =>
  tag === SUSPENSE ? (memoizedState as { dehydrated?: Comment } | null)?.dehydrated : undefined;

/** Whether the first Suspense boundary below shows the server's content, and only waits to be hydrated. */
export function hasStreamedContent(fiber: Fiber | null): boolean {
  if (!fiber) return false;
  return fiber.tag === SUSPENSE ? streamStartOf(fiber)?.data === "$" : hasStreamedContent(fiber.child);
}

/** The outermost elements and texts below a fiber, without those of portals. */
export function nodesOf(fiber: Fiber, withHidden = false): Node[] {
  if (fiber.stateNode instanceof Node) return [fiber.stateNode];
  if (fiber.tag === PORTAL || (!withHidden && isHidden(fiber))) return [];
  const start = streamStartOf(fiber);
  return start ? streamedNodes(start) : [...childrenOf(fiber)].flatMap((child) => nodesOf(child, withHidden));
}
