import { isBrowser } from "../client/platform.js";
import { JSON_TYPE } from "../client/response/read-response.js";
import { markText, markValues, unmarkText, unmarkValues } from "./long-integers.js";

/** axios copies a plain object in its config, and leaves keys of these names out. */
const DROPPED_KEY = /"(constructor|prototype|__proto__)"/;

/** An interceptor expects a JSON body as an object. Anything else is sent exactly as it is. */
export async function toAxiosData(
  body: RequestInit["body"],
  headers: Headers,
  ownTransforms: unknown[],
  hasInt64: boolean | undefined,
): Promise<{ data: unknown; transforms: unknown[] }> {
  if (typeof body === "string" && JSON_TYPE.test(headers.get("content-type") ?? "") && /^[[{]/.test(body)) {
    const data: unknown = hasInt64 ? unmarkValues(JSON.parse(markText(body))) : JSON.parse(body);
    // axios does not copy an object that has a `toStringTag`. To interceptors it still looks like a plain one.
    if (DROPPED_KEY.test(body) && !Array.isArray(data))
      Object.defineProperty(data, Symbol.toStringTag, { value: "Object" });
    return { data, transforms: hasInt64 ? [markValues, ...ownTransforms, unmarkText] : ownTransforms };
  }
  let data: unknown = body;
  if (body instanceof Blob) {
    if (!headers.has("content-type")) headers.set("content-type", body.type || "application/octet-stream");
    // Where it has no XMLHttpRequest, axios would replace the declared Content-Type with the Blob's own.
    if (typeof XMLHttpRequest === "undefined") data = await body.arrayBuffer();
  } else if (ArrayBuffer.isView(body))
    data = body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength);
  // Under an instance's default Content-Type of JSON, the usual transform would turn a form into JSON.
  return { data, transforms: [] };
}

/** The part of the config that picks an adapter, and hands it the options of `fetch`. */
export function adapterConfigOf(
  { credentials, ...options }: RequestInit,
  isStream: boolean,
  defaults: { adapter?: unknown; withCredentials?: unknown },
): object {
  // XMLHttpRequest can neither stream nor go past the browser's cache. An adapter of the app's own stays for the latter.
  const needsFetch = isStream || (skipsCache(options) && typeof defaults.adapter !== "function");
  if (!needsFetch || !isBrowser())
    return { withCredentials: credentials === "include" || undefined, fetchOptions: options };
  // As XMLHttpRequest would send them: to the fetch adapter, `false` means no cookie even for the page's own origin.
  const cookies = credentials === "include" || defaults.withCredentials ? "include" : "same-origin";
  // The first versions of the fetch adapter read only `fetchOptions`.
  return {
    adapter: ["fetch", "xhr"],
    withCredentials: cookies,
    fetchOptions: { ...options, credentials: cookies },
  };
}

const skipsCache = ({ cache }: RequestInit): boolean => /^no-|reload/.test(cache ?? "");

/** Outside a browser, where it needs no preflight request, a header tells caches what the `cache` option would. */
export function addCacheControl(headers: Headers, init: RequestInit): void {
  if (skipsCache(init) && !isBrowser() && !headers.has("cache-control"))
    headers.set("cache-control", "no-cache");
}
