"use client";
import { type ReactNode, useContext, useState } from "react";
import type { ApiError } from "../../client/errors/api-error.js";
import { useIsSkeleton } from "../skeleton/context.js";
import { DefaultsContext, withDefaults } from "../skeleton/defaults.js";
import { Frame } from "./frame.js";
import { KeepOnScreen, type KeptView, UnlessKept } from "./kept-content.js";
import { Loading, type LoadingProps } from "./loading.js";
import type { BoundaryProps } from "./types.js";
import { useUrlResetKey } from "./url-reset.js";

export interface ViewBoundaryProps extends BoundaryProps<ApiError> {
  /** The length of the main list in each response that the view reads. */
  count?: number | undefined;
  children?: ReactNode;
}

function LoadingUnlessKept({ kept, ...loading }: LoadingProps & { kept: KeptView }): ReactNode {
  return (
    <UnlessKept keeps={(view) => view === kept} isOwn>
      <Loading {...loading} />
    </UnlessKept>
  );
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
  const { skeleton = "view", keepPrevious } = props;
  const { children } = given;
  const [kept] = useState<KeptView>({ url: globalThis.location?.href, children });
  const loading = { props, choice: skeleton, view: children };
  // In another boundary's skeleton, this one shows its own.
  if (useIsSkeleton()) return <Loading {...loading} />;
  return (
    <Frame component={Boundary} props={props} fallback={<LoadingUnlessKept {...loading} kept={kept} />}>
      {children}
      {keepPrevious && <KeepOnScreen view={kept} />}
    </Frame>
  );
}

/** A boundary that belongs to no operation. While its children load, it shows them on placeholder data. */
export const ViewBoundary: (props: ViewBoundaryProps) => ReactNode = /* @__PURE__ */ Object.assign(Boundary, {
  displayName: "ViewBoundary",
});
