import type { AnyFetcher } from "../client/fetcher.js";
import { pathSegments } from "../client/request/build-request.js";
import { definedEntries } from "../client/request/serialize.js";
import type { Operation, Variables } from "../client/types.js";

/** What tells the queries of one path apart. `pathParams` holds only those that the path has no place for. */
export interface KeyDetails extends Omit<Variables, "cookies"> {
  operation: string;
}

/**
 * The API's name, the path's segments with their values, then the details:
 * `["petstore", "pet", "1", { operation: "getPetById" }]`. Any start of it matches everything below.
 */
export type ApiQueryKey = readonly [api: string, ...segments: string[], details: KeyDetails];

const CREDENTIAL_HEADER = /authorization$|^cookie$/i;

/** Replaces bigints and dates for a query key: TanStack cannot hash a bigint, and its filters treat all dates as equal. */
export const toKeySafe = <T>({ codec }: Operation, value: T): T => (codec?.plain(value) ?? value) as T;

/** The key of a read. Cookies and whatever else can carry a credential stay out. */
export function queryKeyOf(
  { api, operation }: Pick<AnyFetcher, "api" | "operation">,
  given: Variables,
): ApiQueryKey {
  const variables = toKeySafe(operation, given);
  const details: KeyDetails = { operation: operation.id };
  const add = (
    part: "pathParams" | "queryParams" | "headers",
    isLeftOut: (name: string) => boolean | undefined,
  ): void => {
    const entries = definedEntries(variables[part]).filter(([name]) => !isLeftOut(name));
    if (entries.length > 0) details[part] = Object.fromEntries(entries);
  };
  add("pathParams", (name) => operation.path.includes(`{${name}}`));
  add("queryParams", (name) => api.security?.isCredential(name, "query"));
  add("headers", (name) => CREDENTIAL_HEADER.test(name) || api.security?.isCredential(name, "header"));
  if (variables.body !== undefined)
    details.body = operation.encode?.keyOf?.(variables.body) ?? variables.body;
  return [api.name, ...pathSegments(operation, variables).filter(Boolean), details];
}
