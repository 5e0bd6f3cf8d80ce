"use client";
import { type Context, createContext, useContext, useEffect } from "react";

/** What assistive technology hears while a skeleton shows. */
export const LoadingLabelContext: Context<string> = /* @__PURE__ */ createContext("Loading…");

/** One region for the page: ten skeletons are one announcement, and none needs an element beside its rows. */
let shared: { region: HTMLElement; users: number } | undefined;

function createRegion(): HTMLElement {
  const region = document.createElement("div");
  region.setAttribute("role", "status");
  region.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
  document.body.append(region);
  return region;
}

/** Says that the page is loading, for as long as the component is mounted and `active`. */
export function useAnnouncement(active: boolean): void {
  const label = useContext(LoadingLabelContext);
  useEffect(() => {
    if (!active) return;
    shared ??= { region: createRegion(), users: 0 };
    const own = shared;
    own.users++;
    // Screen readers speak a change to a region that they already know, not the text that it arrives with.
    const timer = setTimeout(() => {
      if (own.region.textContent !== label) own.region.textContent = label;
    }, 50);
    return () => {
      clearTimeout(timer);
      if (--own.users > 0) return;
      own.region.remove();
      shared = undefined;
    };
  }, [active, label]);
}
