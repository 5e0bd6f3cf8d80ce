import type { Query, QueryClient } from "@tanstack/react-query";
import { valueAt } from "../../query/value-at.js";
import { type Change, changesBetween, isFields, withValue } from "./changes.js";
import { droppedPaths, objectionTo } from "./edit-checks.js";
import { type Editable, type EditInput, writeVariables } from "./edit-request.js";
import { saveBatch } from "./edit-saver.js";
import { editSession } from "./edit-session.js";
import { lifeOf } from "./forgetting.js";
import { matchPaths } from "./rules.js";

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

/** Makes the function that edits a query's resource, or its part at `path`, until the query is removed or reset. */
export function createEditor(
  queryClient: QueryClient,
  editable: Editable,
  query: Query,
  input: EditInput,
): (change: unknown, path: string[]) => Promise<void> {
  const { read, write, rules } = editable;
  const life = lifeOf(queryClient, query);
  const earlier = new Set([query.state.data]);

  function check(current: unknown, next: unknown): void {
    if (next == null) throw new TypeError(`An edit of ${read.operation.id} must give the new value.`);
    const objection = objectionTo(current, next, rules, input.variables, earlier);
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
    life.throwIfAborted();
    const { variables, options } = input;
    const isRelated = matchPaths(write.fetcher, writeVariables(editable, variables), write.rules.invalidates);
    const session = editSession(queryClient, { queryKey: query.queryKey, rules, isRelated });
    const edited = session.join(query);
    if (rules.unwritable) earlier.add(edited.served);
    const isUpdater = typeof change === "function";
    return session.queue.add({
      version: edited,
      isUpdater,
      changesTo(current) {
        const next = withValue(current, path, isUpdater ? change(valueAt(current, path)) : change);
        check(current, next);
        const changes = changesBetween(current, next);
        return changes.length > 0 ? changes : restated(edited.served, current, path);
      },
      settings: [editable, options.client, options.write, options.invalidates],
      save: (batch) => saveBatch({ queryClient, editable, input, session, edited, batch }),
    });
  };
}
