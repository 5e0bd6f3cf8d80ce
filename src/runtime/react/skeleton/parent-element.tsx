"use client";
import { type ReactNode, useState } from "react";
import { useIsClient } from "../shared/is-client.js";

/**
 * Finds the DOM element that a component renders into. Render `probe`: it is a `<template>`, which is valid
 * anywhere, and it is gone again before the browser paints. There is neither on a server or at hydration.
 */
export function useParentElement(onFound?: (probe: Element) => void): {
  parent: Element | undefined;
  probe: ReactNode;
  /** The component renders into a document with no window, such as the hidden one of React Aria's collections. */
  isDetached: boolean;
} {
  const isClient = useIsClient();
  const [parent, setParent] = useState<Element | null | false>();
  const findParent = (probe: Element | null): void => {
    if (!probe) return;
    if (probe.ownerDocument?.defaultView) {
      onFound?.(probe);
      setParent(probe.parentElement);
    } else setParent(false);
  };
  return {
    parent: parent || undefined,
    isDetached: parent === false,
    probe: isClient && parent === undefined ? <template ref={findParent} /> : null,
  };
}
