import { QueryClient, QueryObserver, type UseQueryResult } from "@tanstack/react-query";

const DISABLED = { queryKey: [], enabled: false, gcTime: Infinity };

/** A query result that no query stands behind. Without `getData` it is that of a disabled query. */
export function createQueryResult(getData?: () => unknown, isPlaceholderData = false): UseQueryResult {
  const result = {
    // Made by TanStack, so that it has every field of the installed version.
    ...new QueryObserver(new QueryClient(), DISABLED).getCurrentResult(),
    ...(getData && {
      status: "success",
      isSuccess: true,
      isPending: false,
      isEnabled: true,
      isFetched: true,
    }),
    get data(): unknown {
      return getData?.();
    },
    isPlaceholderData,
    refetch: async (): Promise<unknown> => result,
  };
  return result as UseQueryResult;
}
