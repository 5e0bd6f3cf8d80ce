"use client";
import type { QueryKey } from "@tanstack/react-query";
import { useInspectedHook } from "./inspected.js";
import { warnAboutSuspense } from "./warnings.js";
import { useWaterfallProbe, type WaterfallProbe } from "./waterfall.js";
import type { OnSuspense, WithProbe } from "./wrap-suspendable-hook.js";

/** One suspended render of a generated hook. React may try several renders during one wait. */
export interface SuspenseEvent {
  /** Such as `getPetById`. */
  operation: string;
  queryKey: QueryKey;
  /** The ids of the tracked Suspense boundaries above, nearest first. */
  boundaryIds: string[];
  /** Development only: the operation under the same boundary that had to finish before this one could start. */
  waitedFor?: string | undefined;
}

export type SuspenseListener = (event: SuspenseEvent) => void;

interface ReportedQuery {
  (...args: never[]): { queryKey: QueryKey };
  readonly fetcher: { readonly operation: { id: string } };
}

let listener: SuspenseListener | null | undefined;

/** Sets the one listener that generated hooks report to, in place of the warnings. `null` brings those back. */
export function setSuspenseListener(next: SuspenseListener | null): void {
  listener = next;
}

/** The `onSuspense` of a generated hook. @internal */
export function reportSuspense(query: ReportedQuery): OnSuspense<unknown[]> {
  const eventOf = (boundaryIds: string[], variables: unknown): SuspenseEvent => ({
    operation: query.fetcher.operation.id,
    queryKey: query(variables as never).queryKey,
    boundaryIds,
  });
  if (process.env.NODE_ENV !== "production") {
    // The probe and the report of one hook call run back to back, so one variable serves all components.
    let probe: WaterfallProbe | undefined;
    const report: OnSuspense<unknown[]> & WithProbe = (boundaryIds, variables) =>
      (listener ?? warnAboutSuspense)({ ...eventOf(boundaryIds, variables), waitedFor: probe?.suspended() });
    report.useProbe = function useProbe(variables) {
      const event = eventOf([], variables);
      probe = useWaterfallProbe(event);
      useInspectedHook({ ...event, variables });
    };
    return report;
  }
  return (boundaryIds, variables) => listener?.(eventOf(boundaryIds, variables));
}
