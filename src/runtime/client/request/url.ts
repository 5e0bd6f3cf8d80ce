import type { Fetcher } from "../fetcher.js";
import type { FetchOptions, Variables, WithVariables } from "../types.js";
import { buildUrl, serverOf } from "./build-request.js";
import { definedEntries } from "./serialize.js";
import { writeQuery } from "./writers.js";

type UrlVariables<V> = Pick<V, keyof V & ("pathParams" | "queryParams")>;

/**
 * The URL that a call would go to, for a link or an image. It holds no API key and no password.
 *
 * @example
 * <a href={urlOf(fetchGetPetById, { pathParams: { petId } })}>JSON</a>
 */
export function urlOf<V, D, E>(
  fetcher: Fetcher<V, D, E>,
  ...args: WithVariables<UrlVariables<NoInfer<V>>, [options?: Pick<FetchOptions, "client">]>
): string {
  const { api, operation } = fetcher;
  const [given = {}, { client = api.client } = {}] = args as [Variables?, FetchOptions?];
  const variables = { ...(operation.codec?.writeVariables(given) ?? given) };
  const query = definedEntries(variables.queryParams);
  const open = query.filter(([name]) => !api.security?.isCredential(name, "query"));
  if (open.length < query.length) variables.queryParams = Object.fromEntries(open);
  const server = serverOf(api, operation, client.config, given).replace(/^((?:\w+:)?\/\/)[^/?#]*@/, "$1");
  return buildUrl(server, operation, variables, { writeQuery });
}
