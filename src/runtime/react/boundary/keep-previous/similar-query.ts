import { hashKey, type Query } from "@tanstack/react-query";
import type { KeyDetails } from "../../../query/key.js";
import { readCallOf } from "../../../query/read-call.js";

type Options = { queryFn?: unknown };

/**
 * A hash of what a read addresses: its operation and path, but not its page or filter. Undefined for a hand-written
 * query, whose key could mean anything.
 */
export function resourceHashOf(options: Options): string | undefined {
  const key = readCallOf(options)?.generatedKey;
  if (!key) return undefined;
  const { queryParams, headers, body, ...rest } = key.at(-1) as KeyDetails;
  return hashKey([...key.slice(0, -1), rest]);
}

/** A read's pages and filters, each as a hash of its name and value. */
function filtersOf(options: Options): string[] {
  const { queryParams, headers, body } = Object(readCallOf(options)?.generatedKey.at(-1)) as KeyDetails;
  return [queryParams, headers, body].flatMap((part) => Object.entries(part ?? {}).map(hashKey));
}

/** The first of the queries that have the most filters in common with a read. */
export function mostSimilarQuery(queries: Query[], options: Options): Query | undefined {
  const filters = filtersOf(options);
  const inCommon = queries.map(
    (query) => filtersOf(query.options).filter((each) => filters.includes(each)).length,
  );
  return queries[inCommon.indexOf(Math.max(...inCommon))];
}
