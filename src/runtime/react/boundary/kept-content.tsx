"use client";
// Keeps suspended content on screen, as a transition would: whole, and as it was last rendered.
import { type ReactNode, useInsertionEffect, useState } from "react";
import { useAnnouncement } from "../skeleton/announce.js";
import { useBeforePaint } from "./before-paint.js";
import { keepTypedText } from "./typed-text.js";
import { type HiddenNode, takeHiddenNodes, watchHiding } from "./undo-hiding.js";

/** The content of a boundary with `keepPrevious`, as it mounted. */
export interface KeptView {
  url: string | undefined;
  children: ReactNode;
}

let lastHidden: KeptView | undefined;

function beforeHiding(view: KeptView | undefined): void {
  lastHidden = view;
  watchHiding();
}

/** Stands last in content that is to stay on screen when any `Suspense` above hides it. */
export function KeepOnScreen({ view }: { view: KeptView }): ReactNode {
  useBeforePaint(() => () => beforeHiding(view), [view]);
  return null;
}

export interface UnlessKeptProps {
  /** Whether this fallback gives way to that view. */
  keeps(view: KeptView): boolean;
  /** Set for the view's own `Suspense`, which removes its fallback only to show the content. */
  isOwn?: boolean;
  children: ReactNode;
}

/** A fallback that gives way to the content that it was to replace, if that has `KeepOnScreen` in it. */
export function UnlessKept({ keeps, isOwn, children }: UnlessKeptProps): ReactNode {
  const [kept] = useState<{ nodes: HiddenNode[]; view?: KeptView; isRemoved?: true }>({ nodes: [] });
  const [isKept, setKept] = useState(false);

  // biome-ignore lint/correctness/useExhaustiveDependencies: only the commit that mounts a fallback hides content
  useInsertionEffect(() => {
    const nodes = takeHiddenNodes();
    if (nodes.length > 0 && lastHidden && keeps(lastHidden)) {
      Object.assign(kept, { nodes, view: lastHidden });
      // At once, as another layout effect may measure the page.
      for (const { show } of nodes) show();
      // The key that made the content suspend may still be on its way.
      if (nodes.some(({ node }) => node.contains(document.activeElement))) keepTypedText(globalThis.event);
    }
    return () => {
      kept.isRemoved = true;
    };
  }, []);

  useBeforePaint(() => {
    if (!kept.view) return;
    setKept(true);
    for (const { node, show } of kept.nodes) {
      show();
      node.addEventListener("input", keepTypedText);
    }
    return () => {
      for (const { node } of kept.nodes) node.removeEventListener("input", keepTypedText);
      if (isOwn && kept.isRemoved) return;
      // This fallback is being hidden or replaced, and React takes the content for hidden. The next may keep it too.
      beforeHiding(kept.view);
      for (const { hide } of kept.nodes) hide();
    };
  }, [kept, isOwn]);

  useAnnouncement(isKept);
  return isKept ? null : children;
}
