// axios's http adapter follows redirects itself, with the instance's agent and proxy, and calls no interceptor for them.
import { CROSS_ORIGIN_SAFE_HEADER, decodeLocation } from "../client/redirects.js";

/** The options of the request that is about to be sent. */
interface NextRequest {
  href: string;
  path?: string;
  pathname?: string;
  search?: string;
  auth?: string | undefined;
  headers: { [name: string]: unknown };
}

/** Only axios 1.16 and later give `previous`. */
export type BeforeRedirect = (
  next: NextRequest,
  response: { headers: { location?: string } },
  previous?: { url: string },
) => void;

/** The first request, as the interceptors left it. */
export interface FirstRequest {
  url?: string | undefined;
  auth?: { username?: string; password?: string } | undefined;
}

/** axios takes each byte of a `Location` for a character, and so encodes UTF-8 twice. */
function fixLocationEncoding(next: NextRequest, location: string): void {
  for (const [bytes] of location.matchAll(/[\x80-\xff]+/g)) {
    for (const part of ["href", "path", "pathname", "search"] as const)
      next[part] &&= next[part].replace(encodeURI(bytes), encodeURI(decodeLocation(bytes)));
  }
}

/** Keeps credentials on the first request's origin and nowhere else, then calls the instance's `own` hook. */
export const guardRedirects =
  (first: FirstRequest, own: BeforeRedirect | undefined): BeforeRedirect =>
  (next, response, previous) => {
    const { url = "", auth }: FirstRequest = URL.canParse(first.url ?? "") ? first : { url: previous?.url };
    fixLocationEncoding(next, response.headers.location ?? "");
    if (URL.canParse(url) && new URL(url).origin === new URL(next.href).origin) {
      // Before 1.16, axios forgets its `auth` option at every redirect.
      if (auth) next.auth ||= `${auth.username ?? ""}:${auth.password ?? ""}`;
    } else {
      for (const name of Object.keys(next.headers))
        if (!CROSS_ORIGIN_SAFE_HEADER.test(name) && !/^(host|proxy-authorization)$/i.test(name))
          delete next.headers[name];
    }
    own?.(next, response, previous);
  };
