"use client";
import { useContext, useEffect } from "react";
import { DefaultsContext } from "./defaults.js";

/** One live region for the page: ten skeletons are one announcement, and none needs an element beside its rows. */
let region: HTMLElement | undefined;
let activeCount = 0;

function announce(label: string): void {
  // A modal dialog hides the rest of the page from screen readers, so the region goes inside.
  const dialog =
    document.activeElement?.closest("dialog,[role$=dialog]") ?? document.querySelector("dialog[open]");
  const parent = dialog ?? document.body;
  if (region?.parentNode === parent) return;
  region?.remove();
  const added = document.createElement("div");
  region = added;
  added.setAttribute("role", "status");
  added.style.cssText = "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
  // In second place, where it changes neither the :first-child nor the :last-child.
  parent.insertBefore(added, dialog?.children[1] ?? null);
  // Screen readers speak a change to a region that they already know, not the text that it arrives with.
  setTimeout(() => added.append(label), 50);
}

/**
 * Says that the page is loading, for as long as the component is mounted and `active`. Streamed HTML runs no effects,
 * so it has no status region until the browser renders a skeleton itself.
 */
export function useAnnouncement(active: boolean): void {
  const { loadingLabel = "Loading…" } = useContext(DefaultsContext);
  useEffect(() => {
    // React Native has no document.
    if (!active || !globalThis.document) return;
    const update = (): void => announce(loadingLabel);
    activeCount++;
    update();
    // The focus moves whenever a dialog opens or closes.
    document.addEventListener("focusin", update);
    return () => {
      document.removeEventListener("focusin", update);
      if (--activeCount === 0) region?.remove();
    };
  }, [active, loadingLabel]);
}
