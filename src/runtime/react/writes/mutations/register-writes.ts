import type { QueryClient } from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import type { Variables } from "../../../client/types.js";
import { matchTouched, type Write } from "../affected-queries.js";
import type { WriteRules } from "../rules.js";
import { restoreVariables } from "../stored-write.js";
import { mutationKeyOf, type WriteLog, writeLogOf } from "../write-log.js";
import { type CallOptions, calls, runWrite } from "./run-write.js";

type Attempt = () => Promise<unknown>;

/** Puts a stored edit back on screen, and gives the function that sends it. */
export type RestoreEdit = (log: WriteLog, variables: Variables, options: CallOptions, edit: never) => Attempt;

/** By the write's fetcher, then the read's id. Edit hooks add themselves, so an app with none does not bundle them. */
export const editRestorers = /* @__PURE__ */ new WeakMap<object, Map<string, RestoreEdit>>();

const restored = /* @__PURE__ */ new WeakMap<Variables, Attempt>();

/** Restores a persisted write, once, and returns the function that sends it. Throws if it cannot be resumed. */
function restore(log: WriteLog, write: Write, options: CallOptions): Attempt {
  const { fetcher, variables } = write;
  const known = restored.get(variables);
  if (known) return known;
  const edit = restoreVariables(log, write) as { read: string; hasFinalBody?: boolean } | undefined;
  const restoreEdit = edit && editRestorers.get(fetcher)?.get(edit.read);
  if (edit && !restoreEdit && !edit.hasFinalBody)
    throw new Error(`${fetcher.operation.id} was not resumed: register its edit hook too.`);
  calls.set(variables, { startedAt: log.now, isStoppable: !!log.findMutation(variables) });
  const attempt = restoreEdit
    ? restoreEdit(log, variables, options, edit as never)
    : () => log.order.run(write, () => runWrite(log, write, options));
  restored.set(variables, attempt);
  return attempt;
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
  const registered = new Map<unknown, Omit<Write, "variables">>();
  for (const hook of hooks) {
    if (!("rules" in hook)) continue;
    const operation = { fetcher: hook.fetcher as AnyFetcher, rules: hook.rules };
    const mutationFn = async (variables: Variables = {}): Promise<unknown> => {
      const write: Write = { ...operation, variables };
      try {
        return await restore(log, write, options)();
      } catch (error) {
        // The restored cache may show this write as done.
        void log.refresh(matchTouched(write));
        throw error;
      }
    };
    registered.set(mutationFn, operation);
    const mutationKey = mutationKeyOf(operation.fetcher);
    queryClient.setMutationDefaults<unknown, Error, Variables>(mutationKey, {
      ...queryClient.getMutationDefaults(mutationKey),
      mutationFn,
    });
  }
  // A restored write is ahead of new ones even before it resumes.
  queryClient.getMutationCache().subscribe(({ type, mutation }) => {
    if (type !== "added" || !mutation.state.isPaused) return;
    const [operation, { variables }] = [registered.get(mutation.options.mutationFn), mutation.state];
    if (!operation || !variables) return;
    const write = { ...operation, variables };
    try {
      log.order.add(write, { phase: "waiting", wasPaused: true });
      restore(log, write, options);
    } catch {
      // It is tried again when the write resumes, which then fails with the reason.
    }
  });
}
