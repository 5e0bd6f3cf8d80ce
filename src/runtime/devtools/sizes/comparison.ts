import { notesOf } from "../../react/skeleton/data/devtools-notes.js";
import { Fit } from "../../react/skeleton/sizing/fit.js";
import { SuspensionWarning } from "../../react/skeleton/warnings.js";
import type { Boundary } from "../../react/tracker/inspected.js";
import { find } from "../page/fibers.js";
import type { BoundarySnapshot } from "../page/snapshot.js";
import { explain, type Finding, type SeenSkeleton } from "./findings.js";
import { type Layout, measure } from "./measure.js";

export interface Comparison {
  skeleton: Layout;
  /** Unknown while the boundary loads. */
  content: Layout | undefined;
  findings: Finding[];
}

interface History {
  skeleton?: SeenSkeleton;
  /** The content in its first frame, and once its images had loaded. */
  arriving?: Layout | undefined;
  content?: Layout | undefined;
  /** What happens to the content from here on is not the skeleton's doing. */
  isSettled?: boolean;
  comparison?: Comparison | undefined;
}

const histories = /* @__PURE__ */ new WeakMap<Boundary, History>();

function historyOf(boundary: Boundary): History {
  const history = histories.get(boundary) ?? {};
  histories.set(boundary, history);
  return history;
}

function measureSkeleton({ fiber, nodes }: BoundarySnapshot): SeenSkeleton {
  const fit = find(fiber, [Fit])?.memoizedProps as Parameters<typeof Fit>[0] | undefined;
  return {
    ...measure(nodes),
    ...(fit && { notes: notesOf(fit.sizes), sizes: fit.sizes }),
    hasSuspended: find(fiber, [SuspensionWarning]) !== undefined,
  };
}

/** Measures content that is about to be held. */
export function noteContent(boundary: Boundary, { nodes }: BoundarySnapshot): void {
  const content = measure(nodes);
  Object.assign(historyOf(boundary), { arriving: content, content });
}

/** Follows a boundary from frame to frame, and compares its last skeleton with the content that replaced it. */
export function compareSizes(
  boundary: Boundary,
  snapshot: BoundarySnapshot,
  isHeld: boolean,
): Comparison | undefined {
  const history = historyOf(boundary);
  if (snapshot.state === "loading") {
    history.skeleton = measureSkeleton(snapshot);
    history.isSettled = false;
    if (!isHeld) history.arriving = history.content = undefined;
  } else if (snapshot.state === "ready" && history.skeleton && !history.isSettled) {
    history.content = measure(snapshot.nodes);
    history.arriving ??= history.content;
    history.isSettled = history.content.images.every(({ element }) => element.complete);
  } else return history.comparison;

  const { skeleton, arriving } = history;
  const content = history.content?.windowWidth === skeleton.windowWidth ? history.content : undefined;
  history.comparison = { skeleton, content, findings: explain({ boundary, skeleton, arriving, content }) };
  return history.comparison;
}
