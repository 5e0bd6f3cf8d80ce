"use client";
import { useIsClient } from "@suspensive/react";
import { type ReactNode, useEffect, useState } from "react";
import type { OperationCall } from "../skeleton/context.js";
import { type PlaceholderOptions, useIsSkeleton } from "../skeleton/context.js";
import { WaitingContext } from "../skeleton/mask/context.js";
import { MaskedSkeleton } from "../skeleton/masked-skeleton.js";
import type { BoundaryProps, SkeletonChoice } from "./types.js";

export interface LoadingProps {
  subject: OperationCall;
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
  // A component that was not written for it may redirect or save from an effect, so its owner opts in.
  return typeof children === "function" ? "view" : "schema";
}

/** By a boundary's props, which stay the same when `clientOnly` mounts its fallback anew after hydration. */
const shownByServer = /* @__PURE__ */ new WeakSet<object>();

/** Shows its children once `delay` is over. Until then they are left out, or with `holdsPlace` masked as unseen. */
function AfterDelay(props: { delay: number; holdsPlace?: boolean; children: ReactNode }): ReactNode {
  const { delay, holdsPlace, children } = props;
  const [isWaiting, setWaiting] = useState(delay > 0);
  useEffect(() => {
    if (!isWaiting) return;
    const timer = setTimeout(() => setWaiting(false), delay);
    return () => clearTimeout(timer);
  }, [isWaiting, delay]);
  if (!holdsPlace) return isWaiting ? null : children;
  return <WaitingContext.Provider value={isWaiting}>{children}</WaitingContext.Provider>;
}

/** What a boundary shows while it waits. */
export function Loading({ subject, props, choice, view }: LoadingProps): ReactNode {
  const { count, placeholder, as, columns, clientOnly } = props;
  const isClient = useIsClient();
  const isNested = useIsSkeleton();
  // A streamed fallback is never hydrated, so no timer would reveal it; and one that has shown must not vanish.
  if (!isClient) shownByServer.add(props);
  const delay = !isNested && !shownByServer.has(props) ? (props.delay ?? 0) : 0;
  if (choice !== "view" && choice !== "schema") return <AfterDelay delay={delay}>{choice}</AfterDelay>;
  const skeleton = (
    <MaskedSkeleton
      {...{ subject, count, placeholder, as, columns }}
      view={choice === "view" ? view : undefined}
      fetchOnServer={!clientOnly}
    />
  );
  // A nested skeleton shows when the outer one does.
  return isNested ? (
    skeleton
  ) : (
    <AfterDelay delay={delay} holdsPlace>
      {skeleton}
    </AfterDelay>
  );
}
