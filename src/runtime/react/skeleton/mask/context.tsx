"use client";
import { type Context, createContext, type ReactElement, type ReactNode, useContext, useMemo } from "react";

/**
 * What becomes of the text in a part of the view. In a `label` it stays readable unless it shows a value. The app
 * marks what to `keep` and `mask`. A `drawing` can hold no HTML, so the style sheet alone hides what is in it.
 */
export type Zone = "label" | "keep" | "mask" | "drawing";

export interface MaskState {
  /**
   * Set on a server and at hydration, where there are no error boundaries: what to render in place of a
   * component that failed, or with no `error` in place of a part that is not ready. `owner` identifies the component's render.
   */
  renderInstead?: ((error: unknown, owner: object, isRoot: boolean) => ReactNode) | undefined;
  /** The words of the placeholder data so far. */
  values: Set<string>;
  zone?: Zone | undefined;
  /** The default text that was withheld from a field above. */
  fieldText?: string | undefined;
  /** Masked elements by their source's props, and then by its position and key. */
  masked: WeakMap<object, { [place: string]: [type: unknown, masked: ReactElement | null] }>;
}

/** Only masked components read it, and they are always below a provider. */
export const MaskContext: Context<MaskState> = /* @__PURE__ */ createContext<MaskState>(null as never);

/** True during a boundary's `delay`, when the skeleton holds its place unseen. Only its top elements read this. */
export const WaitingContext: Context<boolean> = /* @__PURE__ */ createContext(false);

/** Changes the mask's state for what is below. */
export function MaskZone({
  zone,
  fieldText,
  children,
}: Pick<MaskState, "zone" | "fieldText"> & { children: ReactNode }): ReactNode {
  const outer = useContext(MaskContext);
  const state = useMemo(
    () => ({ ...outer, zone, fieldText, masked: new WeakMap() }),
    [outer, zone, fieldText],
  );
  return <MaskContext.Provider value={state}>{children}</MaskContext.Provider>;
}
