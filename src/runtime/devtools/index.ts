"use client";
import type { ReactNode } from "react";
import { Devtools, type SuspenseDevtoolsProps } from "./devtools.js";
import { listenToHooks } from "./requests/waits.js";

export type { SuspenseDevtoolsProps };

// Already now, as the boundaries above the devtools send their requests before the devtools render.
if (process.env.NODE_ENV === "development" && typeof document !== "undefined") listenToHooks();

/** Shows the page's boundaries, holds their states, and explains what moved. Outside development it is empty. */
export const SuspenseDevtools: (props: SuspenseDevtoolsProps) => ReactNode =
  process.env.NODE_ENV === "development" ? Devtools : () => null;
