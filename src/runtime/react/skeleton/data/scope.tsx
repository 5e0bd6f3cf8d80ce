"use client";
import { type QueryClient, QueryClientContext } from "@tanstack/react-query";
import {
  type ReactNode,
  startTransition,
  useContext,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { AnyFetcher } from "../../../client/fetcher.js";
import type { PlaceholderOptions } from "../../../placeholder/override.js";
import { useIsClient } from "../../shared/is-client.js";
import { SkeletonContext, type SkeletonScope } from "../../shared/skeleton-context.js";
import { BoundaryContext } from "../../tracker/context.js";
import { withDefaults } from "../defaults.js";
import { keepEffects } from "../mask/effects.js";
import { Fit, initialRowLimit, type RowLimit } from "../sizing/fit.js";
import { useSizeCache } from "../sizing/recorder.js";
import { ServerSkeletonContext } from "../sizing/server-skeleton.js";
import { createSizes } from "../sizing/sizes.js";
import { createPass, type Pass, type ReadScope } from "./pass.js";
import { createRequests } from "./requests.js";
import { createStandInClient } from "./stand-in-client.js";

export interface Scope extends SkeletonScope, ReadScope {
  pass: Pass;
  /** The app's own client. Below a skeleton, the context holds a stand-in. */
  queryClient: QueryClient | undefined;
  /** Tells that the view threw. If it had remembered or learned sizes, it gets another try without them. */
  onFailure(): void;
}

export const useScope = (): Scope | null => useContext(SkeletonContext) as Scope | null;

const createScope = (scope: Omit<Scope, "read" | "keepEffects">): Scope => ({
  ...scope,
  keepEffects,
  read: (options, suspends) => scope.pass.read(options, suspends, scope),
});

/** One mounting of the view. Its failure, or new data, leads to the next. */
interface Attempt {
  number: number;
  ignoresRemembered: boolean;
  ignoresLearned?: boolean;
}

/**
 * Gives the view its placeholder data. It renders the view again when there is room for more rows, and mounts it anew
 * when real data would let more queries start.
 */
export function PassProvider({ children }: { children: ReactNode }): ReactNode {
  const queryClient = useContext(QueryClientContext);
  const isClient = useIsClient();
  const sizeCache = useSizeCache();
  const onSuspend = useContext(BoundaryContext)[0]?.onSuspend;
  // A server cannot see what the browser remembers. Its skeleton keeps its size, so the page moves once at most.
  const isFromServer = useContext(ServerSkeletonContext)?.current || !isClient;
  const [attempt, setAttempt] = useState<Attempt>({ number: 0, ignoresRemembered: isFromServer });
  const [limit, setLimit] = useState<RowLimit>(() => ({ rows: initialRowLimit(isFromServer) }));

  // These last as long as the view's state, which may hold placeholder values.
  const { requests, values, startOver } = useMemo(() => {
    function startOver(changes?: Partial<Attempt>): void {
      const next = { ...attempt, ...changes, number: attempt.number + 1 };
      // Ignored if a newer attempt has begun since.
      setAttempt((current) => (current === attempt ? next : current));
    }
    return { requests: createRequests(queryClient, onSuspend), values: new Set<string>(), startOver };
  }, [queryClient, onSuspend, attempt]);

  const scope = useMemo(() => {
    const sizes = createSizes(
      attempt.ignoresRemembered ? undefined : sizeCache,
      limit.rows,
      attempt.ignoresLearned,
    );
    return createScope({
      pass: createPass({ queryClient, isClient, sizes, values, requests }),
      queryClient,
      mayStart: true,
      optionsFor: () => ({}),
      onFailure: () => {
        if (sizes.wasRecalled) startOver({ ignoresRemembered: true });
        else if (sizes.wasLearned) startOver({ ignoresLearned: true });
      },
    });
  }, [queryClient, isClient, sizeCache, attempt, limit, values, requests, startOver]);

  useEffect(() => {
    // In a microtask, because the cache also reports from within another component's render. As a transition, which
    // React abandons as soon as the content can replace the skeleton.
    const check = (): void => queueMicrotask(() => requests.isOutdated() && startTransition(startOver));
    check();
    return queryClient?.getQueryCache().subscribe(check);
  }, [queryClient, requests, startOver]);
  // A skeleton follows its parent's renders in the background too, so that they cannot delay the content.
  const view = useDeferredValue(children);
  return (
    <SkeletonContext.Provider key={attempt.number} value={scope}>
      {view}
      {isClient && (
        <Fit
          queryClient={queryClient}
          sizeCache={sizeCache}
          sizes={scope.pass.sizes}
          limit={limit}
          onGrow={setLimit}
        />
      )}
    </SkeletonContext.Provider>
  );
}

export interface OperationScopeProps extends PlaceholderOptions<unknown> {
  /** Without one, the props apply to every operation. */
  fetcher?: AnyFetcher | undefined;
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
    const mayStart = above.mayStart && (fetchOnServer || typeof window !== "undefined");
    const optionsFor: Scope["optionsFor"] = (asked) =>
      withDefaults(above.optionsFor(asked), asked === (fetcher ?? asked) ? { count, placeholder } : {});
    return createScope({ ...above, mayStart, optionsFor });
  }, [above, fetcher, count, placeholder, fetchOnServer]);
  const latest = useRef(scope);
  latest.current = scope;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only a new client makes TanStack's own hooks read a new pass
  const standIn = useMemo(
    () => createStandInClient(above.queryClient, latest),
    [above.queryClient, above.pass],
  );
  return (
    <QueryClientContext.Provider value={standIn}>
      <SkeletonContext.Provider value={scope}>{children}</SkeletonContext.Provider>
    </QueryClientContext.Provider>
  );
}
