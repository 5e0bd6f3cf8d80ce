"use client";
import { ErrorBoundary } from "@suspensive/react";
import { QueryClientContext } from "@tanstack/react-query";
import * as React from "react";
import { Fragment, type ReactElement, type ReactNode, useRef } from "react";
import { useAnnouncement } from "../skeleton/announce.js";
import { useSizeCache } from "../skeleton/sizing/recorder.js";
import type { BoundaryComponent } from "../tracker/context.js";
import { ForcedFallback, Inspected, SuspendWhileForced } from "../tracker/inspected.js";
import { BoundaryProvider } from "../tracker/tracked-boundary.js";
import { QueryErrorBoundary, renderError } from "./errors/query-error-boundary.js";
import { PendingContext } from "./keep-previous/pending.js";
import { usePreviousData } from "./keep-previous/use-previous-data.js";
import type { LoadingProps } from "./suspense/loading.js";
import { useRetryWhenSettled } from "./suspense/retry.js";
import { SkeletonSuspense } from "./suspense/skeleton-suspense.js";
import type { BoundaryProps } from "./types.js";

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

/** What all boundaries share: an error boundary outside, Suspense inside. */
function PlainFrame({
  component,
  props,
  variablesHash = "",
  isDeferring,
  fallback,
  children,
}: FrameProps): ReactNode {
  const { clientOnly, keepPrevious, viewTransition } = props;
  const id = props.id ?? props["data-boundary-id"] ?? component.displayName ?? "";
  // Starts recording sizes even if the data is cached and no skeleton shows.
  useSizeCache();
  const isFallbackShown = useRef(false);
  const onSuspend = useRetryWhenSettled(isFallbackShown, viewTransition);
  const previous = usePreviousData(keepPrevious);
  const isPending = isDeferring || previous.isPending;
  useAnnouncement(isPending);

  const Transition = (viewTransition && React.ViewTransition) || Fragment;
  return (
    <QueryErrorBoundary props={props} variablesHash={variablesHash}>
      <BoundaryProvider id={id} kind="error" component={ErrorBoundary} onSuspend={onSuspend}>
        <Transition>
          <SkeletonSuspense
            variablesHash={variablesHash}
            clientOnly={clientOnly}
            keepPrevious={keepPrevious}
            fallback={fallback}
            isFallbackShown={isFallbackShown}
            onContentHidden={previous.start}
          >
            <BoundaryProvider id={id} kind="suspense" component={component} onSuspend={onSuspend}>
              <QueryClientContext.Provider value={previous.client}>
                <PendingContext.Provider value={isPending}>{children}</PendingContext.Provider>
              </QueryClientContext.Provider>
            </BoundaryProvider>
          </SkeletonSuspense>
        </Transition>
      </BoundaryProvider>
    </QueryErrorBoundary>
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
      isGenerated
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
