import { MutationObserver, type MutationOptions } from "@tanstack/react-query";
import type { Client } from "../../../client/client.js";
import type { Variables } from "../../../client/types.js";
import { isAccepted, signOutError, statusOf, throwIfSignedOut } from "../errors.js";
import { mutationKeyOf, withLastCheck } from "../send-write.js";
import { writeLogOf } from "../write-log.js";
import type { SaveContext } from "./server-value.js";

/** Another attempt would repeat a write that happened, or build on the newer version and so overwrite it. */
const isFinal = (error: unknown): boolean => isAccepted(error) || [409, 412].includes(statusOf(error));

/**
 * Saves edits as a mutation, so that they wait while offline and the app's global callbacks and `useIsMutating`
 * see them. After the user signs out, only a request that is already out still decides the result.
 */
export function runEditMutation(
  { queryClient, write: { fetcher }, input, queue }: SaveContext,
  variables: Variables,
  attempt: (client: Client<never>) => Promise<unknown>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const { signal } = queue.removal;
    const { client = fetcher.api.client } = input.options;
    let state: "waiting" | "out" | "saved" = "waiting";
    const giveUp = (): void => {
      if (!signal.aborted || state !== "waiting") return;
      const mutation = writeLogOf(queryClient).findMutation(variables);
      if (mutation) queryClient.getMutationCache().remove(mutation);
      reject(signOutError());
    };
    const check = ({ method }: RequestInit): void => {
      throwIfSignedOut(signal);
      if (method === fetcher.operation.method) state = "out";
    };
    const mutationKey = mutationKeyOf(fetcher);
    const { retry = 0 } = queryClient.defaultMutationOptions<MutationOptions>({ mutationKey });
    const observer = new MutationObserver(queryClient, {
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
    void observer
      .mutate(variables)
      // A callback of the app's that throws does not undo the write.
      .catch((error: unknown) => state === "saved" || reject(error))
      .then(() => {
        signal.removeEventListener("abort", giveUp);
        observer.reset();
        resolve();
      });
  });
}
