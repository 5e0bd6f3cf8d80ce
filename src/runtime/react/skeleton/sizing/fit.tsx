"use client";
import type { QueryClient } from "@tanstack/react-query";
import { type ReactNode, useLayoutEffect } from "react";
import { useParentElement } from "../parent-element.js";
import { applyHeights, boxOf, isMasked, recordHeights } from "./heights.js";
import { sizeImages } from "./images.js";
import { type SizeCache, storageKeysOf } from "./size-cache.js";
import type { Sizes } from "./sizes.js";

/** How many rows a list may have, and how high the skeleton was with fewer. */
export interface RowLimit {
  rows: number;
  height?: number;
}

const FIRST_ROWS = 10;
const LOWEST_ROW = 20;
/** A skeleton that has not grown by this many rows has a height of its own, or no layout at all. */
const MAX_ROWS_WITHOUT_GROWTH = 30;

/** A server cannot measure the screen, so it draws enough rows for any. */
const SERVER_ROWS = 100;

/** A page that is scrolled gets enough rows to keep its place. */
export const initialRowLimit = (isFromServer: boolean): number =>
  isFromServer ? SERVER_ROWS : FIRST_ROWS + Math.floor((globalThis.scrollY ?? 0) / LOWEST_ROW);

/** The element that is most likely to hold a list's rows: of those with enough children, the one with the fewest. */
const findList = (roots: Element[], rows: number): Element | undefined =>
  roots
    .flatMap((root) => [root, ...root.querySelectorAll("*")])
    .filter((element) => element.childElementCount >= rows)
    .sort((first, second) => first.childElementCount - second.childElementCount)[0];

/** The visible bottom of the nearest overflowing scroll area around `element`, measured from its content's top. */
function visibleHeightOf(element: Element | null): number {
  if (!element || element === element.ownerDocument.body) return Infinity;
  const { scrollHeight, clientHeight, scrollTop } = element;
  const isFull =
    scrollHeight > clientHeight + LOWEST_ROW && getComputedStyle(element).overflowY !== "visible";
  return isFull ? scrollTop + clientHeight : visibleHeightOf(element.parentElement);
}

/** A higher limit, unless more rows would be out of sight: the skeleton fills the screen, or its list's scroll area. */
function rowsToFillScreen(parent: Element, { rows, height: before }: RowLimit): RowLimit | undefined {
  const roots = [...parent.children].filter(isMasked);
  const boxes = roots.map(boxOf);
  const top = boxes[0]?.top ?? 0;
  const height = (boxes.at(-1)?.bottom ?? 0) - top;
  const wanted = Math.min(innerHeight - Math.min(top, 0), visibleHeightOf(findList(roots, rows) ?? parent));
  const hasGrown = height > 0 && height !== before;
  if (height >= wanted || (!hasGrown && rows >= MAX_ROWS_WITHOUT_GROWTH)) return undefined;
  // A quarter more, as some of the height is no row's. That also keeps the number of tries low.
  return { height, rows: hasGrown ? Math.ceil(rows * (wanted / height + 0.25)) : MAX_ROWS_WITHOUT_GROWTH };
}

interface FitProps {
  queryClient: QueryClient | undefined;
  sizeCache: SizeCache | undefined;
  sizes: Sizes;
  limit: RowLimit;
  onGrow(limit: RowLimit): void;
}

/** Looks at the skeleton beside it before the browser paints, and settles what only layout can tell. */
export function Fit({ queryClient, sizeCache, sizes, limit, onGrow }: FitProps): ReactNode {
  const { parent, probe } = useParentElement();
  useLayoutEffect(() => {
    if (!parent || !sizes.firstRequest) return;
    const { generatedKey, queryKey = generatedKey } = sizes.firstRequest;
    const { own: query, shared } = storageKeysOf(generatedKey);
    const sizeRealImages = sizeImages(parent, sizeCache, [query, shared]);
    const more = sizes.wasShortened && rowsToFillScreen(parent, limit);
    if (more) return onGrow(more);
    if (!sizeCache || !queryClient) return;
    // The heights belong to the remembered silhouette, drawn in full.
    if (sizes.wasRecalled && !sizes.wasShortened) applyHeights(parent, sizeCache, query);
    const measure = (): void => recordHeights(parent, sizeCache, query);
    return () =>
      queueMicrotask(() => {
        // By now the content has taken the skeleton's place, unless an error or another screen has.
        if (queryClient.getQueryData(queryKey) === undefined) return;
        sizeRealImages(measure);
        measure();
      });
  }, [parent, queryClient, sizeCache, sizes, limit, onGrow]);
  return probe;
}
