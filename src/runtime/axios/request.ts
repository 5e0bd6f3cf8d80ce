import { isBrowser } from "../client/platform.js";
import { HARMLESS_HEADER } from "../client/redirects.js";
import { JSON_TYPE } from "../client/response.js";
import { markText, markValues, unmarkText, unmarkValues } from "./long-integers.js";

/** What axios gives `beforeRedirect` on a server: the next request, the response, and the request before. */
export type BeforeRedirect = (
  next: { href: string; headers: { [name: string]: unknown } },
  response: unknown,
  previous?: { url: string },
) => void;

/**
 * An interceptor expects a JSON body as an object. Anything else is sent exactly as it is. `exactWith` is given
 * where long integers must be kept: the instance's own request transforms.
 */
export async function dataOf(
  body: RequestInit["body"],
  headers: Headers,
  exactWith?: unknown[],
): Promise<object> {
  if (typeof body === "string" && JSON_TYPE.test(headers.get("content-type") ?? "") && /^[[{]/.test(body)) {
    if (!exactWith) return { data: JSON.parse(body) };
    return {
      data: unmarkValues(JSON.parse(markText(body))),
      transformRequest: [markValues, ...exactWith, unmarkText],
    };
  }
  let data: unknown = body;
  if (body instanceof Blob) {
    if (!headers.has("content-type")) headers.set("content-type", body.type || "application/octet-stream");
    // On a server, axios would replace the declared Content-Type with the Blob's own.
    if (!isBrowser()) data = await body.arrayBuffer();
  } else if (ArrayBuffer.isView(body))
    data = body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength);
  // Under an instance's default Content-Type of JSON, the usual transform would turn a form into JSON.
  return { data, transformRequest: [] };
}

/** axios follows redirects itself, so that no interceptor adds a token for the other origin. */
export const dropCredentials =
  (own: BeforeRedirect | undefined): BeforeRedirect =>
  (next, response, previous) => {
    if (!previous || new URL(previous.url).origin !== new URL(next.href).origin) {
      for (const name of Object.keys(next.headers))
        if (!HARMLESS_HEADER.test(name) && !/^(host|proxy-authorization)$/i.test(name))
          delete next.headers[name];
    }
    own?.(next, response, previous);
  };
