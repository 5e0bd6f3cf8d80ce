import { isBrowser } from "./platform.js";
import type { Api, ApiRequest } from "./types.js";

const MAX_REDIRECTS = 20;

/** Any other header may be a credential, as many specs do not declare theirs. */
export const HARMLESS_HEADER = /^(accept|content-|if-|range$|user-agent$)/i;

/**
 * Sends a request and follows its redirects as `fetch` does. But a server's `fetch` would take an API key along
 * to another origin.
 */
export async function followRedirects(
  api: Api,
  request: ApiRequest,
  fetchOnce: (request: ApiRequest) => Promise<Response>,
  count = 0,
): Promise<Response> {
  if (isBrowser() || (request.redirect ?? "follow") !== "follow") return fetchOnce(request);
  const response = await fetchOnce({ ...request, redirect: "manual" });
  const { status } = response;
  const location = /30[12378]/.test(`${status}`) && response.headers.get("location");
  if (!location) return count ? Object.defineProperty(response, "redirected", { value: true }) : response;

  // The body of node-fetch has no `cancel`.
  void response.body?.cancel?.().catch(() => {});
  const from = new URL(request.url);
  const to = new URL(location, from);
  if (count >= MAX_REDIRECTS || !/^https?:/.test(to.href)) throw new TypeError("bad redirect");
  const isSameOrigin = to.origin === from.origin;
  if (!isSameOrigin) api.security?.dropRepeatedKeys(from, to);
  const dropsBody = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  const headers = new Headers(
    [...request.headers].filter(
      ([name]) => (isSameOrigin || HARMLESS_HEADER.test(name)) && !(dropsBody && name.startsWith("content-")),
    ),
  );
  const next = { ...request, url: to.href, headers, ...(dropsBody && { method: "GET", body: undefined }) };
  return followRedirects(api, next, fetchOnce, count + 1);
}
