"use client";
import { type ReactNode, useEffect, useLayoutEffect } from "react";

/** `useLayoutEffect`, of which React 18 warns on a server. React Native has a `window`, and no `document`. */
const useBeforePaint = typeof window === "undefined" ? useEffect : useLayoutEffect;

/** Calls `run` after each of its commits, before the paint. */
export function BeforePaint({ run }: { run(): void }): ReactNode {
  useBeforePaint(() => void run());
  return null;
}
