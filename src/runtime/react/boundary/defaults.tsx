"use client";
import { createContext, type ReactNode, useContext, useMemo } from "react";
import type { ApiError } from "../../client/api-error.js";
import { LoadingLabelContext } from "../skeleton/announce.js";
import { SheetProvider } from "../skeleton/sheet.js";
import type { BoundaryOptions } from "./types.js";

export interface BoundaryDefaultsProps extends BoundaryOptions<ApiError> {
  /** The page's CSP nonce, for the style sheet in server HTML. */
  nonce?: string | undefined;
  /** What assistive technology hears while a skeleton shows. */
  loadingLabel?: string | undefined;
  children?: ReactNode;
}

const DefaultsContext = /* @__PURE__ */ createContext<object>({});

/** Fills in the props that are left out from the `BoundaryDefaults` above. */
export function useDefaults<Props extends object>(props: Props): Props {
  const given = Object.entries(props).filter(([, value]) => value !== undefined);
  return { ...useContext(DefaultsContext), ...Object.fromEntries(given) } as Props;
}

/** Sets defaults for the boundaries below. One inside another adds to it. */
export function BoundaryDefaults({
  nonce,
  loadingLabel,
  children,
  ...props
}: BoundaryDefaultsProps): ReactNode {
  const { skeleton, errorFallback, shouldCatch, onError, clientOnly, delay, keepPrevious, viewTransition } =
    useDefaults(props);
  // A new value would make React give up on hydrating the boundaries that are still streaming.
  const defaults = useMemo(
    () => ({
      skeleton,
      errorFallback,
      shouldCatch,
      onError,
      clientOnly,
      delay,
      keepPrevious,
      viewTransition,
    }),
    [skeleton, errorFallback, shouldCatch, onError, clientOnly, delay, keepPrevious, viewTransition],
  );
  const label = useContext(LoadingLabelContext);
  return (
    <DefaultsContext.Provider value={defaults}>
      <LoadingLabelContext.Provider value={loadingLabel ?? label}>
        <SheetProvider nonce={nonce}>{children}</SheetProvider>
      </LoadingLabelContext.Provider>
    </DefaultsContext.Provider>
  );
}
