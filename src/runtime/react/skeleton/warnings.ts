"use client";
// Development only: each use is behind NODE_ENV, so that a production bundle drops this file.
import { type ReactNode, useEffect } from "react";
import type { OperationCall } from "./context.js";

export function warnOfFailure(
  { fetcher }: Pick<OperationCall, "fetcher">,
  what: string,
  ...details: unknown[]
): void {
  console.warn(
    `[openapi-suspense] The view of ${fetcher.operation.id} ${what} on placeholder data, so its schema skeleton ` +
      "shows instead. Give it the values it needs with the `placeholder` prop, or check useIsSkeleton(). " +
      "Note that components get no `defaultValue` or `initialValues` in a skeleton.",
    ...details,
  );
}

export function SuspensionWarning({
  subject: { fetcher },
  children,
}: {
  subject: OperationCall;
  children: ReactNode;
}): ReactNode {
  useEffect(() => warnOfFailure({ fetcher }, "suspended"), [fetcher]);
  return children;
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
      "is lost. Pass the text in the boundary's `variables` and set `keepPrevious`, or move the field above the boundary.",
    control,
  );
}
