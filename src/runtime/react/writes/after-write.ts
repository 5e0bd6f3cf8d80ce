import type { Query, QueryClient, QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import { present } from "../../client/serialize.js";
import type { Variables } from "../../client/types.js";
import { queryKeyOf } from "../../query/key.js";
import type { Answer } from "../../query/query-fetch.js";
import { valueAt } from "../../query/value-at.js";
import { drop, refresh, store } from "./cache.js";
import type { Moment } from "./forgetting.js";
import { type Invalidation, matchTarget } from "./invalidates.js";
import { matchPaths, type WriteRules } from "./rules.js";

/** One call of a write. */
export interface Write {
  fetcher: AnyFetcher;
  rules: WriteRules;
  variables: Variables;
  invalidates: Invalidation | undefined;
}

/** Tells which queries a write makes stale, by its generated rules and the caller's. */
export function staleAfter({
  fetcher,
  rules,
  variables,
  invalidates = [],
}: Write): (query: Query) => boolean {
  if (!invalidates) return () => false;
  const [targets, paths] = "only" in invalidates ? [invalidates.only, []] : [invalidates, rules.invalidates];
  const matches = matchPaths(fetcher, variables, paths);
  return (query) => matches(query.queryKey) || targets.some((target) => matchTarget(target, query));
}

/** The query and headers stay in the key, as they may have shaped the response (`?fields=id`, a tenant). */
export function storedKey(
  { fetcher, rules: { stores }, variables }: Write,
  data: unknown,
): QueryKey | undefined {
  if (!stores || typeof data !== "object" || !data) return undefined;
  if (stores.path.includes("{*}") && variables.pathParams?.["*"] == null) return undefined;
  const operation = { ...fetcher.operation, id: stores.operation, path: stores.path };
  // An action's own id gives way to the response's, and would else end up among the key's details.
  const pathParams = Object.fromEntries(
    present(variables.pathParams).filter(
      ([name]) =>
        stores.path.includes(`{${name}}`) || (name !== "*" && !fetcher.operation.path.includes(`{${name}}`)),
    ),
  );
  return queryKeyOf({ api: fetcher.api, operation }, { ...variables, pathParams, body: undefined });
}

/** Whether two keys differ in their details at most. */
export const isSamePath = (a: QueryKey, b: QueryKey | undefined): boolean =>
  a.length === b?.length && b.slice(0, -1).every((part, index) => part === a[index]);

export function withItemId(write: Write, data: unknown): Write {
  const { rules, variables } = write;
  if (rules.id === undefined) return write;
  const id = valueAt(data, [rules.id]) ?? valueAt(variables.body, [rules.id]);
  return {
    ...write,
    variables: { ...variables, pathParams: { ...variables.pathParams, "*": id === "" ? null : id } },
  };
}

/** A write that succeeded. */
export interface Outcome {
  answer: Answer;
  /** Whether other news of a query crossed the write, so that only the server knows which is newer. */
  isCrossed(query: Query): boolean;
}

/** Brings the cache up to date with a write that began at `start`. Resolves when what is on screen has refetched. */
export function afterWrite(
  queryClient: QueryClient,
  call: Write,
  { answer, isCrossed }: Outcome,
  start: Moment,
): Promise<void> {
  const write = withItemId(call, answer.data);
  const { fetcher, rules, variables, invalidates = [] } = write;
  const cache = queryClient.getQueryCache();
  const isStale = staleAfter(write);
  if (!Array.isArray(invalidates)) return refresh(queryClient, isStale);

  const isRemoved = matchPaths(fetcher, variables, rules.removes);
  for (const query of cache.getAll()) {
    if (isRemoved(query.queryKey) && !start.isLater(query)) drop(queryClient, query);
  }

  const queryKey = storedKey(write, answer.data);
  const old = queryKey && cache.find({ queryKey });
  const isStored = queryKey && !start.hasForgotten() && !(old && isCrossed(old));
  if (isStored) store(queryClient, queryKey, answer);
  const stored = isStored && cache.find({ queryKey });

  return refresh(queryClient, (query) =>
    isRemoved(query.queryKey)
      ? start.isLater(query)
      : query !== stored && (isSamePath(query.queryKey, queryKey) || isStale(query)),
  );
}
