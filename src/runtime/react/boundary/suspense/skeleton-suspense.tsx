"use client";
import { ClientOnly } from "@suspensive/react";
import { type ReactNode, type RefObject, useState } from "react";
import { BeforePaint } from "../../shared/before-paint.js";
import { useIsClient } from "../../shared/is-client.js";
import { ServerSkeletonContext, useServerRenderedRef } from "../../skeleton/sizing/server-skeleton.js";
import { useContentKey } from "./content-key.js";
import { rememberFocus, restoreFocus } from "./focus.js";
import { SafeSuspense } from "./safe-suspense.js";

/**
 * With `wait`, renders its children only after the commit, though before the paint. By then the boundaries beside
 * this one have sent their requests too.
 */
function RenderAfterCommit({ wait, children }: { wait: boolean; children: ReactNode }): ReactNode {
  const [isWaiting, setWaiting] = useState(useIsClient() && wait);
  return isWaiting ? <BeforePaint run={() => setWaiting(false)} /> : children;
}

interface SkeletonSuspenseProps {
  variablesHash: string;
  clientOnly: boolean | undefined;
  keepPrevious: boolean | undefined;
  /** Set before each paint. */
  isFallbackShown: RefObject<boolean>;
  /** Called before the paint when the fallback has replaced content. */
  onContentHidden(): void;
  fallback: ReactNode;
  children: ReactNode;
}

/** `Suspense` for a skeleton: it keeps the focus, and leaves no hidden content for old variables in the page. */
export function SkeletonSuspense(props: SkeletonSuspenseProps): ReactNode {
  const { isFallbackShown } = props;
  const contentKey = useContentKey(props.variablesHash);
  const isFromServer = useServerRenderedRef();
  const onContent = (): void => {
    isFromServer.current = false;
    isFallbackShown.current = false;
    contentKey.onContent();
    restoreFocus();
  };
  const onFallback = (): void => {
    if (contentKey.hasContent()) {
      rememberFocus(props.keepPrevious);
      if (!isFallbackShown.current) props.onContentHidden();
    }
    isFallbackShown.current = true;
    contentKey.onFallback();
  };

  const skeleton = (
    <ServerSkeletonContext.Provider value={isFromServer}>{props.fallback}</ServerSkeletonContext.Provider>
  );
  const fallback = (
    <>
      <BeforePaint run={onFallback} />
      {/* Only at first: in a transition a later fallback is never committed, yet starts its queries. */}
      <RenderAfterCommit wait={contentKey.isFirstLoad}>{skeleton}</RenderAfterCommit>
    </>
  );
  const suspense = (
    <SafeSuspense key={contentKey.key} fallback={fallback}>
      {props.children}
      <BeforePaint run={onContent} />
    </SafeSuspense>
  );
  return props.clientOnly ? (
    <SafeSuspense as={ClientOnly} fallback={skeleton}>
      {suspense}
    </SafeSuspense>
  ) : (
    suspense
  );
}
