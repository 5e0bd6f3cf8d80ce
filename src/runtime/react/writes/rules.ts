import type { AnyFetcher } from "../../client/fetcher.js";
import { pathSegments } from "../../client/request.js";
import type { Variables } from "../../client/types.js";
import { plainOf } from "../../query/key.js";

/**
 * What a write does to the cache. Reads are named by path, so that a write imports none of them. In a path,
 * `{name}` is the write's own parameter, `*` is any segment, and a closing `**` is that path and all below.
 */
export interface WriteRules {
  /** The reads to refresh. */
  invalidates?: string[];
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
