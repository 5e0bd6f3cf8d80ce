// Development only: each use is behind NODE_ENV, so that a production bundle drops this file.
import type { AnyFetcher } from "../../../client/fetcher.js";
import type { Sizes } from "../sizing/sizes.js";
import type { PlaceholderRequest } from "./pass.js";

export interface Drawing {
  sample: PlaceholderRequest;
  data: unknown;
}

/** What the devtools and warnings need to explain a skeleton. */
export interface PassNotes {
  drawn: Map<AnyFetcher, Drawing>;
  /** The hashes of the queries that got no data, as they are disabled. */
  disabled: Set<string>;
  /** What the view threw on that data. */
  error?: unknown;
}

const notes = /* @__PURE__ */ new WeakMap<Sizes, PassNotes>();

/** The notes of the pass that has these `sizes`. */
export function notesOf(sizes: Sizes): PassNotes {
  const own = notes.get(sizes) ?? { drawn: new Map(), disabled: new Set() };
  notes.set(sizes, own);
  return own;
}
