// `fetch` cannot tell how much of a body has been sent, so an upload that reports it goes through XMLHttpRequest.

import type { Client, Middleware } from "../client.js";
import { abortErrorOf } from "../errors/abort-error.js";

/** In bytes, of the body as it is sent: a form is larger than its files. */
export interface UploadProgress {
  loaded: number;
  total: number;
}

/** What a client's `fetch` is given under `withUploadProgress`. */
export interface UploadInit extends RequestInit {
  onUploadProgress?: (progress: UploadProgress) => void;
}

function responseOf(request: XMLHttpRequest): Response {
  const { status, statusText, responseURL } = request;
  const headers = new Headers();
  for (const [, name = "", value = ""] of request.getAllResponseHeaders().matchAll(/^([^:\r\n]+):(.*)/gm))
    headers.append(name, value.trim());
  const blob = status === 204 || status === 205 || status === 304 ? null : (request.response as Blob | null);
  // XMLHttpRequest makes a type up where the server names none.
  const body = blob && !headers.has("content-type") ? blob.slice() : blob;
  return Object.defineProperty(new Response(body, { status, statusText, headers }), "url", {
    value: responseURL,
  });
}

/** Like `fetch`, and also reports to `onUploadProgress`. A `fetch` of your own can call it in place of the global one. */
export function uploadFetch(url: string, { onUploadProgress, ...init }: UploadInit): Promise<Response> {
  const { method = "GET", body, signal } = init;
  // XMLHttpRequest always sends the page's own cookies, and follows every redirect. React Native's `fetch` follows too.
  const stopsAtRedirect =
    (init.redirect ?? "follow") !== "follow" && "redirect" in (globalThis.Request?.prototype ?? {});
  const needsFetch = init.credentials === "omit" || stopsAtRedirect;
  if (!onUploadProgress || body == null || needsFetch || typeof XMLHttpRequest === "undefined")
    return fetch(url, init);
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw abortErrorOf(signal);
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    request.open(method, url);
    // React Native's `Response` would read the bytes of a buffer as Latin-1.
    request.responseType = "blob";
    request.withCredentials = init.credentials === "include";
    for (const [name, value] of new Headers(init.headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded, total }): void => onUploadProgress({ loaded, total });
    request.onloadend = (): void => {
      signal?.removeEventListener("abort", abort);
      if (signal?.aborted) reject(abortErrorOf(signal));
      else if (request.status < 200 || request.status > 599) reject(new TypeError("Failed to fetch"));
      else resolve(responseOf(request));
    };
    signal?.addEventListener("abort", abort);
    request.send(body as XMLHttpRequestBodyInit);
  });
}

/** A client like the given one, whose requests report how much of their body has been sent. */
export function withUploadProgress<Scheme extends string>(
  client: Client<Scheme>,
  onUploadProgress: (progress: UploadProgress) => void,
): Client<Scheme> {
  const { fetch = uploadFetch, middleware = [] } = client.config;
  const report: Middleware = (request, next) => next(Object.assign({ onUploadProgress }, request));
  return client.extend({ fetch, middleware: [...middleware, report] });
}
