import type { AnyFetcher } from "../client/fetcher.js";
import { serverOf } from "../client/request.js";

const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * The path values of a request that is for this operation, else `undefined`. MSW's own patterns cannot
 * spell `{id}:search`, and would fix the server before the client is configured.
 */
export function matchRoute(
  { api, operation }: Pick<AnyFetcher, "api" | "operation">,
  url: URL,
  baseUrl: string | undefined,
): [name: string, text: string][] | undefined {
  const server = serverOf(api, operation, baseUrl === undefined ? api.client.config : { baseUrl });
  const base = new URL(`${server}/`, url.origin);
  if (base.origin !== url.origin || !url.pathname.startsWith(base.pathname)) return undefined;

  const [path = "", query = ""] = operation.path.split("?");
  for (const [name, value] of new URLSearchParams(query)) {
    if (!url.searchParams.has(name) || (!value.includes("{") && url.searchParams.get(name) !== value))
      return undefined;
  }
  const templates = path.split("/").slice(1);
  const segments = url.pathname.slice(base.pathname.length).split("/");
  if (segments.length !== templates.length) return undefined;

  const values: [string, string][] = [];
  for (const [index, template] of templates.entries()) {
    const segment = decoded(segments[index] ?? "");
    const parts = template.split(/{([^}]+)}/);
    const pattern = parts.map((part, at) => (at % 2 ? "(.+)" : escapeRegExp(decoded(part)))).join("");
    const match = new RegExp(`^${pattern}$`, "s").exec(segment);
    if (!match) return undefined;
    for (let at = 1; at < match.length; at++) values.push([parts[2 * at - 1] as string, match[at] as string]);
  }
  return values;
}
