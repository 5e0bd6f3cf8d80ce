"use client";
import { type ReactNode, useContext, useLayoutEffect } from "react";
import { SkeletonContext } from "../../shared/skeleton-context.js";
import { inspectElements, pageOf } from "./inspect-elements.js";

/** Inspects the elements that a skeleton gains after it has mounted, such as a virtual list's rows, before the paint. */
export function WatchElements({ parent }: { parent: Element }): ReactNode {
  // A new scope brings more rows, which are inspected at once, before anything measures them.
  const scope = useContext(SkeletonContext);
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  useLayoutEffect(() => {
    const page = pageOf(parent);
    inspectElements(page);
    // The whole page, as a portal's content is not in `parent`.
    const observer = new MutationObserver(() => inspectElements(page));
    observer.observe(page, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, [parent, scope]);
  return null;
}
