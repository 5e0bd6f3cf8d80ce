import type { AnyFetcher } from "../client/fetcher.js";
import { serverOf } from "../client/request/build-request.js";
import { getOwn } from "../client/request/serialize.js";

const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

function decodeSafely(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A path decoded, but for the slashes and percent signs inside its segments. */
const normalised = (path: string): string =>
  path
    .split("/")
    .map((segment) => decodeSafely(segment).replace(/[%/]/g, encodeURIComponent))
    .join("/");

/** What a path value looks like: one segment, or those of its form, such as `shelves/*` or `**`. */
const patternOf = (form = "*"): string =>
  form
    .split("/")
    .map((step) => (step === "**" ? ".+" : step === "*" ? "[^/]+" : escapeRegExp(step)))
    .join("/");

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
  const parts = path.slice(1).split(/{([^}]+)}/);
  const pattern = parts.map((part, at) =>
    at % 2 ? `(${patternOf(getOwn(operation.segments, part))})` : escapeRegExp(normalised(part)),
  );
  const match = new RegExp(`^${pattern.join("")}$`, "s").exec(
    normalised(url.pathname.slice(base.pathname.length)),
  );
  return match?.slice(1).map((text, at) => [parts[2 * at + 1] as string, decodeSafely(text)]);
}
