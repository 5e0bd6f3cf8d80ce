"use client";
import { ErrorBoundary, type ErrorBoundaryProps } from "@suspensive/react";
import { type ReactNode, useRef, useState } from "react";
import type { BoundaryProps, ErrorFallbackProps } from "../types.js";
import { ErrorView } from "./error-view.js";
import { useFailedQueries } from "./failed-queries.js";

/** Next.js throws to redirect and to show its not-found page. */
const isRealError = (error: unknown): boolean =>
  !String((error as { digest?: unknown } | null)?.digest).startsWith("NEXT_");

/** The boundary's `errorFallback`, or else the default view. */
export function renderError(caught: ErrorFallbackProps<Error>, props: BoundaryProps<Error>): ReactNode {
  const { errorFallback, as, columns } = props;
  if (errorFallback === undefined) return <ErrorView {...caught} as={as} columns={columns} />;
  return typeof errorFallback === "function" ? errorFallback(caught) : errorFallback;
}

/** One component for the boundary's life, so that an inline `errorFallback` keeps its focus and state. */
function useErrorFallback(props: BoundaryProps<Error>): (caught: ErrorFallbackProps<Error>) => ReactNode {
  const latest = useRef(props);
  latest.current = props;
  return useState(() => (caught: ErrorFallbackProps<Error>) => renderError(caught, latest.current))[0];
}

interface QueryErrorBoundaryProps {
  props: BoundaryProps<Error>;
  variablesHash: string;
  children: ReactNode;
}

/** An error boundary that fetches the failed queries again when it is reset. New variables reset it too. */
export function QueryErrorBoundary({ props, variablesHash, children }: QueryErrorBoundaryProps): ReactNode {
  const { resetKeys = [], shouldCatch = isRealError, onError } = props;
  const failedQueries = useFailedQueries(variablesHash);
  const ErrorFallback = useErrorFallback(props);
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
      {children}
    </ErrorBoundary>
  );
}
