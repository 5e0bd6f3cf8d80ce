import { QueryClient, type QueryObserver, type QueryObserverOptions } from "@tanstack/react-query";
import { readCallOf } from "../../../query/read-call.js";
import type { SkeletonScope } from "../../shared/skeleton-context.js";

const never = (): Promise<never> => new Promise(() => {});

/** `originalOptions` holds the options that a hook was given, if they name an operation. */
type StandInOptions = Parameters<QueryObserver["getOptimisticResult"]>[0] & {
  originalOptions?: QueryObserverOptions;
};

/**
 * The query client below a skeleton. Hooks there may be given placeholder values, so it keeps a cache of its own and
 * sends nothing. A query that names an operation asks the skeleton. Any other starts from the data in the real cache.
 */
export function createStandInClient(
  real: QueryClient = new QueryClient(),
  scope: { current: SkeletonScope },
): QueryClient {
  const standIn = new QueryClient();
  standIn.defaultQueryOptions = ((options: QueryObserverOptions) => {
    const defaulted = real.defaultQueryOptions(options);
    const cached = real.getQueryCache().get(defaulted.queryHash)?.state.data;
    const isAnswered = readCallOf({ ...defaulted, ...options }) !== undefined;
    return {
      // First, as options that pass through here again already hold the original ones.
      ...(isAnswered && { originalOptions: options }),
      ...defaulted,
      ...(cached !== undefined && { initialData: cached }),
      ...(isAnswered && { enabled: false }),
      // A new function each time, so that every new observer finds its options changed, and reports to the cache.
      queryFn: () => never(),
      persister: undefined,
      // No timers, so that it all goes when the skeleton does.
      gcTime: Infinity,
    };
  }) as QueryClient["defaultQueryOptions"];
  standIn.defaultMutationOptions = <T>() => ({ mutationFn: never, gcTime: Infinity }) as T;

  // TanStack's hooks return what their observer's `getOptimisticResult` gives during the render. Placeholder data in an
  // option would not do: nothing could tell whether a number in it has been read. If a version of TanStack Query
  // does not report its observers, their queries stay pending, and the schema skeleton shows.
  standIn.getQueryCache().subscribe((event) => {
    if (event.type === "observerOptionsUpdated" && (event.observer.options as StandInOptions).originalOptions)
      event.observer.getOptimisticResult = (options: StandInOptions) =>
        scope.current.read(options.originalOptions ?? options, !!options.suspense);
  });
  return standIn;
}

/** The hashes of a stand-in's queries that stay pending, as they name no operation. */
export const unansweredQueriesOf = (standIn: QueryClient): string[] =>
  standIn
    .getQueryCache()
    .getAll()
    .filter(
      ({ state, options }) => state.status === "pending" && !(options as StandInOptions).originalOptions,
    )
    .map(({ queryHash }) => queryHash);
