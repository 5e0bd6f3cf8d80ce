"use client";
import { startTransition, useEffect, useState } from "react";
import { useCounter } from "../../shared/counter.js";

/**
 * A reset key that changes once the URL is no longer the one at which `onError` was called. The children that read the
 * URL are unmounted by then, and a router need not render the boundary again.
 */
export function useUrlResetKey(): { resetKey: number; onError(): void } {
  const [resetKey, reset] = useCounter();
  const [failedUrl, setFailedUrl] = useState<string>();
  // After every render, as that is all that tells of a `pushState` in a browser without the Navigation API.
  useEffect(() => {
    if (!failedUrl) return;
    let timer: ReturnType<typeof setTimeout>;
    const resetIfMoved = (): void => {
      if (location.href === failedUrl) return;
      setFailedUrl(undefined);
      reset();
    };
    // The router renders the new URL first, or the children would ask again for what has failed.
    const check = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => startTransition(resetIfMoved));
    };
    const { navigation } = globalThis as { navigation?: EventTarget };
    const [target, type] = navigation ? [navigation, "currententrychange"] : [window, "popstate"];
    target.addEventListener(type, check);
    check();
    return () => {
      target.removeEventListener(type, check);
      clearTimeout(timer);
    };
  });
  // Through the document, as Expo has a global `location` but no events for it.
  return { resetKey, onError: () => setFailedUrl(globalThis.document?.location.href) };
}
