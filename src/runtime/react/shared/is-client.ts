"use client";
import { useSyncExternalStore } from "react";

export const subscribeToNothing = () => (): void => {};

/** False on a server and in hydration. */
export const useIsClient = (): boolean =>
  useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  );
