import { createMemory } from "../../react/skeleton/sizing/memory.js";
import { memories } from "../../react/skeleton/sizing/recorder.js";
import { redraw } from "../holding/holds.js";
import { clients } from "../requests/log.js";

/** Makes the next skeletons, and those that are held, the ones of a first visit. */
export function forgetSizes(): void {
  // Before any skeleton has rendered, only the default store can be known.
  for (const client of clients) (memories.get(client.getQueryCache()) ?? createMemory()).forget?.();
  redraw();
}
