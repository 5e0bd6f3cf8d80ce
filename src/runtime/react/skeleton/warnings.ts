"use client";
// Development only: each use is behind NODE_ENV, so that a production bundle drops this file.
import { type ReactNode, useEffect } from "react";
import type { AnyFetcher } from "../../client/fetcher.js";

export function warnOfFailure(fetcher: AnyFetcher | undefined, what: string, ...details: unknown[]): void {
  const view = fetcher ? `The view of ${fetcher.operation.id}` : "A ViewBoundary's or ViewSkeleton's view";
  const advice =
    what === "suspended"
      ? "A `lazy` component does that, and so does a suspense query whose `queryFn` is hand-written: give that a boundary of its own."
      : "Give it the values it needs with the `placeholder` option, or check useIsSkeleton(). " +
        "Note that components get no `defaultValue` or `initialValues` in a skeleton, and that the data is a " +
        "Proxy, so structuredClone needs a shallow copy of it.";
  console.warn(
    `[openapi-suspense] ${view} ${what} on placeholder data, so its schema skeleton shows instead. ${advice}`,
    ...details,
  );
}

export function SuspensionWarning(props: {
  fetcher: AnyFetcher | undefined;
  children: ReactNode;
}): ReactNode {
  useEffect(() => warnOfFailure(props.fetcher, "suspended"), [props.fetcher]);
  return props.children;
}

let hasWarnedOfKeystrokes = false;

/** `control` had the focus when a skeleton replaced it. */
export function warnOfLostKeystrokes(control: HTMLElement): void {
  const takesText =
    control.isContentEditable ||
    /^(text|textarea|search|email|url|tel|number|password)$/.test((control as HTMLInputElement).type);
  if (!takesText || hasWarnedOfKeystrokes) return;
  hasWarnedOfKeystrokes = true;
  console.warn(
    "[openapi-suspense] A skeleton replaced the text field that had the focus, so what is typed during the wait " +
      "is lost. Set `keepPrevious` on the boundary, or move the field above the boundary.",
    control,
  );
}
