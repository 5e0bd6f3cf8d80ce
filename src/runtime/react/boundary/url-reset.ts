"use client";
import { useEffect, useReducer, useState } from "react";
import { increment } from "./safe-suspense.js";

/** Not every browser has an event for a router's `pushState`. By this time, the router has also rendered the new URL. */
const CHECK_EVERY_MS = 100;

/**
 * A reset key that changes once the URL is no longer the one at which `onError` was called. The children that read the
 * URL are unmounted by then, and a router need not render the boundary again.
 */
export function useUrlResetKey(): { resetKey: number; onError(): void } {
  const [resetKey, reset] = useReducer(increment, 0);
  const [failedUrl, setFailedUrl] = useState<string>();
  useEffect(() => {
    if (!failedUrl) return;
    const timer = setInterval(() => {
      if (location.href === failedUrl) return;
      setFailedUrl(undefined);
      reset();
    }, CHECK_EVERY_MS);
    return () => clearInterval(timer);
  }, [failedUrl]);
  return { resetKey, onError: () => setFailedUrl(globalThis.location?.href) };
}
