"use client";
import { type Context, createContext } from "react";

/** What `BoundaryDefaults` tells skeletons. The default props of boundaries travel in the same value. */
export interface SkeletonDefaults {
  /** The page's CSP nonce, for the style sheet in server HTML. */
  nonce?: string | undefined;
  /** What assistive technology hears while a skeleton shows. */
  loadingLabel?: string | undefined;
}

export const DefaultsContext: Context<SkeletonDefaults> = /* @__PURE__ */ createContext({});

/** `given` laid over `defaults`. A prop that is `undefined` counts as left out. */
export const withDefaults = <Given extends object>(defaults: object | undefined, given: Given): Given =>
  ({
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  }) as Given;
