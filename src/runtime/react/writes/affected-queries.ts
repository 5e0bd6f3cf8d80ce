import { matchQuery, type Query, type QueryFilters, type QueryKey } from "@tanstack/react-query";
import type { AnyFetcher } from "../../client/fetcher.js";
import { pathSegments } from "../../client/request/build-request.js";
import { definedEntries } from "../../client/request/serialize.js";
import type { Variables } from "../../client/types.js";
import { type KeyDetails, queryKeyOf, toKeySafe } from "../../query/key.js";
import { valueAt } from "../../query/value-at.js";
import type { ReadGroup, WriteRules } from "./rules.js";

/** A generated `…Query` function stands for that read with any variables; its result, for those variables. */
export type InvalidationTarget =
  | { readonly fetcher: Pick<AnyFetcher, "api" | "operation"> }
  | Pick<QueryFilters, "queryKey" | "exact" | "predicate">;

/** A list adds to the generated rules, `only` replaces them, and `false` leaves the cache alone. */
export type Invalidation = readonly InvalidationTarget[] | { only: readonly InvalidationTarget[] } | false;

export type Invalidates<V, D> = Invalidation | ((data: D, variables: V) => Invalidation);

/** One call of a write. */
export interface Write {
  fetcher: AnyFetcher;
  rules: WriteRules;
  variables: Variables;
  invalidates?: Invalidation | undefined;
  /** Set if it saves edits: which other writes it would race, and the signal that aborts when the user signs out. */
  edit?: { conflictsWith(other: Write): boolean; signal: AbortSignal } | undefined;
}

export type QueryTest = (query: Query) => boolean;

/** The last part of a generated key. Any other key has no `operation` there. */
export const detailsOf = (queryKey: QueryKey): Partial<KeyDetails & { infinite: true }> | undefined =>
  queryKey.at(-1) as KeyDetails | undefined;

/** Whether two keys differ in their details at most. */
export const isSamePath = (a: QueryKey, b: QueryKey | undefined): boolean =>
  a.length === b?.length && b.slice(0, -1).every((part, index) => part === a[index]);

/** The API's name and the path's segments. */
export const pathOf = ({ fetcher, variables }: Write): string[] =>
  queryKeyOf(fetcher, { pathParams: variables.pathParams }).slice(0, -1) as string[];

export const isAtPathOf = ({ fetcher, variables }: Write, query: Query): boolean =>
  isSamePath(query.queryKey, queryKeyOf(fetcher, variables));

/** Matches the queries at the paths of a rule. */
function matchPaths({ fetcher, variables }: Write, paths: string[] = []): QueryTest {
  const { api, operation } = fetcher;
  const patterns = paths.map((path) => ({
    // Wildcards are read from the template: a parameter's value may be a star too.
    template: (variables.pathParams?.["*"] == null ? path.replace("{*}", "*") : path).split("/"),
    values: pathSegments({ ...operation, path }, toKeySafe(operation, variables)),
  }));
  return ({ queryKey: key }) =>
    key[0] === api.name &&
    patterns.some(({ template, values }) => {
      let at = 1;
      for (const [index, value] of values.entries()) {
        if (template[index] === "**") return true;
        if (!template[index]) continue;
        const segment = key[at++];
        if (template[index] === "*" ? typeof segment !== "string" : segment !== value) return false;
      }
      return typeof key[at] === "object";
    });
}

/** Matches the queries that a write makes stale, by its generated rules and the caller's. */
export function matchStale(write: Write): QueryTest {
  const { fetcher, invalidates = [] } = write;
  if (!invalidates) return () => false;
  const [targets, rules] = "only" in invalidates ? [invalidates.only, undefined] : [invalidates, write.rules];
  const reads = new Set<string | ReadGroup | undefined>(rules?.shownBy);
  // A set's iterator also visits what is added meanwhile, once each, so cycles end.
  for (const each of reads) if (typeof each === "function") for (const member of each()) reads.add(member);
  for (const read of rules?.except ?? []) reads.delete(read);
  const isAtPaths = matchPaths(write, rules?.invalidates);
  return (query) => {
    const [api, read] = [query.queryKey[0], detailsOf(query.queryKey)?.operation];
    const isTarget = (target: InvalidationTarget): boolean =>
      "fetcher" in target
        ? api === target.fetcher.api.name && read === target.fetcher.operation.id
        : matchQuery(target, query);
    return isAtPaths(query) || (api === fetcher.api.name && reads.has(read)) || targets.some(isTarget);
  };
}

/** A response's key. The query and headers stay in, as they may have shaped it (`?fields=id`, a tenant). */
function responseKeyOf({ fetcher, rules, variables }: Write, data: unknown): QueryKey | undefined {
  const { stores } = rules;
  if (!stores || typeof data !== "object" || !data) return undefined;
  if (stores.path.includes("{*}") && variables.pathParams?.["*"] == null) return undefined;
  const operation = { ...fetcher.operation, id: stores.operation, path: stores.path };
  // The write's path parameters that the read has no place for would else end up among the key's details.
  const isKept = ([name]: [string, unknown]): boolean =>
    stores.path.includes(`{${name}}`) || (name !== "*" && !fetcher.operation.path.includes(`{${name}}`));
  const pathParams = Object.fromEntries(definedEntries(variables.pathParams).filter(isKept));
  return queryKeyOf({ api: fetcher.api, operation }, { ...variables, pathParams, body: undefined });
}

/** What a write does to the cache. Its response's `data`, or else its body, gives the id that fills `{*}`. */
export function effectsOf(call: Write, data?: unknown) {
  const { rules, variables } = call;
  const idPath = [rules.id ?? []].flat();
  const id = valueAt(data, idPath) ?? valueAt(variables.body, idPath);
  const pathParams = { ...variables.pathParams, "*": id === "" ? null : id };
  const write = rules.id ? { ...call, variables: { ...variables, pathParams } } : call;
  const isRemoved = matchPaths(write, rules.removes);
  return { isStale: matchStale(write), isRemoved, responseKey: responseKeyOf(write, data) };
}

/** Matches the queries that a write may change on the server, whatever the caller chose to refresh. */
export function matchTouched(write: Write, data?: unknown): QueryTest {
  const { isStale, isRemoved, responseKey } = effectsOf({ ...write, invalidates: [] }, data ?? {});
  const keys = [queryKeyOf(write.fetcher, write.variables), responseKey];
  return (query) => isStale(query) || isRemoved(query) || keys.some((key) => isSamePath(query.queryKey, key));
}
