import type { QueryClient } from "@tanstack/react-query";
import type { Pass } from "./data/pass.js";

/**
 * Stops the shimmer once the data is there: React renders the content between frames, and each would repaint it.
 * Returns what to call when the skeleton leaves.
 */
export function pauseShimmerOnData(parent: Element, queryClient: QueryClient, pass: Pass): () => void {
  let paused: Animation[] | undefined;
  const unsubscribe = queryClient.getQueryCache().subscribe(() => {
    if (paused || !pass.isAnswered()) return;
    // A test's DOM may have no animations.
    paused = (parent.getAnimations?.({ subtree: true }) as CSSAnimation[] | undefined)?.filter(
      ({ animationName }) => animationName === "skeleton-shimmer",
    );
    for (const animation of paused ?? []) animation.pause();
  });
  return () => {
    unsubscribe();
    // Those of a skeleton beside this one go on.
    for (const animation of paused ?? []) if (animation.playState === "paused") animation.play();
  };
}
