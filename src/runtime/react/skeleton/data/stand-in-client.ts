import { QueryClient } from "@tanstack/react-query";

const never = (): Promise<never> => new Promise(() => {});

/**
 * The query client below a skeleton. Hand-written hooks there may be given placeholder values, so it keeps a
 * cache of its own and sends nothing. Their queries do start from the data that the real cache has.
 */
export function createStandInClient(real: QueryClient | undefined): QueryClient {
  const standIn = new QueryClient();
  const source = real ?? new QueryClient();
  standIn.defaultQueryOptions = ((options) => {
    const defaulted = source.defaultQueryOptions(options);
    const cached = source.getQueryCache().get(defaulted.queryHash)?.state.data;
    return {
      ...defaulted,
      ...(cached !== undefined && { initialData: cached }),
      queryFn: never,
      persister: undefined,
      // No timers, so that it all goes when the skeleton does.
      gcTime: Infinity,
    };
  }) as QueryClient["defaultQueryOptions"];
  standIn.defaultMutationOptions = <T>() => ({ mutationFn: never, gcTime: Infinity }) as T;
  return standIn;
}
