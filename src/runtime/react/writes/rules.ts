import type { AnyFetcher } from "../../client/fetcher.js";
import { pathSegments } from "../../client/request/build-request.js";
import type { Variables } from "../../client/types.js";
import { type KeyDetails, plainOf } from "../../query/key.js";

/** The reads that show one resource: their ids, and the groups of the resources that embed it. Those may form a cycle. */
export type ReadGroup = () => (string | ReadGroup)[];

/**
 * What a write does to the cache. Reads are named by path or id, so that a write imports none of them. In a path,
 * `{name}` is the write's own parameter, `*` is any segment, and a closing `**` is that path and all below.
 */
export interface WriteRules {
  /** The reads to refresh. */
  invalidates?: string[];
  /** The reads that show what it changes. They are refreshed for any variables, but for those in `except`. */
  shownBy?: ReadGroup[];
  except?: string[];
  /** The reads that no longer have an answer. */
  removes?: string[];
  /** The read that would give the same answer as the write. */
  stores?: { operation: string; path: string };
  /** For a write whose path names no item: the field of its response, or else its body, that fills `{*}`. */
  id?: string;
}

/** Tests query keys against the paths of a rule. */
export function matchPaths(
  { api, operation }: AnyFetcher,
  variables: Variables,
  paths: string[] = [],
): (key: readonly unknown[]) => boolean {
  const patterns = paths.map((path) => ({
    // Wildcards are read from the template: a parameter's value may be a star too.
    template: (variables.pathParams?.["*"] == null ? path.replace("{*}", "*") : path).split("/"),
    values: pathSegments({ ...operation, path }, plainOf(operation, variables)),
  }));
  return (key) =>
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

/** Tests whether a write's rules refresh the query with a key. */
export function matchRefreshed(
  fetcher: AnyFetcher,
  variables: Variables,
  { invalidates, shownBy, except }: WriteRules,
): (key: readonly unknown[]) => boolean {
  const reads = new Set<string | ReadGroup>(shownBy);
  for (const each of reads) if (typeof each === "function") for (const member of each()) reads.add(member);
  for (const read of except ?? []) reads.delete(read);
  const matches = matchPaths(fetcher, variables, invalidates);
  return (key) =>
    matches(key) || (key[0] === fetcher.api.name && reads.has((key.at(-1) as KeyDetails)?.operation));
}
