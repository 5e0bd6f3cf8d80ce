import {
  type Boundary,
  ForcedFallback,
  type ForcedFallbackProps,
  SuspendWhileForced,
} from "../../react/tracker/inspected.js";
import { type Fiber, find, hasStreamedContent, isHidden, nodesOf, pathTo } from "./fibers.js";

/** `hidden` is a boundary in content that a boundary above has replaced. */
export type State = "ready" | "loading" | "error" | "hidden";

/** A boundary as it is on screen now. */
export interface BoundarySnapshot {
  state: State;
  error: unknown;
  fiber: Fiber;
  nodes: Node[];
  /** Its place in React's tree, to sort by. */
  place: number[];
}

export function takeSnapshot({ anchor }: Boundary): BoundarySnapshot | undefined {
  const path = pathTo(anchor);
  const fiber = path.at(-1);
  if (!fiber) return undefined;
  const shown = find(fiber, [SuspendWhileForced, ForcedFallback]);
  const substitute =
    shown?.type === ForcedFallback ? (shown.memoizedProps as ForcedFallbackProps) : undefined;
  // The fallback may hold other boundaries, whose content is not this one's.
  const isReady = shown ? isOwn(shown, fiber) : hasStreamedContent(fiber);
  const state = path.some(isHidden) ? "hidden" : (substitute?.state ?? (isReady ? "ready" : "loading"));
  const nodes = state === "hidden" ? [] : nodesOf(fiber);
  return { state, error: substitute?.error, fiber, nodes, place: path.map(({ index }) => index) };
}

function isOwn(gate: Fiber, anchor: Fiber): boolean {
  let above = gate.return;
  while (above && above.type !== anchor.type) above = above.return;
  return above?.stateNode === anchor.stateNode;
}

/** The outermost elements of a boundary's content, also while React hides them. */
export function contentOf({ anchor }: Boundary): Element[] {
  const fiber = pathTo(anchor).at(-1);
  const gate = fiber && find(fiber, [SuspendWhileForced], true);
  return gate && isOwn(gate, fiber) ? nodesOf(gate, true).filter((node) => node instanceof Element) : [];
}

function boxesOf(node: Node): DOMRect[] {
  if (node instanceof Element && getComputedStyle(node).display === "contents")
    return [...node.childNodes].flatMap(boxesOf);
  if (node instanceof Element) return [...node.getClientRects()];
  const range = new Range();
  range.selectNodeContents(node);
  return [...range.getClientRects()];
}

/** The smallest box around some nodes. */
export function boxAround(nodes: Node[]): DOMRect {
  const boxes = nodes.flatMap(boxesOf).filter(({ width, height }) => width > 0 || height > 0);
  if (boxes.length === 0) return new DOMRect();
  const least = (side: "left" | "top"): number => Math.min(...boxes.map((box) => box[side]));
  const most = (side: "right" | "bottom"): number => Math.max(...boxes.map((box) => box[side]));
  return new DOMRect(
    least("left"),
    least("top"),
    most("right") - least("left"),
    most("bottom") - least("top"),
  );
}
