import type { QueryClient } from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import type { Variables } from "../../../client/types.js";
import { queryKeyOf } from "../../../query/key.js";
import { matchTouched, type Write } from "../affected-queries.js";
import { overlaps } from "../changes.js";
import type { WriteRules } from "../rules.js";
import { restoreVariables } from "../stored-write.js";
import { mutationKeyOf, type WriteLog, writeLogOf } from "../write-log.js";
import { type CallOptions, calls, runWrite } from "./run-write.js";

export type Resume = (log: WriteLog, write: Write, options: CallOptions, edit: never) => Promise<unknown>;

/** By an edit's write and then its read. Edit hooks add themselves, so that an app with none does not bundle them. */
export const editResumers = /* @__PURE__ */ new WeakMap<object, Map<string, Resume>>();

const pathOf = ({ fetcher, variables }: Write): string[] =>
  queryKeyOf(fetcher, variables).slice(0, -1) as string[];

async function resume(log: WriteLog, write: Write, options: CallOptions): Promise<unknown> {
  const { fetcher, variables } = write;
  if (!calls.has(variables))
    calls.set(variables, { startedAt: log.now, isStoppable: !!log.findMutation(variables) });
  const edit = restoreVariables(log, write) as { read: string } | undefined;
  const send = edit ? editResumers.get(fetcher)?.get(edit.read) : runWrite;
  if (!send) throw new Error(`${fetcher.operation.id} was not resumed: register its edit hook too.`);
  // TanStack resumes all mutations at once, but those on one resource must keep their order.
  const queued = log.pendingWrites().filter(({ isQueued }) => isQueued);
  const earlier = queued.filter((each) => overlaps(pathOf(each), pathOf(write))).map(({ done }) => done);
  const result = Promise.all(earlier).then(() => send(log, write, options, edit as never));
  log.addPending({ ...write, isQueued: true }, result);
  return result;
}

/**
 * Lets the writes of these mutation hooks resume after a reload. A persisted mutation keeps its key and variables
 * but no function, so call this before the cache is restored. Naming an edit hook only makes sure that it is loaded.
 */
export function registerWrites(
  queryClient: QueryClient,
  hooks: readonly (
    | { readonly fetcher: Pick<AnyFetcher, "api" | "operation">; readonly rules: WriteRules }
    | ((...args: never[]) => (change: never) => Promise<void>)
  )[],
  options: Pick<CallOptions, "client"> = {},
): void {
  const log = writeLogOf(queryClient);
  for (const hook of hooks) {
    if (!("rules" in hook)) continue;
    const fetcher = hook.fetcher as AnyFetcher;
    const mutationKey = mutationKeyOf(fetcher);
    queryClient.setMutationDefaults<unknown, Error, Variables>(mutationKey, {
      ...queryClient.getMutationDefaults(mutationKey),
      mutationFn(variables: Variables = {}) {
        const write: Write = { fetcher, rules: hook.rules, variables };
        return resume(log, write, options).catch((error: unknown) => {
          // The restored cache may show this write as done, and whatever would roll that back is gone.
          void log.refresh(matchTouched(write));
          throw error;
        });
      },
    });
  }
}
