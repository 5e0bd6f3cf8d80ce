"use client";
import { ErrorBoundary, type ErrorBoundaryProps } from "@suspensive/react";
import { QueryClientContext } from "@tanstack/react-query";
import * as React from "react";
import {
  Fragment,
  type ReactElement,
  type ReactNode,
  startTransition,
  useCallback,
  useReducer,
  useRef,
  useState,
} from "react";
import { useAnnouncement } from "../skeleton/announce.js";
import { useIsClient } from "../skeleton/is-client.js";
import { useMemory } from "../skeleton/sizing/recorder.js";
import { ServerSkeletonContext, useServerRenderedRef } from "../skeleton/sizing/server-skeleton.js";
import type { BoundaryComponent } from "../tracker/context.js";
import { ForcedFallback, Inspected, SuspendWhileForced } from "../tracker/inspected.js";
import { BoundaryProvider } from "../tracker/tracked-boundary.js";
import { useBeforePaint } from "./before-paint.js";
import { ErrorView } from "./error-view.js";
import { useFailedQueries } from "./failures.js";
import { rememberFocus, restoreFocus } from "./focus.js";
import type { LoadingProps } from "./loading.js";
import { PendingContext } from "./previous.js";
import { usePreviousData } from "./previous-data.js";
import { increment, SafeSuspense } from "./safe-suspense.js";
import type { BoundaryProps, ErrorFallbackProps } from "./types.js";

export interface FrameProps {
  /** The generated boundary, and its props with the defaults filled in. */
  component: BoundaryComponent & { displayName?: string };
  props: BoundaryProps<Error>;
  /** Changes when the variables do, by value. */
  variablesHash?: string;
  /** Whether `children` are those for older variables, under `keepPrevious`. */
  isDeferring?: boolean;
  fallback: ReactElement<LoadingProps>;
  children: ReactNode;
}

/** Next.js throws to redirect and to show its not-found page. */
const isRealError = (error: unknown): boolean =>
  !String((error as { digest?: unknown } | null)?.digest).startsWith("NEXT_");

function renderError(caught: ErrorFallbackProps<Error>, props: BoundaryProps<Error>): ReactNode {
  const { errorFallback, as, columns } = props;
  if (errorFallback === undefined) return <ErrorView {...caught} as={as} columns={columns} />;
  return typeof errorFallback === "function" ? errorFallback(caught) : errorFallback;
}

/** Calls `run` after each of its commits, before the paint. */
function BeforePaint({ run }: { run: () => void }): ReactNode {
  useBeforePaint(run);
  return null;
}

/**
 * With `wait`, renders its children only after the commit, though before the paint. By then the boundaries beside
 * this one have sent their requests too.
 */
function RenderAfterCommit({ wait, children }: { wait: boolean; children: ReactNode }): ReactNode {
  const [isWaiting, setWaiting] = useState(useIsClient() && wait);
  return isWaiting ? <BeforePaint run={() => setWaiting(false)} /> : children;
}

/** Suspensive's `ClientOnly` does the same, but bundles helpers that a boundary has no use for. */
const ClientOnly = (props: { fallback: ReactNode; children: ReactNode }): ReactNode =>
  useIsClient() ? props.children : props.fallback;

