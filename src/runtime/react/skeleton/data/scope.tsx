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
import { useIsClient } from "../../shared/is-client.js";
import {
  type PlaceholderOptions,
  SkeletonContext,
  type SkeletonScope,
} from "../../shared/skeleton-context.js";
import { BoundaryContext } from "../../tracker/context.js";
import { withDefaults } from "../defaults.js";
import { Fit, initialRowLimit, type RowLimit } from "../sizing/fit.js";
import { useMemory } from "../sizing/recorder.js";
import { ServerSkeletonContext } from "../sizing/server-skeleton.js";
import { createSizes } from "../sizing/sizes.js";
import { createPass, type Pass, type ReadScope } from "./pass.js";
import { createStandInClient } from "./stand-in-client.js";

export interface Scope extends SkeletonScope, ReadScope {
  pass: Pass;
  /** The app's own client. Below a skeleton, the context holds a stand-in. */
  queryClient: QueryClient | undefined;
  /** Tells that the view threw. If it had remembered or learned sizes, it gets another try without them. */
  onFailure(): void;
}

export const useScope = (): Scope | null => useContext(SkeletonContext) as Scope | null;

const createScope = (scope: Omit<Scope, "read">): Scope => ({
  ...scope,
  read: (options, suspends) => scope.pass.read(options, suspends, scope),
});

/** What one pass leaves to the next. */
interface PassState extends RowLimit {
  number: number;
  ignoresMemory: boolean;
  ignoresLearned?: boolean;
}

let passCount = 0;

/** Starts a pass, and starts over whenever real data would let more queries begin, or there is room for more rows. */
export function PassProvider({ children }: { children: ReactNode }): ReactNode {
  const queryClient = useContext(QueryClientContext);
  const isClient = useIsClient();
  const memory = useMemory();
  const onSuspend = useContext(BoundaryContext)[0]?.onSuspend;
  // A server cannot see what the browser remembers. Its skeleton keeps its size, so the page moves once at most.
  const isFromServer = useContext(ServerSkeletonContext)?.current || !isClient;
  const [state, setState] = useState<PassState>(() => ({
    number: 0,
    rows: initialRowLimit(isFromServer),
    ignoresMemory: isFromServer,
  }));
  const [scope, sizes, startOver] = useMemo(() => {
    function startOver(changes?: Partial<PassState>): void {
      const next = { ...state, ...changes, number: ++passCount };
      // Ignored if a newer pass has begun since.
      setState((current) => (current === state ? next : current));
    }
    const sizes = createSizes(state.ignoresMemory ? undefined : memory, state.rows, state.ignoresLearned);
    const scope = createScope({
      pass: createPass(queryClient, isClient, sizes, onSuspend),
      queryClient,
      mayStart: true,
      optionsFor: () => ({}),
      onFailure: () => {
        if (sizes.wasRecalled) startOver({ ignoresMemory: true });
        else if (sizes.wasLearned) startOver({ ignoresLearned: true });
      },
    });
    return [scope, sizes, startOver] as const;
  }, [queryClient, isClient, memory, state, onSuspend]);
  useEffect(() => {
    // In a microtask, because the cache also reports from within another component's render. As a transition, which
    // React abandons as soon as the content can replace the skeleton.
    const check = (): void => queueMicrotask(() => scope.pass.isOutdated() && startTransition(startOver));
    check();
    return queryClient?.getQueryCache().subscribe(check);
  }, [queryClient, scope, startOver]);
  // For the same reason, a skeleton follows its parent's renders in the background.
  const view = useDeferredValue(children);
  // The key drops the view's state, which may hold placeholder values that the new pass knows nothing of.
  return (
    <SkeletonContext.Provider key={state.number} value={scope}>
      {isClient && <Fit {...{ queryClient, memory, sizes }} limit={state} onGrow={startOver} />}
      {view}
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
  // The client keeps its identity when the props change, as the view's effects may depend on it.
  const latest = useRef(scope);
  latest.current = scope;
  const standIn = useMemo(() => createStandInClient(above.queryClient, latest), [above.queryClient]);
  return (
    <QueryClientContext.Provider value={standIn}>
      <SkeletonContext.Provider value={scope}>{children}</SkeletonContext.Provider>
    </QueryClientContext.Provider>
  );
}
