import { matchQuery, type Query, type QueryFilters, type QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import { present } from "../../client/request/serialize.js";
import type { Variables } from "../../client/types.js";
import { type KeyDetails, queryKeyOf } from "../../query/key.js";
import { valueAt } from "../../query/value-at.js";
import { matchRefreshed, type WriteRules } from "./rules.js";

/** A generated `…Query` function stands for that read with any variables; its result, for those variables. */
export type InvalidationTarget =
  | { readonly fetcher: Pick<AnyFetcher, "api" | "operation"> }
  | Pick<QueryFilters, "queryKey" | "exact" | "predicate">;

/** A list adds to the generated rules, `only` replaces them, and `false` leaves the cache alone. */
export type Invalidation = readonly InvalidationTarget[] | { only: readonly InvalidationTarget[] } | false;

export type Invalidates<V, D> = Invalidation | ((data: D, variables: V) => Invalidation);

export interface RefreshOptions<V, D> {
  /** Changes which queries this write refreshes. */
  invalidates?: Invalidates<V, D> | undefined;
  /** Stays pending until the queries on screen have refetched. */
  awaitRefresh?: boolean | undefined;
}

/** One call of a write. */
export interface Write {
  fetcher: AnyFetcher;
  rules: WriteRules;
  variables: Variables;
  invalidates?: Invalidation | undefined;
  /** For an edit that sends all of a resource: its query, and the signal that aborts when the user signs out. */
  replaces?: { query: Query; signal: AbortSignal } | undefined;
}

/** The last part of a generated key. Any other key has no `operation` there. */
export const detailsOf = (queryKey: QueryKey): Partial<KeyDetails & { infinite: true }> | undefined =>
  queryKey.at(-1) as KeyDetails | undefined;

const matchTarget = (target: InvalidationTarget, query: Query): boolean =>
  "fetcher" in target
    ? query.queryKey[0] === target.fetcher.api.name &&
      detailsOf(query.queryKey)?.operation === target.fetcher.operation.id
    : matchQuery(target, query);

export type QueryTest = (query: Query) => boolean;

/** Tells which queries a write makes stale, by its generated rules and the caller's. */
export function staleAfter({ fetcher, rules, variables, invalidates = [] }: Write): QueryTest {
  if (!invalidates) return () => false;
  const [targets, inferred] = "only" in invalidates ? [invalidates.only, {}] : [invalidates, rules];
  const matches = matchRefreshed(fetcher, variables, inferred);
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

export const isAtPathOf = ({ fetcher, variables }: Write, query: Query): boolean =>
  isSamePath(query.queryKey, queryKeyOf(fetcher, variables));

/** Tells which queries a write may change on the server, whatever the caller chose to refresh. */
export function touchedBy(call: Write, data?: unknown): QueryTest {
  const write = withItemId(call, data);
  const { invalidates = [], removes = [] } = write.rules;
  const rules = { ...write.rules, invalidates: [...invalidates, ...removes] };
  const matches = matchRefreshed(write.fetcher, write.variables, rules);
  const keys = [queryKeyOf(call.fetcher, call.variables), storedKey(write, data ?? {})];
  return ({ queryKey }) => matches(queryKey) || keys.some((key) => isSamePath(queryKey, key));
}