/** What read and write boundaries share: an error boundary outside, Suspense inside. */
function PlainFrame({
  component,
  props,
  variablesHash = "",
  isDeferring,
  fallback,
  children,
}: FrameProps): ReactNode {
  const {
    resetKeys = [],
    shouldCatch = isRealError,
    onError,
    clientOnly,
    keepPrevious,
    viewTransition,
  } = props;
  const id = props.id ?? props["data-boundary-id"] ?? component.displayName ?? "";
  const failedQueries = useFailedQueries(variablesHash);
  // Starts recording sizes even if the data is cached and no skeleton shows.
  useMemory();
  const previous = usePreviousData(keepPrevious);
  const isPending = isDeferring || previous.isPending;
  useAnnouncement(isPending);
  const isFromServer = useServerRenderedRef();
  const skeleton = (
    <ServerSkeletonContext.Provider value={isFromServer}>{fallback}</ServerSkeletonContext.Provider>
  );

  // React keeps suspended content in the DOM, hidden, where :first-child and `li + li` would still count it.
  // So when the skeleton shows for new variables, the content for the old ones is dropped.
  const [generation, dropContent] = useReducer(increment, 0);
  const contentHash = useRef<string>(undefined);
  const isFallbackShown = useRef(false);
  const onContent = (): void => {
    isFromServer.current = false;
    isFallbackShown.current = false;
    contentHash.current = variablesHash;
    restoreFocus();
  };
  const onFallback = (): void => {
    if (keepPrevious && !isFallbackShown.current && contentHash.current !== undefined) previous.start();
    isFallbackShown.current = true;
    // With no content there is nothing to drop, and the skeleton would start its delay over.
    if (contentHash.current === undefined) return;
    rememberFocus(keepPrevious);
    if (contentHash.current === variablesHash) return;
    contentHash.current = undefined;
    dropContent();
  };

  // React retries suspended content at its lowest priority, and starts over whenever anything else renders, such as
  // a timer in a skeleton. An ordinary update renders it in one go. A view transition needs a transition instead.
  const [, rerender] = useReducer(increment, 0);
  const retryWhenSettled = useCallback(
    (thrown: unknown): void => {
      const retry = (): void => {
        if (!isFallbackShown.current) return;
        if (viewTransition) startTransition(rerender);
        else rerender();
      };
      (thrown as Partial<Promise<unknown>> | undefined)?.then?.(retry, retry);
    },
    [viewTransition],
  );

  const suspense = (
    <SafeSuspense
      key={generation}
      fallback={
        <>
          <BeforePaint run={onFallback} />
          {/* Only at first: in a transition a later fallback is never committed, yet starts its queries. */}
          <RenderAfterCommit wait={generation === 0 && contentHash.current === undefined}>
            {skeleton}
          </RenderAfterCommit>
        </>
      }
    >
      <BoundaryProvider id={id} kind="suspense" component={component} onSuspend={retryWhenSettled}>
        <QueryClientContext.Provider value={previous.client}>
          <PendingContext.Provider value={isPending}>{children}</PendingContext.Provider>
        </QueryClientContext.Provider>
      </BoundaryProvider>
      <BeforePaint run={onContent} />
    </SafeSuspense>
  );

  // One component for the boundary's life, so that an inline `errorFallback` keeps its focus and state.
  const latest = useRef(props);
  latest.current = props;
  const [ErrorFallback] = useState(
    () => (caught: ErrorFallbackProps<Error>) => renderError(caught, latest.current),
  );

  const Transition = (viewTransition && React.ViewTransition) || Fragment;
  return (
    <ErrorBoundary
      fallback={ErrorFallback}
      resetKeys={[variablesHash, ...resetKeys]}
      shouldCatch={shouldCatch as NonNullable<ErrorBoundaryProps["shouldCatch"]>}
      onReset={failedQueries.forget}
      onError={(error, info) => {
        failedQueries.caught(error);
        onError?.(error, info);
      }}
    >
      <BoundaryProvider id={id} kind="error" component={ErrorBoundary} onSuspend={retryWhenSettled}>
        <Transition>
          {clientOnly ? (
            <SafeSuspense as={ClientOnly} fallback={skeleton}>
              {suspense}
            </SafeSuspense>
          ) : (
            suspense
          )}
        </Transition>
      </BoundaryProvider>
    </ErrorBoundary>
  );
}

/** `PlainFrame` for development, where the devtools can inspect it and force its loading or error state. */
function InspectedFrame({ props, fallback, children, ...rest }: FrameProps): ReactNode {
  const errorFallback: FrameProps["props"]["errorFallback"] = (caught) => (
    <ForcedFallback state="error" error={caught.error}>
      {renderError(caught, props)}
    </ForcedFallback>
  );
  return (
    <Inspected
      name={props.id ?? rest.component.displayName ?? ""}
      source={props["data-boundary-id"]}
      fallback={fallback}
      generated={fallback.props}
    >
      <PlainFrame
        {...rest}
        props={{ ...props, errorFallback }}
        fallback={<ForcedFallback state="loading">{fallback}</ForcedFallback>}
      >
        <SuspendWhileForced>{children}</SuspendWhileForced>
      </PlainFrame>
    </Inspected>
  );
}

export const Frame: typeof PlainFrame = process.env.NODE_ENV !== "production" ? InspectedFrame : PlainFrame;
