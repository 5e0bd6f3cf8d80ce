"use client";
import { type ReactNode, useContext } from "react";
import type { ApiError } from "../../client/errors/api-error.js";
import { useIsInSkeleton } from "../shared/skeleton-context.js";
import { DefaultsContext, withDefaults } from "../skeleton/defaults.js";
import { useUrlResetKey } from "./errors/url-reset.js";
import { Frame } from "./frame.js";
import { Loading } from "./suspense/loading.js";
import type { BoundaryProps } from "./types.js";

export interface ViewBoundaryProps extends BoundaryProps<ApiError> {
  /** The length of the main list in each response that the view reads. */
  count?: number | undefined;
  children?: ReactNode;
}

function Boundary(given: ViewBoundaryProps): ReactNode {
  const own = withDefaults(useContext(DefaultsContext), given) as BoundaryProps<Error>;
  const url = useUrlResetKey();
  const props: BoundaryProps<Error> = {
    ...own,
    resetKeys: [url.resetKey, ...(own.resetKeys ?? [])],
    onError(error, info) {
      url.onError();
      own.onError?.(error, info);
    },
  };
  const { skeleton = "view" } = props;
  const { children } = given;
  const loading = <Loading props={props} choice={skeleton} view={children} />;
  // In another boundary's skeleton, this one shows its own.
  if (useIsInSkeleton()) return loading;
  return (
    <Frame component={Boundary} props={props} fallback={loading}>
      {children}
    </Frame>
  );
}

/**
 * A Suspense and error boundary for any children. While they load, it shows them on placeholder data.
 *
 * @example
 * <ViewBoundary><PetsPage /></ViewBoundary>
 */
export const ViewBoundary: (props: ViewBoundaryProps) => ReactNode = /* @__PURE__ */ Object.assign(Boundary, {
  displayName: "ViewBoundary",
});
