import type { AnyFetcher } from "../client/fetcher.js";
import { pathSegments } from "../client/request.js";
import { present } from "../client/serialize.js";
import type { Variables } from "../client/types.js";

/** What tells the queries of one path apart. */
export interface KeyDetails extends Omit<Variables, "pathParams" | "cookies"> {
  operation: string;
}

/**
 * The API's name, the path's segments with their values, then the details:
 * `["petstore", "pet", "1", { operation: "getPetById" }]`. Any start of it matches everything below.
 */
export type ApiQueryKey = readonly [api: string, ...segments: string[], details: KeyDetails];

const CREDENTIAL_HEADERS = ["authorization", "proxy-authorization", "cookie"];

/** The key of a read. Cookies and whatever else can carry a credential stay out. */
export function queryKeyOf(
  { api, operation }: Pick<AnyFetcher, "api" | "operation">,
  variables: Variables,
): ApiQueryKey {
  const details: KeyDetails = { operation: operation.id };
  const schemes = Object.values(api.security?.schemes ?? {});
  for (const [part, location, always] of [
    ["queryParams", "query", []],
    ["headers", "header", CREDENTIAL_HEADERS],
  ] as const) {
    const secret = [
      ...always,
      ...schemes.map((scheme) => scheme.in === location && scheme.name.toLowerCase()),
    ];
    const entries = present(variables[part]).filter(([name]) => !secret.includes(name.toLowerCase()));
    if (entries.length > 0) details[part] = Object.fromEntries(entries);
  }
  if (variables.body !== undefined) details.body = variables.body;
  return [api.name, ...pathSegments(operation, variables).filter(Boolean), details];
}
