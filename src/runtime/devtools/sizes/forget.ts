import { sizeCaches } from "../../react/skeleton/sizing/recorder.js";
import { createSizeCache } from "../../react/skeleton/sizing/size-cache.js";
import { redraw } from "../holding/holds.js";
import { caches } from "../requests/log.js";

/** Makes the next skeletons, and those that are held, the ones of a first visit. */
export function forgetSizes(): void {
  // Before any skeleton has rendered, only the default store can be known.
  for (const cache of caches) (sizeCaches.get(cache) ?? createSizeCache()).forget?.();
  redraw();
}
