"use client";
import { useIsClient } from "@suspensive/react";
import { QueryClientContext } from "@tanstack/react-query";
import { type ReactNode, useContext, useEffect, useMemo, useState } from "react";
import type { AnyFetcher } from "../../client/fetcher.js";
import { type PlaceholderOptions, SkeletonContext, type SkeletonScope } from "./context.js";
import { withDefaults } from "./defaults.js";
import { createPass, type Pass } from "./pass.js";
import { createStandInClient } from "./stand-in-client.js";

export interface Scope extends SkeletonScope {
  pass: Pass;
  /** False where a server must send no request. */
  mayStart: boolean;
  /** The `count` and `placeholder` props of the skeletons above that belong to an operation. */
  givenFor(fetcher: AnyFetcher): PlaceholderOptions<unknown>;
}

export const useScope = (): Scope | null => useContext(SkeletonContext) as Scope | null;

function createScope(pass: Pass, mayStart: boolean, givenFor: Scope["givenFor"]): Scope {
  return {
    pass,
    mayStart,
    givenFor,
    read: (request) => pass.read(request, givenFor(request.fetcher), mayStart),
  };
}

/** Starts a pass, and starts over whenever real data would let more queries begin. */
export function PassProvider({ children }: { children: ReactNode }): ReactNode {
  const queryClient = useContext(QueryClientContext);
  const isClient = useIsClient();
  const [round, setRound] = useState(0);
  const { scope, standIn } = useMemo(
    () => ({
      round,
      scope: createScope(createPass(queryClient, isClient), true, () => ({})),
      standIn: createStandInClient(queryClient),
    }),
    [queryClient, isClient, round],
  );
  useEffect(() => {
    // Later, because the cache also reports from within another component's render.
    const check = (): void => queueMicrotask(() => scope.pass.isOutdated() && setRound(round + 1));
    check();
    return queryClient?.getQueryCache().subscribe(check);
  }, [queryClient, scope, round]);
  // The key drops the view's state, which may hold placeholder values that the new pass knows nothing of.
  return (
    <QueryClientContext.Provider key={round} value={standIn}>
      <SkeletonContext.Provider value={scope}>{children}</SkeletonContext.Provider>
    </QueryClientContext.Provider>
  );
}

export interface OperationScopeProps extends PlaceholderOptions<unknown> {
  fetcher: AnyFetcher;
  /** Whether the queries found below may start on a server. */
  fetchOnServer?: boolean | undefined;
  children?: ReactNode;
}

/** Applies a skeleton's props to the hooks of its own operation below it. */
export function OperationScope({
  fetcher,
  count,
  placeholder,
  fetchOnServer,
  children,
}: OperationScopeProps): ReactNode {
  const above = useScope() as Scope;
  const scope = useMemo(() => {
    const mayStart = above.mayStart && (fetchOnServer === true || typeof window !== "undefined");
    return createScope(above.pass, mayStart, (asked) =>
      withDefaults(above.givenFor(asked), asked === fetcher ? { count, placeholder } : {}),
    );
  }, [above, fetcher, count, placeholder, fetchOnServer]);
  return <SkeletonContext.Provider value={scope}>{children}</SkeletonContext.Provider>;
}
