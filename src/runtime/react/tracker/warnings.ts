import { areSkeletonsOff } from "../../testing/switch.js";
import type { SuspenseEvent } from "./listener.js";

const shown = /* @__PURE__ */ new Set<string>();

function warnOnce(message: string): void {
  if (shown.has(message)) return;
  shown.add(message);
  console.warn(`[openapi-suspense] ${message}`);
}

/** The default listener. Call it from your own to keep the warnings. Does nothing in production. */
export function warnAboutSuspense({ operation, boundaryIds: [owner], waitedFor }: SuspenseEvent): void {
  if (process.env.NODE_ENV !== "production") {
    if (owner === undefined) {
      warnOnce(
        `${operation} suspended with no tracked boundary above it. Wrap the component in the operation's ` +
          "generated boundary. If a plain <Suspense> is there already, add the openapi-suspense build plugin, " +
          "which makes it visible.",
      );
    } else if (waitedFor !== undefined && !areSkeletonsOff()) {
      // With skeletons off, requests wait that a skeleton would have started together.
      warnOnce(
        `${operation} started only after ${waitedFor} had finished, under the boundary ${owner}. If it does ` +
          'not need that result, start both at once: use a generated boundary with skeleton="view" and call ' +
          "both hooks before reading any data, or prefetch it. If it does, give it a boundary of its own.",
      );
    }
  }
}
