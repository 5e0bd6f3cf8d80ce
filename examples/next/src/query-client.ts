import { defaultShouldDehydrateQuery, QueryClient } from "@tanstack/react-query";

export const createQueryClient = (): QueryClient =>
  new QueryClient({
    defaultOptions: {
      // With the default of 0, the browser would fetch again what the server has just sent.
      queries: { staleTime: 60_000 },
      dehydrate: {
        // A query that is still loading is sent as a promise, so the page can stream.
        shouldDehydrateQuery: (query) =>
          defaultShouldDehydrateQuery(query) || query.state.status === "pending",
      },
    },
  });
