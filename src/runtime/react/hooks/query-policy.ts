"use client";
import { type QueryKey, useQueryClient } from "@tanstack/react-query";

/** TanStack's own rule (three times, never on a server), but for a 4xx, which asking again will not change. */
function retryUnlessRefused(failures: number, error: unknown): boolean {
  const status = (error as { status?: number } | null)?.status ?? 0;
  const refused = status >= 400 && status < 500 && status !== 408 && status !== 429;
  return failures < 3 && !refused && typeof window !== "undefined";
}

/** Adds the default retry rule, unless these options or the app's defaults have one. */
export function useQueryPolicy<Options extends { queryKey: QueryKey }>(options: Options): Options {
  const { retry = retryUnlessRefused } = useQueryClient().defaultQueryOptions(options);
  return { ...options, retry };
}
