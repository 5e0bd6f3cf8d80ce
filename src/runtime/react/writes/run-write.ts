import type { QueryClient } from "@tanstack/react-query";
import type { FetchOptions, Variables } from "../../client/types.js";
import { afterWrite, staleAfter, type Write } from "./after-write.js";
import { refresh } from "./cache.js";
import { type Moment, momentOf } from "./forgetting.js";
import type { RefreshOptions } from "./invalidates.js";
import { isAccepted, sendWrite } from "./send-write.js";

/** How a write is sent. Those of one call win over the hook's. */
export type SendOptions = Pick<FetchOptions, "client" | "onResponse">;

/** One call of `mutate`, over all its attempts. */
export interface WriteCall {
  options?: (RefreshOptions<Variables, unknown> & SendOptions) | undefined;
  start: Moment;
  isSent?: boolean;
}

/** The `mutationFn` of a write: it sends the request, and brings the cache up to date. */
export async function runWrite(
  queryClient: QueryClient,
  { fetcher, rules }: Pick<Write, "fetcher" | "rules">,
  variables: Variables,
  options: RefreshOptions<Variables, unknown> & SendOptions,
  call: WriteCall = { start: momentOf(queryClient) },
): Promise<unknown> {
  const isCleared = (): boolean =>
    !queryClient.getMutationCache().find({ predicate: ({ state }) => state.variables === variables });
  // A first attempt still goes out, as in `signOut.mutate(); queryClient.clear()`.
  if (call.isSent && isCleared()) {
    throw new DOMException(`${fetcher.operation.id} is not sent again: the cache was cleared.`, "AbortError");
  }
  call.isSent = true;

  const write: Write = { fetcher, rules, variables, invalidates: undefined };
  const { client = options.client, onResponse = options.onResponse } = call.options ?? {};
  const outcome = await sendWrite(queryClient, write, { client, onResponse }).catch((error: unknown) => {
    if (isAccepted(error)) void refresh(queryClient, staleAfter(write));
    throw error;
  });
  const { data } = outcome.answer;
  // The cache may have held no query when it was cleared.
  const start = isCleared() ? { hasForgotten: () => true, isLater: () => true } : call.start;
  let refreshed: Promise<void>;
  try {
    const rule = call.options?.invalidates ?? options.invalidates;
    const invalidates = typeof rule === "function" ? rule(data, variables) : rule;
    refreshed = afterWrite(queryClient, { ...write, invalidates }, outcome, start);
  } catch (error) {
    // The write has happened. To fail now would have it sent again.
    console.error(
      `The \`invalidates\` of ${fetcher.operation.id} threw, so only the generated rules apply.`,
      error,
    );
    refreshed = afterWrite(queryClient, write, outcome, start);
  }
  if (call.options?.awaitRefresh ?? options.awaitRefresh) await refreshed;
  return data;
}
