import { QueryClient, type QueryObserver, type QueryObserverOptions } from "@tanstack/react-query";
import { readCallOf } from "../../../query/read-call.js";
import type { SkeletonScope } from "../../shared/skeleton-context.js";

const never = (): Promise<never> => new Promise(() => {});

/** `generatedOptions` holds the options that a hook was given, if they came from a generated query. */
type StandInOptions = Parameters<QueryObserver["getOptimisticResult"]>[0] & {
  generatedOptions?: QueryObserverOptions;
};

/**
 * The query client below a skeleton. Hooks there may be given placeholder values, so it keeps a cache of its own and
 * sends nothing. Hand-written queries start from the data that the real cache has, and generated ones ask the skeleton.
 */
export function createStandInClient(
  real: QueryClient = new QueryClient(),
  scope: { current: SkeletonScope },
): QueryClient {
  const standIn = new QueryClient();
  standIn.defaultQueryOptions = ((options: QueryObserverOptions) => {
    const defaulted = real.defaultQueryOptions(options);
    const cached = real.getQueryCache().get(defaulted.queryHash)?.state.data;
    return {
      ...defaulted,
      ...(cached !== undefined && { initialData: cached }),
      ...(readCallOf(options) && { generatedOptions: options, enabled: false }),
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
    if (
      event.type === "observerOptionsUpdated" &&
      (event.observer.options as StandInOptions).generatedOptions
    )
      event.observer.getOptimisticResult = (options: StandInOptions) =>
        scope.current.read(options.generatedOptions ?? options, !!options.suspense);
  });
  return standIn;
}
