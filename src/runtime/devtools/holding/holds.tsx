import { type Boundary, type Hold, inspector, notify } from "../../react/tracker/inspected.js";
import { takeSnapshot } from "../page/snapshot.js";
import { noteContent } from "../sizes/comparison.js";
import { HeldError } from "./held-error.js";
import { HeldSkeleton } from "./held-skeleton.js";

export type HeldState = Hold["state"] | undefined;

interface ActiveHold extends Hold {
  release(): void;
}

/** The hold of every boundary, also of those to come. */
let common: ActiveHold | undefined;
/** The boundaries that differ from it. */
const own = /* @__PURE__ */ new Map<Boundary, ActiveHold | undefined>();
let serial = 0;

function createHold(state: HeldState): ActiveHold | undefined {
  if (!state) return undefined;
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const key = serial++;
  const render: Hold["render"] = (boundary) =>
    state === "loading" ? (
      <HeldSkeleton key={key} boundary={boundary} />
    ) : (
      <HeldError key={key} boundary={boundary} reset={() => hold([boundary], undefined)} />
    );
  return { state, released, release, render };
}

export function holdOf(boundary: Boundary): Hold | undefined {
  const held = own.has(boundary) ? own.get(boundary) : common;
  return held?.state === "error" && !boundary.anchor?.props.isGenerated ? undefined : held;
}

export const commonState = (): HeldState => common?.state;

/** Makes a change of holds known. The content is measured first, to compare the held skeleton with. */
function change(apply: () => void): void {
  for (const boundary of inspector.boundaries) {
    const snapshot = takeSnapshot(boundary);
    if (snapshot?.state === "ready") noteContent(boundary, snapshot);
  }
  const before = [common, ...own.values()];
  apply();
  const after = [common, ...own.values()];
  for (const old of before) if (!after.includes(old)) old?.release();
  inspector.holdOf = holdOf;
  notify();
}

/** Holds some boundaries, or with `undefined` releases them. */
export const hold = (boundaries: Boundary[], state: HeldState): void =>
  change(() => {
    for (const boundary of boundaries) own.set(boundary, createHold(state));
  });

export const holdAll = (state: HeldState): void =>
  change(() => {
    own.clear();
    common = createHold(state);
  });

/** Draws what is held anew. */
export const redraw = (): void =>
  change(() => {
    common = createHold(common?.state);
    for (const [boundary, held] of own) own.set(boundary, createHold(held?.state));
  });
