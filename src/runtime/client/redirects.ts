import { isBrowser } from "./platform.js";
import type { Api, ApiRequest } from "./types.js";

const MAX_REDIRECTS = 20;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** Any other header may be a credential, as many specs do not declare theirs. */
export const CROSS_ORIGIN_SAFE_HEADER = /^(accept|content-|if-|range$|user-agent$)/i;

/** `Headers` decodes bytes as Latin-1, but `fetch` reads a `Location` as UTF-8. */
export function decodeLocation(location: string): string {
  try {
    return decodeURIComponent(escape(location));
  } catch {
    return location;
  }
}

/**
 * Follows redirects by hand, because a server's `fetch` would send an API key on to another origin. The app's own
 * `fetchUrl` may add credentials too, so the global `fetch` takes over once a redirect leaves the origin.
 */
export async function followRedirects(
  api: Api,
  { url, ...init }: ApiRequest,
  fetchUrl: (url: string, init: RequestInit) => Promise<Response>,
  count = 0,
): Promise<Response> {
  if (isBrowser() || init.redirect === "manual" || init.redirect === "error") return fetchUrl(url, init);
  const response = await fetchUrl(url, { ...init, redirect: "manual" });
  const { status } = response;
  const location = response.headers.get("location");
  if (!location || !REDIRECT_STATUSES.includes(status))
    return count ? Object.defineProperty(response, "redirected", { value: true }) : response;

  // The body of node-fetch has no `cancel`.
  void response.body?.cancel?.().catch(() => {});
  // The app's `fetchUrl` may have completed or changed the URL.
  const from = new URL(response.url || url);
  const to = new URL(decodeLocation(location), from);
  if (count >= MAX_REDIRECTS || !/^https?:/.test(`${to}`)) throw new TypeError("redirect failed");
  const isSameOrigin = to.origin === from.origin;
  if (!isSameOrigin) api.security?.dropRepeatedKeys(from, to);
  const dropsBody = status === 303 ? init.method !== "HEAD" : status < 303 && init.method === "POST";
  const headers = new Headers(
    [...init.headers].filter(
      ([name]) =>
        (isSameOrigin || CROSS_ORIGIN_SAFE_HEADER.test(name)) && !(dropsBody && /^content-/i.test(name)),
    ),
  );
  const next = { ...init, url: `${to}`, headers, ...(dropsBody && { method: "GET", body: undefined }) };
  return followRedirects(api, next, isSameOrigin ? fetchUrl : fetch, count + 1);
}
