"use client";
import { type Context, createContext, useRef, useSyncExternalStore } from "react";
import { subscribeToNothing } from "../../shared/is-client.js";

/** True while a boundary's skeleton takes over from one in a server's HTML. React mounts such a fallback anew. */
export const ServerSkeletonContext: Context<{ current: boolean } | null> = /* @__PURE__ */ createContext<{
  current: boolean;
} | null>(null);

/**
 * A ref that starts as true on a server and in hydration. `useIsClient` would render the boundary again, and React
 * then gives up on content that is still being streamed into it.
 */
export function useServerRenderedRef(): { current: boolean } {
  let isServerRendered = false;
  useSyncExternalStore(
    subscribeToNothing,
    () => null,
    () => {
      isServerRendered = true;
      return null;
    },
  );
  return useRef(isServerRendered);
}
