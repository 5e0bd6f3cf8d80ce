"use client";
import { type RefObject, startTransition, useCallback } from "react";
import { useCounter } from "../../shared/counter.js";

/**
 * Returns a function that takes what a hook threw to suspend, and renders the calling component again as soon as that
 * has settled. React's own retry has the lowest priority, waits up to 300 ms, and starts over whenever anything else
 * renders. An ordinary update renders the content in one go. A view transition needs a transition instead.
 */
export function useRetryWhenSettled(
  isFallbackShown: RefObject<boolean>,
  inTransition: boolean | undefined,
): (thrown: unknown) => void {
  const [, rerender] = useCounter();
  return useCallback(
    (thrown) => {
      const retry = (): void => {
        if (!isFallbackShown.current) return;
        if (inTransition) startTransition(rerender);
        else rerender();
      };
      (thrown as Partial<Promise<unknown>> | undefined)?.then?.(retry, retry);
    },
    [isFallbackShown, inTransition, rerender],
  );
}
