import { hashKey, type Query, type QueryClient, type QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import { own } from "../../client/serialize.js";
import type { Variables } from "../../client/types.js";
import { valueAt } from "../../query/value-at.js";
import { isSamePath, staleAfter, storedKey } from "./after-write.js";
import { changesBetween, isEqual, withValue } from "./changes.js";
import { type EditRules, editBody, pick, writable } from "./edit-body.js";
import type { Save } from "./edit-queue.js";
import { type EditSession, editSession } from "./edit-session.js";
import type { EditOptions } from "./edit-types.js";
import { matchPaths, type WriteRules } from "./rules.js";

/** The two operations of an edit hook. */
export interface Editable {
  read: AnyFetcher;
  write: { fetcher: AnyFetcher; rules: WriteRules };
  rules: EditRules;
}

/** The arguments of a hook's latest render. */
export interface EditInput {
  variables: Variables;
  options: EditOptions<unknown, Variables>;
}

const parametersOf = ({ operation }: AnyFetcher): string[] =>
  [...operation.path.matchAll(/{([^}]+)}/g)].map((match) => match[1] as string);

/** The read's variables for the write, which may spell the same path with other parameter names. */
function writeVariables({ read, write, rules }: Editable, variables: Variables): Variables {
  const values = parametersOf(read).map((name) => own(variables.pathParams, name));
  return {
    ...variables,
    pathParams: Object.fromEntries(parametersOf(write.fetcher).map((name, index) => [name, values[index]])),
    queryParams: { ...pick(variables.queryParams ?? {}, rules.query ?? []) },
  };
}

/** Makes the function that edits the resource under `queryKey`, or its part at `path`. */
export function createEditor(
  queryClient: QueryClient,
  editable: Editable,
  queryKey: QueryKey,
  input: EditInput,
): (change: unknown, path: string[]) => Promise<void> {
  const { write, rules } = editable;
  const { fetcher } = write;
  let session: EditSession;

  const save: Save = async (current, whole) => {
    const { client, invalidates, write: more } = input.options;
    const next = writable(whole, rules);
    const changes = changesBetween(writable(current, rules), next);
    if (changes.length === 0) {
      if (process.env.NODE_ENV !== "production" && !isEqual(current, whole)) {
        const fields = changesBetween(current, whole).map(({ path }) => path.join("."));
        console.warn(`${fetcher.operation.id} cannot change ${fields.join(", ")}, so the edit was not sent.`);
      }
      return current;
    }
    const base = writeVariables(editable, input.variables);
    const extra = typeof more === "function" ? more(current) : more;
    const queryParams = { ...base.queryParams, ...extra?.queryParams };
    const headers = { ...base.headers, ...extra?.headers };
    const done = { ...write, variables: { ...base, queryParams }, invalidates };
    const isStale = staleAfter(done);
    let isFresh = false;
    // The last test speaks for the resource itself, as only the last answer can be its current state.
    const position = session.stale.push((other: Query) =>
      hashKey(other.queryKey) === hashKey(queryKey)
        ? !isFresh && position === stale.length
        : isSamePath(other.queryKey, queryKey) || isStale(other),
    );
    const { stale } = session;

    // As a mutation, so that it waits while offline and the app's global callbacks and `useIsMutating` see it.
    const data = await queryClient
      .getMutationCache()
      .build(queryClient, {
        mutationKey: [fetcher.api.name, fetcher.operation.id],
        mutationFn: (variables: Variables) => fetcher(variables, { client }),
      })
      .execute({ ...base, queryParams, headers, body: editBody(next, changes, rules) });
    const key = storedKey(done, data);
    isFresh = !!key && hashKey(key) === hashKey(queryKey);
    return isFresh ? data : undefined;
  };

  return async (change, path) => {
    const query = queryClient.getQueryCache().find({ queryKey });
    if (query?.state.data === undefined) {
      throw new Error(
        `${editable.read.operation.id} is no longer in the cache, so there is nothing to edit.`,
      );
    }
    const isRelated = matchPaths(fetcher, writeVariables(editable, input.variables), write.rules.invalidates);
    session = editSession(queryClient, query, { queryKey, lists: rules.lists, isRelated });
    const isUpdater = typeof change === "function";
    const update = (current: unknown): unknown => {
      const next = withValue(current, path, isUpdater ? change(valueAt(current, path)) : change);
      if (next == null)
        throw new TypeError(`An edit of ${editable.read.operation.id} must give the new value.`);
      return next;
    };
    return session.queue.add({ update, isUpdater, save });
  };
}
