import type { QueryClient } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { FetchOptions, Variables } from "../../client/types.js";
import { refresh } from "./cache.js";
import { momentOf } from "./forgetting.js";
import type { WriteRules } from "./rules.js";
import { isCleared, runWrite, type WriteCall } from "./run-write.js";
import { mutationKeyOf, touchedBy } from "./send-write.js";

/**
 * Lets the writes of these mutation hooks resume after a reload. A persisted mutation keeps its key and variables
 * but no function, so call this before the cache is restored.
 */
export function registerWrites(
  queryClient: QueryClient,
  hooks: readonly { readonly fetcher: Pick<AnyFetcher, "api" | "operation">; readonly rules: WriteRules }[],
  options: Pick<FetchOptions, "client"> = {},
): void {
  const calls = new WeakMap<Variables, WriteCall>();
  for (const hook of hooks) {
    const write = { fetcher: hook.fetcher as AnyFetcher, rules: hook.rules };
    const mutationKey = mutationKeyOf(write.fetcher);
    queryClient.setMutationDefaults<unknown, Error, Variables>(mutationKey, {
      ...queryClient.getMutationDefaults(mutationKey),
      async mutationFn(variables: Variables = {}) {
        const call = calls.get(variables) ?? {
          start: momentOf(queryClient),
          isStoppable: !isCleared(queryClient, variables),
        };
        calls.set(variables, call);
        try {
          return await runWrite(queryClient, write, variables, options, call);
        } catch (error) {
          // The restored cache may show this write as done, and whatever would roll that back is gone.
          void refresh(queryClient, touchedBy({ ...write, variables, invalidates: undefined }));
          throw error;
        }
      },
    });
  }
}
