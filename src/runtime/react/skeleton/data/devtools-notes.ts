// Development only: each use is behind NODE_ENV, so that a production bundle drops this file.
import type { AnyFetcher } from "../../../client/fetcher.js";
import type { Pass, PlaceholderRequest } from "./pass.js";

export interface Drawing {
  sample: PlaceholderRequest;
  data: unknown;
}

/** What the devtools need to explain a skeleton's size. */
export interface PassNotes {
  drawn: Map<AnyFetcher, Drawing>;
  /** What the view threw on that data. */
  error?: unknown;
}

const notes = /* @__PURE__ */ new WeakMap<Pass["values"], PassNotes>();

/** The notes of the pass that has these `values`. */
export function notesOf(values: Pass["values"]): PassNotes {
  const own = notes.get(values) ?? { drawn: new Map() };
  notes.set(values, own);
  return own;
}
