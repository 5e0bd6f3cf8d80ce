// React hides suspended content but leaves it in place, where `:first-child` and `li + li` count it. A real skeleton
// has no such neighbours. So while a boundary is held, a comment takes the place of each of those elements.
// The price is that their scroll positions are reset.
import { useLayoutEffect } from "react";
import type { Boundary } from "../../react/tracker/inspected.js";
import { contentOf } from "../page/snapshot.js";

const markers = /* @__PURE__ */ new WeakMap<object, Comment>();
const detachedCounts = /* @__PURE__ */ new WeakMap<Node, number>();
const METHODS = ["appendChild", "insertBefore", "moveBefore", "removeChild"];

/** React still takes the elements for children of `parent`. What it does with one is done with its comment. */
function redirect(parent: Node, change: 1 | -1): void {
  const count = (detachedCounts.get(parent) ?? 0) + change;
  detachedCounts.set(parent, count);
  for (const name of METHODS) {
    Reflect.deleteProperty(parent, name);
    const method = Reflect.get(parent, name) as ((...nodes: unknown[]) => unknown) | undefined;
    if (count > 0 && method)
      Reflect.set(parent, name, (...nodes: Node[]) =>
        method.apply(
          parent,
          nodes.map((node) => markers.get(node) ?? node),
        ),
      );
  }
}

function detach(element: Element): (() => void) | undefined {
  const parent = element.parentNode;
  // A frame that leaves the page loads anew.
  if (!parent || element.matches("iframe, :has(iframe)")) return undefined;
  const marker = new Comment("held");
  element.replaceWith(marker);
  markers.set(element, marker);
  redirect(parent, 1);
  return () => {
    markers.delete(element);
    marker.replaceWith(element);
    redirect(parent, -1);
  };
}

/** Keeps a boundary's hidden content out of the page for as long as the component shows. */
export function useDetachedContent(boundary: Boundary): void {
  useLayoutEffect(() => {
    const detached = contentOf(boundary).map(detach);
    return () => {
      for (const restore of detached) restore?.();
    };
  }, [boundary]);
}
