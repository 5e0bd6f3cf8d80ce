// What an app calls of the runtime. `index.ts` passes it on, so that a package of generated code is all an app needs.
import type * as Client from "../runtime/client/for-apps.js";
import type * as Query from "../runtime/query/for-apps.js";
import type * as React from "../runtime/react/for-apps.js";

export interface RuntimeExports<Name extends string = string> {
  values: Name[];
  types: string[];
}

export const CLIENT_EXPORTS: RuntimeExports<keyof typeof Client> = {
  values: ["ApiError", "urlOf", "withUploadProgress"],
  types: ["ApiRequest", "ClientConfig", "FetchOptions", "Middleware", "TransportError", "UploadProgress"],
};

export const QUERY_EXPORTS: RuntimeExports<keyof typeof Query> = {
  values: ["deserializeData", "exposeResponses", "serializeData", "skeletonOptions"],
  types: ["ResponseInfo"],
};

export const REACT_EXPORTS: RuntimeExports<keyof typeof React> = {
  values: [
    "BoundaryDefaults",
    "ErrorBoundaryGroup",
    "NotSavedError",
    "registerWrites",
    "setSuspenseListener",
    "useBoundaryStack",
    "useErrorBoundaryGroup",
    "useIsBoundaryPending",
    "useIsSkeleton",
    "useResponse",
    "useSuspenseOwner",
    "useThrowIfSuspenseMissing",
    "ViewBoundary",
    "ViewSkeleton",
    "warnAboutSuspense",
    "wrapSuspendableHook",
  ],
  types: [
    "BoundaryDefaultsProps",
    "BoundaryProps",
    "Edit",
    "ErrorFallbackProps",
    "SuspenseEvent",
    "ViewBoundaryProps",
    "ViewSkeletonProps",
  ],
};
