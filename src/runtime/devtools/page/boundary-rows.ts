import { useEffect, useState } from "react";
import { type Boundary, type Hold, inspector, subscribe } from "../../react/tracker/inspected.js";
import { holdOf } from "../holding/holds.js";
import { operationsOf } from "../requests/waits.js";
import { type Comparison, compareSizes } from "../sizes/comparison.js";
import { loadingPropsOf } from "./loading-props.js";
import { type BoundarySnapshot, type State, takeSnapshot } from "./snapshot.js";

/** What the panel shows of a boundary. */
export interface Row {
  boundary: Boundary;
  key: number;
  name: string;
  source: string | undefined;
  depth: number;
  operations: string[];
  state: State;
  error: unknown;
  held: Hold["state"] | undefined;
  /** Only a generated boundary has an error view. */
  canFail: boolean;
  comparison: Comparison | undefined;
}

const keys = /* @__PURE__ */ new WeakMap<Boundary, number>();
let nextKey = 0;

const depthOf = ({ parent }: Boundary): number => (parent ? depthOf(parent) + 1 : 0);

function byPlace({ place: first }: BoundarySnapshot, { place: second }: BoundarySnapshot): number {
  const differences = first.map((index, at) => index - (second[at] ?? -1));
  return differences.find(Boolean) ?? -1;
}

function rowOf(boundary: Boundary, snapshot: BoundarySnapshot): Row {
  const { name, source } = boundary.anchor.props;
  const generated = loadingPropsOf(boundary);
  const key = keys.get(boundary) ?? nextKey++;
  keys.set(boundary, key);
  const held = holdOf(boundary)?.state;
  const state = snapshot.state === "hidden" ? "hidden" : (held ?? snapshot.state);
  const own = generated?.subject ? [generated.subject.fetcher.operation.id] : [];
  return {
    ...{ boundary, key, name, source, state, held },
    depth: depthOf(boundary),
    operations: [...new Set([...own, ...operationsOf(boundary)])],
    error: snapshot.error,
    canFail: generated !== undefined,
    comparison: compareSizes(boundary, { ...snapshot, state }, held !== undefined),
  };
}

/** The page's boundaries in their order. It measures them on the way. */
export const readBoundaryRows = (): Row[] =>
  [...inspector.boundaries]
    .flatMap((boundary) => {
      const snapshot = takeSnapshot(boundary);
      return snapshot ? [{ boundary, snapshot }] : [];
    })
    .sort((first, second) => byPlace(first.snapshot, second.snapshot))
    .map(({ boundary, snapshot }) => rowOf(boundary, snapshot));

/** Reads the rows once per frame in which the page changed. A state that was never painted caused no shift. */
export function useBoundaryRows(): Row[] {
  const [rows, setRows] = useState<Row[]>([]);
  useEffect(() => {
    let frame = 0;
    const schedule = (): void => {
      frame ||= requestAnimationFrame(() => {
        frame = 0;
        setRows(readBoundaryRows());
      });
    };
    const observer = new MutationObserver(schedule);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["style"] });
    const listening = new AbortController();
    // Those of images, which do not bubble.
    for (const type of ["load", "error"])
      document.addEventListener(type, schedule, { capture: true, signal: listening.signal });
    const unsubscribe = subscribe(schedule);
    schedule();
    return () => {
      unsubscribe();
      listening.abort();
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, []);
  return rows;
}
