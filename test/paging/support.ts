import { InfiniteQueryObserver } from "@tanstack/react-query";
import { newQueryClient } from "../writes/support.js";

/** Loads pages as a "more" button would, until there is no next one. */
export async function allPages(options: any, queryClient = newQueryClient()): Promise<any[]> {
  const observer = new InfiniteQueryObserver<any>(queryClient, options);
  let result = await observer.fetchNextPage({ throwOnError: true });
  while (result.hasNextPage) {
    if ((result.data?.pages.length ?? 0) > 30) throw new Error("The list does not end.");
    result = await observer.fetchNextPage({ throwOnError: true });
  }
  return result.data?.pages ?? [];
}

export const things = (length: number) => Array.from({ length }, (_, index) => ({ id: `t${index}` }));
