"use client";
import { type ReactNode, useContext, useMemo } from "react";
import type { ApiError } from "../../client/errors/api-error.js";
import { DefaultsContext, type SkeletonDefaults, withDefaults } from "../skeleton/defaults.js";
import { STYLE_CONTENT } from "../skeleton/mask/style-sheet.js";
import type { BoundaryOptions } from "./types.js";

export interface BoundaryDefaultsProps extends BoundaryOptions<ApiError>, SkeletonDefaults {
  children?: ReactNode;
}

type Name = Exclude<keyof BoundaryDefaultsProps, "children">;

/** The props that are passed on. It is made from an object, so that the compiler reports one that is missing. */
const NAMES = /* @__PURE__ */ Object.keys({
  skeleton: true,
  errorFallback: true,
  shouldCatch: true,
  onError: true,
  clientOnly: true,
  delay: true,
  effects: true,
  keepPrevious: true,
  viewTransition: true,
  nonce: true,
  loadingLabel: true,
  memory: true,
} satisfies Record<Name, true>) as Name[];

/**
 * Sets default props for the boundaries below. One inside another adds to it.
 *
 * @example
 * <BoundaryDefaults delay={150} errorFallback={({ reset }) => <Retry onClick={reset} />}><App /></BoundaryDefaults>
 */
export function BoundaryDefaults({ children, nonce, ...props }: BoundaryDefaultsProps): ReactNode {
  const above = useContext(DefaultsContext);
  const merged = withDefaults(above, { ...props, nonce: nonce || undefined });
  const values = NAMES.map((name) => merged[name]);
  // A new value would make React give up on hydrating the boundaries that are still streaming.
  // biome-ignore lint/correctness/useExhaustiveDependencies: one dependency for each name
  const defaults = useMemo(() => Object.fromEntries(NAMES.map((name) => [name, merged[name]])), values);
  return (
    <DefaultsContext.Provider value={defaults}>
      {children}
      {nonce && !above.nonce ? (
        // React can give a nonce only to a style that it does not hoist. Browsers blank the attribute once read.
        <style nonce={nonce} suppressHydrationWarning {...STYLE_CONTENT} />
      ) : null}
    </DefaultsContext.Provider>
  );
}
