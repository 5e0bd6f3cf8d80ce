import type { QueryClient } from "@tanstack/react-query";
import type { FetchOptions, Variables } from "../../client/types.js";
import { afterWrite, staleAfter, type Write } from "./after-write.js";
import { refresh } from "./cache.js";
import { type Moment, momentOf } from "./forgetting.js";
import type { RefreshOptions } from "./invalidates.js";
import { type Flight, flightsOf, isAccepted, sendWrite, touchedBy, withLastCheck } from "./send-write.js";

/** How a write is sent. Those of one call win over the hook's. */
export type SendOptions = Pick<FetchOptions, "client" | "onResponse">;

/** One call of `mutate`, over all its attempts. */
export interface WriteCall {
  options?: (RefreshOptions<Variables, unknown> & SendOptions) | undefined;
  start: Moment;
  /** Whether clearing the cache stops it. Not at first, so that `signOut.mutate(); queryClient.clear()` goes out once. */
  isStoppable?: boolean;
}

/** A request that hangs must not hold up later writes for good. */
const LONGEST_WAIT_MS = 2000;

export const isCleared = (queryClient: QueryClient, variables: Variables): boolean =>
  !queryClient.getMutationCache().find({ predicate: ({ state }) => state.variables === variables });

/** An edit that is out with a whole resource, and would undo this write if it arrived second. */
const rivalOf = (queryClient: QueryClient, write: Write): Flight | undefined =>
  flightsOf(queryClient).find(
    ({ replaces }) => replaces && !replaces.signal.aborted && touchedBy(write)(replaces.query),
  );

async function waitFor({ landed, replaces }: Flight): Promise<void> {
  await new Promise((resolve) => {
    const timer = setTimeout(resolve, LONGEST_WAIT_MS);
    void landed.then(resolve).then(() => clearTimeout(timer));
  });
  // It would have gone out before the user signed out, had it not waited.
  replaces?.signal.throwIfAborted();
}

/** The `mutationFn` of a write: it sends the request, and brings the cache up to date. */
export async function runWrite(
  queryClient: QueryClient,
  { fetcher, rules }: Pick<Write, "fetcher" | "rules">,
  variables: Variables,
  options: RefreshOptions<Variables, unknown> & SendOptions,
  call: WriteCall = { start: momentOf(queryClient) },
): Promise<unknown> {
  const check = (): void => {
    if (call.isStoppable && isCleared(queryClient, variables)) {
      throw new DOMException(`${fetcher.operation.id} is not sent: the cache was cleared.`, "AbortError");
    }
  };
  check();
  const write: Write = { fetcher, rules, variables, invalidates: undefined };
  const rival = rivalOf(queryClient, write);
  if (rival) await waitFor(rival);

  const { client = options.client ?? fetcher.api.client, onResponse = options.onResponse } =
    call.options ?? {};
  const checked = withLastCheck(client, () => {
    check();
    call.isStoppable = true;
  });
  const outcome = await sendWrite(queryClient, write, { client: checked, onResponse }).catch(
    (error: unknown) => {
      call.isStoppable = true;
      if (isAccepted(error)) void refresh(queryClient, staleAfter(write));
      throw error;
    },
  );
  const { data } = outcome.answer;
  // The cache may have held no query when it was cleared.
  const start = isCleared(queryClient, variables)
    ? { hasForgotten: () => true, isLater: () => true }
    : call.start;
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
