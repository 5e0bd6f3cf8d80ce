"use client";
import { useIsClient } from "@suspensive/react";
import { type ReactNode, useCallback, useState } from "react";

/**
 * Finds the DOM element that a component renders into. Render `probe`: it is a `<template>`, which is valid
 * anywhere, and it is gone again before the browser paints. There is neither on a server or at hydration.
 */
export function useParent(onFound?: (probe: Element) => void): {
  parent: Element | undefined;
  probe: ReactNode;
} {
  const isClient = useIsClient();
  const [found, setFound] = useState<{ parent: Element | undefined }>();
  const ref = useCallback(
    (probe: Element | null) => {
      if (!probe) return;
      onFound?.(probe);
      setFound({ parent: probe.parentElement ?? undefined });
    },
    [onFound],
  );
  return { parent: found?.parent, probe: isClient && !found ? <template ref={ref} /> : null };
}
