import type { QueryClient } from "@tanstack/react-query";
import type { FetchOptions, Variables } from "../../../client/types.js";
import { type RefreshOptions, staleAfter, touchedBy, type Write } from "../affected-queries.js";
import { refresh } from "../cache.js";
import { isAccepted, signOutError, throwIfSignedOut } from "../errors.js";
import { sendWrite, withLastCheck } from "../send-write.js";
import { writeLogOf } from "../write-log.js";
import { afterWrite } from "./after-write.js";

/** How a write is sent. Those of one call win over the hook's. */
export type SendOptions = Pick<FetchOptions, "client" | "onResponse">;

export type WriteOptions = RefreshOptions<Variables, unknown> & SendOptions;

/** One call of `mutate`, over all its attempts. */
interface Call {
  options?: WriteOptions | undefined;
  /** By the write log's clock. */
  startedAt: number;
  /** Whether clearing the cache stops it. Not at first, so that `signOut.mutate(); queryClient.clear()` goes out once. */
  isStoppable?: boolean;
}

/** TanStack gives `mutationFn` only the variables, so a call is found by them. */
export const calls = /* @__PURE__ */ new WeakMap<Variables, Call>();

/** A request that hangs must not hold up later writes for good. */
const LONGEST_WAIT_MS = 2000;

const waitBriefly = (done: Promise<unknown>): Promise<unknown> =>
  new Promise((resolve) => {
    const timer = setTimeout(resolve, LONGEST_WAIT_MS);
    void done.then(resolve).then(() => clearTimeout(timer));
  });

/** The `mutationFn` of a write: it sends the request, and brings the cache up to date. */
export async function runWrite(
  queryClient: QueryClient,
  write: Write,
  options: WriteOptions,
): Promise<unknown> {
  const { fetcher, variables } = write;
  const log = writeLogOf(queryClient);
  const call = calls.get(variables) ?? { startedAt: log.now };
  const throwIfCleared = (): void => {
    if (call.isStoppable && !log.findMutation(variables)) throw signOutError();
  };
  throwIfCleared();
  // An edit that is out with a whole resource would undo this write if it arrived second.
  const edit = log
    .pendingWrites()
    .find(({ replaces }) => replaces && !replaces.signal.aborted && touchedBy(write)(replaces.query));
  if (edit?.replaces) {
    await waitBriefly(edit.done);
    // It would have gone out before the user signed out, had it not waited.
    throwIfSignedOut(edit.replaces.signal);
  }

  const { client = options.client ?? fetcher.api.client, onResponse = options.onResponse } =
    call.options ?? {};
  const checked = withLastCheck(client, () => {
    throwIfCleared();
    call.isStoppable = true;
  });
  const result = await sendWrite(queryClient, write, { client: checked, onResponse }).catch(
    (error: unknown) => {
      call.isStoppable = true;
      if (isAccepted(error)) void refresh(queryClient, staleAfter(write));
      throw error;
    },
  );
  const { data } = result.response;
  let refreshed: Promise<void>;
  try {
    const rule = call.options?.invalidates ?? options.invalidates;
    const invalidates = typeof rule === "function" ? rule(data, variables) : rule;
    refreshed = afterWrite(queryClient, { ...write, invalidates }, result, call.startedAt);
  } catch (error) {
    // The write has happened. To fail now would have it sent again.
    console.error(
      `The \`invalidates\` of ${fetcher.operation.id} threw, so only the generated rules apply.`,
      error,
    );
    refreshed = afterWrite(queryClient, write, result, call.startedAt);
  }
  if (call.options?.awaitRefresh ?? options.awaitRefresh) await refreshed;
  return data;
}
