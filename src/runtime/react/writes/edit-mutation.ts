import type { MutationOptions, QueryClient } from "@tanstack/react-query";
import type { Client } from "../../client/client.js";
import type { AnyFetcher } from "../../client/fetcher.js";
import type { Variables } from "../../client/types.js";
import { isAccepted, mutationKeyOf, statusOf, withLastCheck } from "./send-write.js";

/** Runs with a client that sends nothing once the edits are given up. */
export type Attempt = (client: Client<never>) => Promise<unknown>;

/** Another attempt would repeat a write that happened, or build on the newer version and so overwrite it. */
const isFinal = (error: unknown): boolean => isAccepted(error) || [409, 412].includes(statusOf(error));

/**
 * Saves edits as a mutation, so that they wait while offline and the app's global callbacks and `useIsMutating`
 * see them. After `signal` aborts, only a request that is already out still decides the result.
 */
export function runEditMutation(
  queryClient: QueryClient,
  { fetcher, client, signal }: { fetcher: AnyFetcher; client: Client<never>; signal: AbortSignal },
  variables: Variables,
  attempt: Attempt,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const cache = queryClient.getMutationCache();
    let state: "waiting" | "out" | "saved" = "waiting";
    const giveUp = (): void => {
      if (!signal.aborted || state !== "waiting") return;
      cache.remove(mutation);
      reject(signal.reason);
    };
    const check = ({ method }: RequestInit): void => {
      signal.throwIfAborted();
      if (method === fetcher.operation.method) state = "out";
    };
    const mutationKey = mutationKeyOf(fetcher);
    const { retry = 0 } = queryClient.defaultMutationOptions<MutationOptions>({ mutationKey });
    const mutation = cache.build(queryClient, {
      mutationKey,
      retry: (failures: number, error: Error) =>
        !signal.aborted &&
        !isFinal(error) &&
        (typeof retry === "function" ? retry(failures, error) : retry === true || failures < Number(retry)),
      async mutationFn(_variables: Variables) {
        try {
          const data = await attempt(withLastCheck(client, check));
          state = "saved";
          return data;
        } catch (error) {
          state = "waiting";
          giveUp();
          throw error;
        }
      },
    });
    signal.addEventListener("abort", giveUp);
    mutation
      .execute(variables)
      // A callback of the app's that throws does not undo the write.
      .then(
        () => resolve(),
        (error: unknown) => (state === "saved" ? resolve() : reject(error)),
      )
      .finally(() => signal.removeEventListener("abort", giveUp));
  });
}
