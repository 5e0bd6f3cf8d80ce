import type { UseQueryResult } from "@tanstack/react-query";

/** A query result that no query stands behind. Without `getData` it is that of a disabled query. */
export function resultOf(getData?: () => unknown, isPlaceholderData = false): UseQueryResult {
  const isSuccess = getData !== undefined;
  const result: UseQueryResult = {
    get data(): unknown {
      return getData?.();
    },
    status: isSuccess ? "success" : "pending",
    fetchStatus: "idle",
    error: null,
    failureReason: null,
    dataUpdatedAt: 0,
    errorUpdatedAt: 0,
    errorUpdateCount: 0,
    failureCount: 0,
    isSuccess,
    isPending: !isSuccess,
    isEnabled: isSuccess,
    isFetched: isSuccess,
    isFetchedAfterMount: false,
    isPlaceholderData,
    isError: false,
    isFetching: false,
    isInitialLoading: false,
    isLoading: false,
    isLoadingError: false,
    isPaused: false,
    isRefetchError: false,
    isRefetching: false,
    isStale: false,
    refetch: async () => result,
  } as UseQueryResult;
  return result;
}
