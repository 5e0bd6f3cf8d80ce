import type { InfiniteCall } from "./read-call.js";

const never = (): Promise<never> => new Promise(() => {});

export const asInfinite: InfiniteCall = {
  // No next page, so that a scroll sentinel in a skeleton stays quiet.
  result: {
    hasNextPage: false,
    hasPreviousPage: false,
    isFetchingNextPage: false,
    isFetchingPreviousPage: false,
    isFetchNextPageError: false,
    isFetchPreviousPageError: false,
    fetchNextPage: never,
    fetchPreviousPage: never,
  },
  // Its successor, `infiniteQuery`, is missing from most 5.x versions.
  start: (queryClient, options) => void queryClient.prefetchInfiniteQuery(options as never),
};
