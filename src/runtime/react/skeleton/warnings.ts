"use client";
// Development only: each use is behind NODE_ENV, so that a production bundle drops this file.
import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import type { AnyFetcher } from "../../client/fetcher.js";
import { useIsSkeleton } from "../shared/skeleton-context.js";
import { notesOf } from "./data/devtools-notes.js";
import { type Scope, useScope } from "./data/scope.js";
import { unansweredQueriesOf } from "./data/stand-in-client.js";

export function warnOfFailure(fetcher: AnyFetcher | undefined, what: string, ...details: unknown[]): void {
  const view = fetcher ? `The view of ${fetcher.operation.id}` : "A ViewBoundary's or ViewSkeleton's view";
  const advice =
    what === "suspended"
      ? "A `lazy` component does that, and so does a suspense query that names no operation: give it `skeletonOptions`, or a boundary of its own."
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

function adviceOnNesting(unanswered: string[], disabled: string[]): string {
  if (unanswered.length > 0)
    return (
      `These queries name no operation, so they get no placeholder data: ${unanswered.join(", ")}. Add ` +
      "`...skeletonOptions(theGeneratedQuery)` to each one's options, or do not wait for it while useIsSkeleton() is true."
    );
  if (disabled.length > 0)
    return `These queries are disabled, so they stay pending: ${disabled.join(", ")}. Check \`isLoading\`, not \`isPending\`.`;
  return "It waits for something other than a query. Do not wait for that while useIsSkeleton() is true.";
}

/** Warns that skeletons nested too deeply. The stand-in client above it holds the queries of the view's last copy. */
export function NestingWarning(): ReactNode {
  // Lets the effect run under the mask.
  useIsSkeleton();
  const standIn = useQueryClient();
  const { sizes } = (useScope() as Scope).pass;
  useEffect(() => {
    const advice = adviceOnNesting(unansweredQueriesOf(standIn), [...notesOf(sizes).disabled]);
    console.warn(
      `[openapi-suspense] A view is still loading inside its own skeleton, so the schema skeleton shows instead. ${advice}`,
    );
  }, [standIn, sizes]);
  return null;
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

const warnedChoices = /* @__PURE__ */ new Set<string>();

/** A `skeleton` may be any text, but one lower-case word was probably meant as a keyword. */
export function warnIfMisspelt(choice: unknown): void {
  if (typeof choice !== "string" || choice === "view" || choice === "schema" || warnedChoices.has(choice))
    return;
  if (!/^[a-z]+$/.test(choice) && !/^(view|schema)$/i.test(choice.trim())) return;
  warnedChoices.add(choice);
  console.warn(
    `[openapi-suspense] skeleton="${choice}" shows that word. Did you mean "view" or "schema"? ` +
      `If you meant the text, write skeleton={<>${choice}</>}.`,
  );
}
