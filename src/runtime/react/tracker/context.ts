"use client";
import { type ComponentType, type Context, createContext, type ExoticComponent } from "react";

export type BoundaryKind = "suspense" | "error";

/** Any component, `Suspense` included. */
export type BoundaryComponent = ComponentType<never> | ExoticComponent<never>;

export interface BoundaryEntry {
  id: string;
  kind: BoundaryKind;
  component: BoundaryComponent;
  /** Gets what a hook throws when it suspends this boundary. */
  onSuspend?: ((thrown: unknown) => void) | undefined;
}

/** The tracked boundaries above a component, nearest first. */
export const BoundaryContext: Context<readonly BoundaryEntry[]> = /* @__PURE__ */ createContext<
  readonly BoundaryEntry[]
>([]);

export const isSuspenseEntry = ({ kind }: BoundaryEntry): boolean => kind === "suspense";
