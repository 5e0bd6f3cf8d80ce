import type { Codec } from "../client/operation.js";
import { isBrowser } from "../client/platform.js";
import type { UploadInit, UploadProgress } from "../client/upload.js";
import { markText, unmarkValues } from "./long-integers.js";
import { type BeforeRedirect, dataOf, dropCredentials } from "./request.js";
import { type Answer, asFetchFailure, isAnswer, isBuffer, isJson, toResponse } from "./response.js";

/** The part of an axios instance that is used, so that axios is no dependency. */
export interface AxiosLike {
  request(config: object): Promise<unknown>;
  defaults: { transformRequest?: unknown; transformResponse?: unknown; beforeRedirect?: unknown };
}

type Transform = (this: object, data: unknown, headers: object, status: number) => unknown;

const STREAMED = /event-stream|nd-?json|jsonl|json-?lines|json-seq|stream\+json/i;

/** A client's `fetch` that sends every request through an axios instance, with its defaults and interceptors. */
export const axiosFetch =
  (instance: AxiosLike) =>
  async (
    url: string,
    { method, body, signal, credentials, hasInt64, onUploadProgress, ...init }: UploadInit & Codec["init"],
  ): Promise<Response> => {
    const headers = new Headers(init.headers);
    const isStream = STREAMED.test(headers.get("accept") ?? "");
    // The last response as it came, and its data as the interceptors got it.
    let last: { raw: Answer; shown: unknown } | undefined;

    // Every body comes as bytes, which damages none. JSON is then read as the instance would have read it.
    const transformResponse: Transform = function (data, responseHeaders, status) {
      const raw = { data, headers: responseHeaders, status };
      let shown = data;
      if (!isStream && isJson(raw)) {
        const transforms = [instance.defaults.transformResponse ?? []].flat() as Transform[];
        const text = isBuffer(data) ? new TextDecoder().decode(data) : data;
        shown = transforms.reduce<unknown>(
          (value, transform) =>
            transform.call({ ...this, responseType: undefined }, value, responseHeaders, status),
          hasInt64 && typeof text === "string" ? markText(text) : text,
        );
        if (hasInt64) shown = unmarkValues(shown);
      }
      last = { raw, shown };
      return shown;
    };

    function withData(answer: Answer): Response {
      if (typeof answer.data !== "string" || !isJson(answer)) return toResponse(answer);
      // A string that no interceptor changed may be a body that is no JSON at all.
      const data = answer.data === last?.shown ? last.raw.data : JSON.stringify(answer.data);
      return toResponse({ ...answer, data });
    }

    const data = await dataOf(body, headers, hasInt64 && [instance.defaults.transformRequest ?? []].flat());
    try {
      const result = await instance.request({
        url,
        method,
        ...data,
        // `false` keeps axios, and the instance's defaults, from making a Content-Type up.
        headers: {
          "content-type": body instanceof FormData && "multipart/form-data",
          ...Object.fromEntries(headers),
        },
        signal,
        onUploadProgress:
          onUploadProgress &&
          (({ loaded, total = 0 }: UploadProgress): void => onUploadProgress({ loaded, total })),
        withCredentials: credentials === "include" || undefined,
        responseType: isStream ? "stream" : "arraybuffer",
        // XMLHttpRequest cannot stream.
        adapter: isStream && isBrowser() ? "fetch" : undefined,
        transformResponse,
        beforeRedirect: dropCredentials(instance.defaults.beforeRedirect as BeforeRedirect | undefined),
      });
      if (isAnswer(result)) return withData(result);
      // An interceptor gave the data in place of the response, or swallowed a failure.
      if (last && last.raw.status >= 300) return toResponse(last.raw);
      return withData({
        status: 200,
        headers: { "content-type": "application/json" },
        ...last?.raw,
        data: result,
      });
    } catch (error) {
      signal?.throwIfAborted();
      const { response, isAxiosError } = Object(error) as { response?: unknown; isAxiosError?: boolean };
      if (isAnswer(response) && response.status >= 300) return withData(response);
      if (isAxiosError) throw asFetchFailure(error as Error);
      // An interceptor put its own error in place of the failure.
      if (last && last.raw.status >= 300) return toResponse(last.raw);
      throw error;
    }
  };
