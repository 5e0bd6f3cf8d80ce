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

export type QueryPredicate = (query: Query) => boolean;

/** The last part of a generated key. Any other key has no `operation` there. */
export const keyDetailsOf = (queryKey: QueryKey): Partial<KeyDetails & { infinite: true }> | undefined =>
  queryKey.at(-1) as KeyDetails | undefined;

/** True if two query keys have the same API and path. Their last parts, with the query parameters, may differ. */
export const isSamePath = (a: QueryKey, b: QueryKey | undefined): boolean =>
  a.length === b?.length && b.slice(0, -1).every((part, index) => part === a[index]);

/** The start of a write's key: the API's name and the path's segments. */
export const keyPathOf = ({ fetcher, variables }: Write): string[] =>
  queryKeyOf(fetcher, { pathParams: variables.pathParams }).slice(0, -1) as string[];

export const writesToPathOf = ({ fetcher, variables }: Write, query: Query): boolean =>
  isSamePath(query.queryKey, queryKeyOf(fetcher, variables));

/** Matches the queries whose path fits one of these patterns. `WriteRules` describes their syntax. */
function matchPaths({ fetcher, variables }: Write, paths: string[] = []): QueryPredicate {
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
export function matchStale(write: Write): QueryPredicate {
  const { fetcher, invalidates = [] } = write;
  if (!invalidates) return () => false;
  const [targets, rules] = "only" in invalidates ? [invalidates.only, undefined] : [invalidates, write.rules];
  const reads = new Set<string | ReadGroup | undefined>(rules?.shownBy);
  // A set's iterator also visits what is added meanwhile, once each, so cycles end.
  for (const each of reads) if (typeof each === "function") for (const member of each()) reads.add(member);
  for (const read of rules?.except ?? []) reads.delete(read);
  const isAtPaths = matchPaths(write, rules?.invalidates);
  return (query) => {
    const [api, read] = [query.queryKey[0], keyDetailsOf(query.queryKey)?.operation];
    const isTarget = (target: InvalidationTarget): boolean =>
      "fetcher" in target
        ? api === target.fetcher.api.name && read === target.fetcher.operation.id
        : matchQuery(target, query);
    return isAtPaths(query) || (api === fetcher.api.name && reads.has(read)) || targets.some(isTarget);
  };
}

/** The key to cache a write's response under. It keeps query parameters and headers, which may shape the response. */
function responseKeyOf({ fetcher, rules, variables }: Write, data: unknown): QueryKey | undefined {
  const { stores } = rules;
  if (!stores || typeof data !== "object" || !data) return undefined;
  if (stores.path.includes("{*}") && variables.pathParams?.["*"] == null) return undefined;
  const operation = { ...fetcher.operation, id: stores.operation, path: stores.path };
  // Drop the path parameters that the read's path lacks, or they would end up in the last part of the key.
  const isKept = ([name]: [string, unknown]): boolean =>
    stores.path.includes(`{${name}}`) || (name !== "*" && !fetcher.operation.path.includes(`{${name}}`));
  const pathParams = Object.fromEntries(definedEntries(variables.pathParams).filter(isKept));
  return queryKeyOf({ api: fetcher.api, operation }, { ...variables, pathParams, body: undefined });
}

/** What a write does to the cache. Its response's `data`, or else its body, gives the id that fills `{*}`. */
export function cacheEffectsOf(call: Write, data?: unknown) {
  const { rules, variables } = call;
  const idPath = [rules.id ?? []].flat();
  const id = valueAt(data, idPath) ?? valueAt(variables.body, idPath);
  const pathParams = { ...variables.pathParams, "*": id === "" ? null : id };
  const write = rules.id ? { ...call, variables: { ...variables, pathParams } } : call;
  const isRemoved = matchPaths(write, rules.removes);
  return { isStale: matchStale(write), isRemoved, responseKey: responseKeyOf(write, data) };
}

/** Matches the queries whose data a write may change on the server, regardless of the `invalidates` option. */
export function matchTouched(write: Write, data?: unknown): QueryPredicate {
  const { isStale, isRemoved, responseKey } = cacheEffectsOf({ ...write, invalidates: [] }, data ?? {});
  const keys = [queryKeyOf(write.fetcher, write.variables), responseKey];
  return (query) => isStale(query) || isRemoved(query) || keys.some((key) => isSamePath(query.queryKey, key));
}
