import type { ReactElement } from "react";
import type { LoadingProps } from "../../react/boundary/suspense/loading.js";
import type { Boundary } from "../../react/tracker/inspected.js";

/** A generated boundary's operation, props and choice of skeleton. Undefined for a plain `Suspense`. */
export function loadingPropsOf({ anchor }: Boundary): LoadingProps | undefined {
  const { isGenerated, fallback } = anchor.props;
  return isGenerated ? (fallback as ReactElement<LoadingProps>).props : undefined;
}
