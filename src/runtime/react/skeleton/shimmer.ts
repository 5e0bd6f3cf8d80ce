"use client";
import type { QueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import type { Pass } from "./pass.js";

/** Stops the shimmer once the data is there. React renders the content between frames, and each would repaint it. */
export function useShimmerPause(
  parent: Element | undefined,
  queryClient: QueryClient | undefined,
  pass: Pass,
): void {
  useEffect(() => {
    let paused: Animation[] | undefined;
    const unsubscribe = queryClient?.getQueryCache().subscribe(() => {
      if (paused || !pass.isAnswered()) return;
      // A test's DOM may have no animations.
      const all = (parent?.getAnimations?.({ subtree: true }) ?? []) as CSSAnimation[];
      paused = all.filter(({ animationName }) => animationName === "skeleton-shimmer");
      for (const animation of paused) animation.pause();
    });
    return () => {
      unsubscribe?.();
      // Those of a skeleton beside this one go on.
      for (const animation of paused ?? []) if (animation.playState === "paused") animation.play();
    };
  }, [parent, queryClient, pass]);
}
