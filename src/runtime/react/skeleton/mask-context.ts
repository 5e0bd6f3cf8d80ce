"use client";
import { type Context, createContext, type ReactNode } from "react";

export interface MaskState {
  /** During a boundary's `delay`, the skeleton holds its place unseen. */
  waiting: boolean;
  /**
   * Set on a server and at hydration, where there are no error boundaries: what to render in place of a
   * component that failed. `owner` identifies the component's render.
   */
  rescue?: ((error: unknown, owner: object, isRoot: boolean) => ReactNode) | undefined;
}

export const MaskContext: Context<MaskState> = /* @__PURE__ */ createContext<MaskState>({ waiting: false });
