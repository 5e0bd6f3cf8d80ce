import type { ErrorInfo, ReactNode } from "react";
import type { EffectsOption } from "../skeleton/defaults.js";
import type { SlotOptions } from "../skeleton/schema/slot.js";

/** What a boundary can catch: the operation's errors, or any other that a child throws, which has no `status`. */
export type CaughtError<E> = E | (Error & { status?: undefined; body?: undefined; detail?: undefined });

/** What a boundary's `errorFallback` function gets. */
export interface ErrorFallbackProps<E> {
  error: CaughtError<E>;
  /** Renders the children again, and fetches anew what failed. */
  reset: () => void;
}

type ErrorMatcher<E> = boolean | (new (...args: never[]) => Error) | ((error: CaughtError<E>) => boolean);

/** `"view"` is the children on placeholder data, `"schema"` a generic drawing of the response. */
export type SkeletonChoice = "view" | "schema" | Exclude<ReactNode, string> | (string & {});

/** The props of every boundary that `BoundaryDefaults` can set too. */
export interface BoundaryOptions<E> extends EffectsOption {
  /** By default `"view"` for a function child, and `"schema"` for elements. */
  skeleton?: SkeletonChoice;
  errorFallback?: ((props: ErrorFallbackProps<E>) => ReactNode) | ReactNode;
  /** Errors that do not match go to the boundary above. */
  shouldCatch?: ErrorMatcher<E> | ErrorMatcher<E>[] | undefined;
  onError?: ((error: CaughtError<E>, info: ErrorInfo) => void) | undefined;
  /** A server renders only the skeleton, and sends no request. */
  clientOnly?: boolean | undefined;
  /** Milliseconds for which the skeleton stays unseen. */
  delay?: number | undefined;
  /** Old data stays, flagged as pending, while new variables load. */
  keepPrevious?: boolean | undefined;
  /** Cross-fades from skeleton to content, where React has `ViewTransition`. */
  viewTransition?: boolean | undefined;
}

/** The props of every boundary. */
export interface BoundaryProps<E> extends BoundaryOptions<E>, SlotOptions {
  /** What the tracker calls this boundary; its name by default. */
  id?: string | undefined;
  /** Set by the build plugin. */
  "data-boundary-id"?: string | undefined;
  /** When one of these changes, an error is cleared and the children are tried again. */
  resetKeys?: unknown[] | undefined;
}
