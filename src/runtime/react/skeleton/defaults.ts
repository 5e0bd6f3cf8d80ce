"use client";
import { type Context, createContext } from "react";

/** Any store with the synchronous methods of `localStorage`. */
export type SizeStore = Pick<Storage, "getItem" | "setItem">;

export interface EffectsOption {
  /** Runs `useEffect` in the skeleton, for a view that draws nothing without it. The effects see placeholder data. */
  effects?: boolean | undefined;
}

/** What `BoundaryDefaults` tells skeletons. The default props of boundaries travel in the same value. */
export interface SkeletonDefaults extends EffectsOption {
  /** The page's CSP nonce, for the style sheet in server HTML. */
  nonce?: string | undefined;
  /** What assistive technology hears while a skeleton shows. */
  loadingLabel?: string | undefined;
  /** Where the sizes of responses outlive a reload; `"session"` by default. One setting serves the whole app. */
  memory?: "session" | "local" | "none" | SizeStore | undefined;
}

export const DefaultsContext: Context<SkeletonDefaults> = /* @__PURE__ */ createContext({});

/** `given` laid over `defaults`. A prop that is `undefined` counts as left out. */
export const withDefaults = <Given extends object>(defaults: object | undefined, given: Given): Given =>
  ({
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  }) as Given;
