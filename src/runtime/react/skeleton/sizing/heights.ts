// Text of the right length may still break into one line more or less, and a silhouette knows no enum or flag.
// So the heights of the content's top elements are remembered too, and set on those of the next skeleton.
import { type SizeCache, storageKeyOf } from "./size-cache.js";

/** A greater difference has another cause, such as a part that was opened or that came later. */
const MAX_PIXELS = 120;

const pathOf = (element: Element): number[] => {
  const parent = element.parentElement;
  return parent ? [...pathOf(parent), [...parent.children].indexOf(element)] : [];
};

/** Heights hold only for one window width, one silhouette, and one of the views that may show the query. */
function heightsKeyOf(parent: Element, sizeCache: SizeCache, query: string): string {
  const view = [...parent.children].map((child) => child.tagName + child.classList);
  return storageKeyOf(
    query,
    sizeCache.read().get(query),
    innerWidth,
    location.pathname,
    pathOf(parent),
    view,
  );
}

export const isMasked = (element: Element): boolean => element.matches("[data-skeleton]");
export const boxOf = (element: Element): DOMRect => element.getBoundingClientRect();

/** Stores the height of each child of `parent` that has loaded. */
export function recordHeights(parent: Element, sizeCache: SizeCache, query: string): void {
  const heights = [...parent.children].map((child) =>
    isMasked(child) || child.querySelector("[data-skeleton]") ? 0 : +boxOf(child).height.toFixed(1),
  );
  if (heights.some(Boolean)) sizeCache.write([[heightsKeyOf(parent, sizeCache, query), heights]]);
}

/**
 * Gives the skeleton's elements in `parent` the heights that the content had in their places. A `<table>` or `<tr>`
 * takes `height` as a minimum, so it can only grow.
 */
export function applyHeights(parent: Element, sizeCache: SizeCache, query: string): void {
  const heights = sizeCache.read().get(heightsKeyOf(parent, sizeCache, query)) as number[] | undefined;
  if (!heights) return;
  ([...parent.children] as HTMLElement[]).forEach((child, at) => {
    const box = boxOf(child);
    const height = heights[at] || box.height;
    const difference = Math.abs(height - box.height);
    if (!isMasked(child) || !(difference > 1 && difference < MAX_PIXELS)) return;
    const { style, lastElementChild: last } = child;
    // A set height stops the last child's margin from reaching through.
    if (last && boxOf(last).bottom === box.bottom)
      style.marginBottom = `max(${[child, last].map((each) => getComputedStyle(each).marginBottom)})`;
    style.boxSizing = "border-box";
    style.height = `${height}px`;
    // Only at the bottom, as a floating label may stick out above.
    if (height < box.height) Object.assign(style, { clipPath: "inset(-9em -9em 0)", scrollbarWidth: "none" });
  });
}
