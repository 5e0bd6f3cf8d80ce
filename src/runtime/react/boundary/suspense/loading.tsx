"use client";
import { type ReactNode, useContext, useEffect, useState } from "react";
import type { PlaceholderOptions } from "../../../placeholder/override.js";
import type { OperationCall } from "../../../query/read-call.js";
import { useIsClient } from "../../shared/is-client.js";
import { useIsInSkeleton } from "../../shared/skeleton-context.js";
import { WaitingContext } from "../../skeleton/mask/context.js";
import { MaskedSkeleton } from "../../skeleton/masked-skeleton.js";
import { warnIfMisspelt } from "../../skeleton/warnings.js";
import type { BoundaryProps, SkeletonChoice } from "../types.js";

export interface LoadingProps {
  /** A `ViewBoundary` has none. */
  subject?: OperationCall | undefined;
  props: BoundaryProps<Error> & PlaceholderOptions<unknown>;
  choice: SkeletonChoice;
  /** The boundary's content, for when `choice` is `"view"`. */
  view?: ReactNode;
}

export function chooseSkeleton({
  skeleton,
  children,
}: {
  skeleton?: SkeletonChoice;
  children?: unknown;
}): SkeletonChoice {
  if (skeleton !== undefined) return skeleton;
  // A component that was not written for it may redirect or save as it renders, so its owner opts in.
  return typeof children === "function" ? "view" : "schema";
}

/** The boundaries whose fallback a server rendered. Keyed by their props, which stay the same when `clientOnly` mounts its fallback anew after hydration. */
const shownByServer = /* @__PURE__ */ new WeakSet<object>();

/** True until `delay` milliseconds after the component has mounted. */
function useIsWaiting(delay: number): boolean {
  const [isWaiting, setWaiting] = useState(delay > 0);
  useEffect(() => {
    if (!isWaiting) return;
    const timer = setTimeout(() => setWaiting(false), delay);
    return () => clearTimeout(timer);
  }, [isWaiting, delay]);
  return isWaiting;
}

/** What a boundary shows while it waits. */
export function Loading({ subject, props, choice, view }: LoadingProps): ReactNode {
  const { count, placeholder, effects, as, columns, clientOnly } = props;
  const isClient = useIsClient();
  const isNested = useIsInSkeleton();
  // A streamed fallback is never hydrated, so no timer would reveal it; and one that has shown must not vanish.
  if (!isClient) shownByServer.add(props);
  const isWaiting = useIsWaiting(isNested || shownByServer.has(props) ? 0 : (props.delay ?? 0));
  // A nested skeleton shows when the outer one does.
  const isOuterWaiting = useContext(WaitingContext);
  if (process.env.NODE_ENV !== "production") warnIfMisspelt(choice);
  if (choice !== "view" && choice !== "schema") return isWaiting ? null : choice;
  return (
    <WaitingContext.Provider value={isWaiting || isOuterWaiting}>
      <MaskedSkeleton
        {...{ subject, count, placeholder, effects, as, columns }}
        view={choice === "view" ? view : undefined}
        fetchOnServer={!clientOnly}
      />
    </WaitingContext.Provider>
  );
}
