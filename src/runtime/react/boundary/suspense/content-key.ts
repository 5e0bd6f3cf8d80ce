"use client";
import { useRef } from "react";
import { useCounter } from "../../shared/counter.js";

interface ContentKey {
  /** For the `Suspense` around the content. */
  key: number;
  /** True until the boundary has shown content for the first time. */
  isFirstLoad: boolean;
  /** Whether content is mounted now, shown or hidden. */
  hasContent(): boolean;
  onContent(): void;
  onFallback(): void;
}

/**
 * React keeps suspended content in the DOM, hidden, where `:first-child` and `li + li` would still count it. So when
 * the fallback shows for new variables, a new key unmounts the content for the old ones.
 */
export function useContentKey(variablesHash: string): ContentKey {
  const [key, unmountContent] = useCounter();
  // The variables of the content that is mounted, if any is.
  const mountedHash = useRef<string>(undefined);
  return {
    key,
    isFirstLoad: key === 0 && mountedHash.current === undefined,
    hasContent: () => mountedHash.current !== undefined,
    onContent() {
      mountedHash.current = variablesHash;
    },
    onFallback() {
      // With no content there is nothing to unmount, and the skeleton would start its delay over.
      if (mountedHash.current === undefined || mountedHash.current === variablesHash) return;
      mountedHash.current = undefined;
      unmountContent();
    },
  };
}
