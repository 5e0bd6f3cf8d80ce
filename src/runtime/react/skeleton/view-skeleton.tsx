"use client";
import type { ReactElement, ReactNode } from "react";
import { type KeptView, UnlessKept } from "../boundary/kept-content.js";
import { MaskedSkeleton } from "./masked-skeleton.js";
import type { SlotOptions } from "./schema/slot.js";

export interface ViewSkeletonProps extends SlotOptions {
  /** The length of the main list in each response that the view reads. */
  count?: number | undefined;
  children?: ReactNode;
}

const typeOf = (node: unknown): unknown => (node as ReactElement | undefined)?.type;
const withoutQuery = (url: string | undefined): string | undefined => url?.split("?")[0];

/**
 * Its children on placeholder data, as a route's pending component. Where it would replace the same page with
 * `keepPrevious`, that page stays.
 */
export function ViewSkeleton({ children, count, as, columns }: ViewSkeletonProps): ReactNode {
  // A router may use one `Suspense` for all its routes, so the page that it has hidden can be another.
  const isSamePage = ({ url, children: content }: KeptView): boolean =>
    withoutQuery(url) === withoutQuery(location.href) ||
    (typeof typeOf(content) === "function" && typeOf(content) === typeOf(children));
  return (
    <UnlessKept keeps={isSamePage}>
      <MaskedSkeleton view={children} {...{ count, as, columns }} />
    </UnlessKept>
  );
}
