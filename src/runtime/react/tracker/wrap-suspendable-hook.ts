"use client";
import { useContext } from "react";
import { BoundaryContext, isSuspenseEntry } from "./context.js";
import { isSuspension } from "./is-suspension.js";

export type OnSuspense<Args extends unknown[]> = (boundaryIds: string[], ...args: Args) => void;

/** In development, the `onSuspense` of a generated hook carries a hook to call before the wrapped one. */
export interface WithProbe {
  useProbe?(...args: unknown[]): void;
}

/**
 * Returns `hook` with the same signature. Each time it suspends, `onSuspense` gets the ids of the tracked
 * Suspense boundaries above, nearest first, and the hook's arguments.
 *
 * @example
 * const useUser = wrapSuspendableHook(useSuspenseUser, (boundaryIds) => console.log(boundaryIds[0]));
 */
export function wrapSuspendableHook<Hook extends (...args: never[]) => unknown>(
  hook: Hook,
  onSuspense: NoInfer<OnSuspense<Parameters<Hook>>>,
): Hook {
  // biome-ignore lint/correctness/noComponentHookFactories: called once for each hook, at module level
  return function useSuspendable(...args: Parameters<Hook>): unknown {
    const entries = useContext(BoundaryContext);
    // biome-ignore lint/correctness/useHookAtTopLevel: neither condition changes between renders
    if (process.env.NODE_ENV !== "production") (onSuspense as WithProbe).useProbe?.(...args);
    try {
      return hook(...args);
    } catch (thrown) {
      if (isSuspension(thrown)) {
        const boundaries = entries.filter(isSuspenseEntry);
        boundaries[0]?.onSuspend?.(thrown);
        onSuspense(
          boundaries.map(({ id }) => id),
          ...args,
        );
      }
      throw thrown;
    }
  } as Hook;
}
