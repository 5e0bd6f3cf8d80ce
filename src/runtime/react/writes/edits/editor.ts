import type { Query, QueryClient, QueryKey } from "@tanstack/react-query";
import type { Variables } from "../../../client/types.js";
import { lastResponses } from "../../../query/query-fetch.js";
import { valueAt } from "../../../query/value-at.js";
import { type Change, changesBetween, isFields, withValue } from "../changes.js";
import { throwIfSignedOut } from "../errors.js";
import { matchRefreshed } from "../rules.js";
import { writeLogOf } from "../write-log.js";
import { droppedPaths, whyEditCannotBeSent } from "./checks.js";
import { hasOtherParent, resourceKey } from "./copies.js";
import { type Batch, EditQueue } from "./edit-queue.js";
import { type Editable, type EditInput, writeVariables } from "./request.js";
import { saveBatch } from "./save-batch.js";

/**
 * An edit that changes nothing on screen still wants its value on the server, which may lack it: it may come from
 * an earlier edit that will be refused, or from `setQueryData`.
 */
function restated(served: unknown, current: unknown, path: string[]): Change[] {
  const value = valueAt(current, path);
  const paths = isFields(value)
    ? changesBetween(valueAt(served, path), value, path).map((change) => change.path)
    : [path];
  return paths.map((each) => ({ path: each, before: valueAt(current, each), after: valueAt(current, each) }));
}

// Every hook on a resource shares one order of edits, and no two query clients do.
const queues = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, EditQueue>>();

function queueOf(
  queryClient: QueryClient,
  editable: Editable,
  { queryKey }: Query,
  variables: Variables,
): EditQueue {
  const { read, write, rules } = editable;
  const isRefreshed = matchRefreshed(write.fetcher, writeVariables(editable, variables), write.rules);
  const isRelated = (key: QueryKey): boolean =>
    isRefreshed(key) && !hasOtherParent(key, queryKey, read.operation.path);
  const { queryHash } = queryClient.defaultQueryOptions({ queryKey: resourceKey(queryKey, rules) });
  const open = queues.get(queryClient) ?? new Map<string, EditQueue>();
  const queue =
    open.get(queryHash) ??
    new EditQueue(queryClient, { queryKey, rules, isRelated }, () => open.delete(queryHash));
  queues.set(queryClient, open.set(queryHash, queue));
  return queue;
}

/** Makes the function that edits a query's resource, or its part at `path`, until the query is removed or reset. */
export function createEditor(
  queryClient: QueryClient,
  editable: Editable,
  query: Query,
  input: EditInput,
): (change: unknown, path: string[]) => Promise<void> {
  const { read, write, rules } = editable;
  const removal = writeLogOf(queryClient).queryRemovalSignal(query);
  const earlier = new Set([query.state.data]);

  function check(current: unknown, next: unknown): void {
    if (next == null) throw new TypeError(`An edit of ${read.operation.id} must give the new value.`);
    const objection = whyEditCannotBeSent(current, next, rules, input.variables, earlier);
    if (objection) {
      const instead = rules.mutationHook ?? `the mutation hook of ${write.fetcher.operation.id}`;
      throw new Error(`The edit of ${read.operation.id} was not sent: ${objection}. Use ${instead}.`);
    }
    if (process.env.NODE_ENV !== "production") {
      for (const path of droppedPaths(current, next, rules)) {
        console.warn(`${write.fetcher.operation.id} cannot change ${path.join(".")}, so that is not sent.`);
      }
    }
  }

  return async (change, path) => {
    throwIfSignedOut(removal);
    const { variables, options } = input;
    const queue = queueOf(queryClient, editable, query, variables);
    const layers = queue.layersOf(query);
    const served = (): unknown => lastResponses.get(query)?.data ?? layers.base;
    if (rules.unwritable) earlier.add(served());
    const isUpdater = typeof change === "function";
    const changesTo = (current: unknown): Change[] => {
      const next = withValue(current, path, isUpdater ? change(valueAt(current, path)) : change);
      check(current, next);
      const changes = changesBetween(current, next);
      return changes.length > 0 ? changes : restated(served(), current, path);
    };
    const settings = [layers, editable, options.client, options.write, options.invalidates];
    const save = (batch: Batch): Promise<void> =>
      saveBatch({ ...editable, queryClient, input, queue, layers, batch });
    return new Promise((resolve, reject) => {
      const edit = {
        changes: changesTo(layers.shown),
        rerun: isUpdater ? changesTo : undefined,
        resolve,
        reject,
      };
      queue.add(edit, { edits: [], layers, settings, save });
    });
  };
}
