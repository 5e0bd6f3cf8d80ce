"use client";
import { useIsClient } from "@suspensive/react";
import { QueryClientContext } from "@tanstack/react-query";
import {
  type ReactNode,
  startTransition,
  useContext,
  useDeferredValue,
  useEffect,
  useMemo,
  useState,
} from "react";
import type { AnyFetcher } from "../../../client/fetcher.js";
import { type PlaceholderOptions, SkeletonContext, type SkeletonScope } from "../context.js";
import { withDefaults } from "../defaults.js";
import { Fit, initialRowLimit, type RowLimit } from "../sizing/fit.js";
import { useMemory } from "../sizing/recorder.js";
import { ServerSkeletonContext } from "../sizing/server-skeleton.js";
import { createSizes } from "../sizing/sizes.js";
import { createPass, type Pass } from "./pass.js";
import { createStandInClient } from "./stand-in-client.js";

export interface Scope extends SkeletonScope {
  pass: Pass;
  /** False where a server must send no request. */
  mayStart: boolean;
  /** The `count` and `placeholder` props of the skeletons above that belong to an operation. */
  optionsFor(fetcher: AnyFetcher): PlaceholderOptions<unknown>;
  /** Tells that the view threw. If it had remembered or learned sizes, it gets another try without them. */
  onFailure(): void;
}

export const useScope = (): Scope | null => useContext(SkeletonContext) as Scope | null;

const createScope = (scope: Omit<Scope, "read">): Scope => ({
  ...scope,
  read: (request) => scope.pass.read(request, scope.optionsFor(request.fetcher), scope.mayStart),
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
  // A server cannot see what the browser remembers. Its skeleton keeps its size, so the page moves once at most.
  const isFromServer = useContext(ServerSkeletonContext)?.current || !isClient;
  const [state, setState] = useState<PassState>(() => ({
    number: 0,
    rows: initialRowLimit(isFromServer),
    ignoresMemory: isFromServer,
  }));
  const [scope, standIn, sizes, startOver] = useMemo(() => {
    function startOver(changes?: Partial<PassState>): void {
      const next = { ...state, ...changes, number: ++passCount };
      // Ignored if a newer pass has begun since.
      setState((current) => (current === state ? next : current));
    }
    const sizes = createSizes(state.ignoresMemory ? undefined : memory, state.rows, state.ignoresLearned);
    const scope = createScope({
      pass: createPass(queryClient, isClient, sizes),
      mayStart: true,
      optionsFor: () => ({}),
      onFailure: () => {
        if (sizes.wasRecalled) startOver({ ignoresMemory: true });
        else if (sizes.wasLearned) startOver({ ignoresLearned: true });
      },
    });
    return [scope, createStandInClient(queryClient), sizes, startOver] as const;
  }, [queryClient, isClient, memory, state]);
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
    <QueryClientContext.Provider key={state.number} value={standIn}>
      {isClient && <Fit {...{ queryClient, memory, sizes }} limit={state} onGrow={startOver} />}
      <SkeletonContext.Provider value={scope}>{view}</SkeletonContext.Provider>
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
    const mayStart = above.mayStart && (fetchOnServer || typeof window !== "undefined");
    const optionsFor: Scope["optionsFor"] = (asked) =>
      withDefaults(above.optionsFor(asked), asked === fetcher ? { count, placeholder } : {});
    return createScope({ ...above, mayStart, optionsFor });
  }, [above, fetcher, count, placeholder, fetchOnServer]);
  return <SkeletonContext.Provider value={scope}>{children}</SkeletonContext.Provider>;
}
