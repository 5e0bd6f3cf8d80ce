"use client";
import { useContext, useEffect } from "react";
import { DefaultsContext } from "./defaults.js";

/** One region for the page: ten skeletons are one announcement, and none needs an element beside its rows. */
let region: HTMLElement;
let users = 0;

/** Says that the page is loading, for as long as the component is mounted and `active`. */
export function useAnnouncement(active: boolean): void {
  const { loadingLabel = "Loading…" } = useContext(DefaultsContext);
  useEffect(() => {
    if (!active) return;
    if (users++ === 0) {
      region = document.createElement("div");
      region.setAttribute("role", "status");
      region.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
      document.body.append(region);
    }
    // Screen readers speak a change to a region that they already know, not the text that it arrives with.
    const timer = setTimeout(() => {
      if (region.textContent !== loadingLabel) region.textContent = loadingLabel;
    }, 50);
    return () => {
      clearTimeout(timer);
      if (--users === 0) region.remove();
    };
  }, [active, loadingLabel]);
}
