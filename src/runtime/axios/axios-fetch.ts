import type { UploadInit, UploadProgress } from "../client/body/upload.js";
import { abortErrorOf } from "../client/errors/abort-error.js";
import type { Codec } from "../client/operation.js";
import { markText, unmarkValues } from "./long-integers.js";
import { type BeforeRedirect, type FirstRequest, guardRedirects } from "./redirects.js";
import { adapterConfigOf, addCacheControl, toAxiosData } from "./request.js";
import {
  type AxiosResponse,
  decodeUtf8,
  isAxiosResponse,
  isBuffer,
  isJson,
  toFetchError,
  toResponse,
} from "./response.js";

/** The part of an axios instance that is used, so that axios is no dependency. */
export interface AxiosLike {
  request(config: object): Promise<unknown>;
  getUri?(config: object): string;
  defaults: {
    [Name in
      | "transformRequest"
      | "transformResponse"
      | "beforeRedirect"
      | "adapter"
      | "withCredentials"]?: unknown;
  };
}

type Transform = (this: object, data: unknown, headers: object, status: number) => unknown;

const STREAMED = /event-stream|nd-?json|jsonl|json-?lines|json-seq|stream\+json/i;

/** A client's `fetch` that sends every request through an axios instance, with its defaults and interceptors. */
export const axiosFetch =
  (instance: AxiosLike) =>
  async (
    url: string,
    { method, body, headers: given, signal, hasInt64, onUploadProgress, ...init }: UploadInit & Codec["init"],
  ): Promise<Response> => {
    const headers = new Headers(given);
    addCacheControl(headers, init);
    const isStream = STREAMED.test(headers.get("accept") ?? "");
    // The last response as it came, and its data as the interceptors got it.
    let last: { raw: AxiosResponse; transformed: unknown } | undefined;
    const first: FirstRequest = {};

    // Runs as the last request transform, which is the one place that sees the config after the interceptors.
    function recordFirstRequest(this: FirstRequest, data: unknown): unknown {
      Object.assign(first, { url: instance.getUri?.(this), auth: this.auth });
      return data;
    }

    // Bodies are requested as bytes, so that no binary one is corrupted. JSON then goes through the instance's transforms.
    const transformResponse: Transform = function (data, responseHeaders, status) {
      const raw = { data, headers: responseHeaders, status };
      let transformed = data;
      if (!isStream && isJson(raw)) {
        const transforms = [instance.defaults.transformResponse ?? []].flat() as Transform[];
        const text = isBuffer(data) ? decodeUtf8(data) : data;
        transformed = transforms.reduce<unknown>(
          (value, transform) =>
            transform.call({ ...this, responseType: undefined }, value, responseHeaders, status),
          hasInt64 && typeof text === "string" ? markText(text) : text,
        );
        if (hasInt64) transformed = unmarkValues(transformed);
      }
      last = { raw, transformed };
      return transformed;
    };

    // The fetch adapter hands a redirect back to the client, which resolves its `Location` against this URL.
    const respond = (axiosResponse: AxiosResponse): Response =>
      Object.defineProperty(toResponse(axiosResponse), "url", {
        value: (axiosResponse.status >= 300 && first.url) || "",
      });

    function respondWithData(axiosResponse: AxiosResponse): Response {
      if (typeof axiosResponse.data !== "string" || !isJson(axiosResponse)) return respond(axiosResponse);
      // A string that no interceptor changed may be a body that is no JSON at all.
      const data =
        axiosResponse.data === last?.transformed ? last.raw.data : JSON.stringify(axiosResponse.data);
      return respond({ ...axiosResponse, data });
    }

    const ownTransforms = [instance.defaults.transformRequest ?? []].flat();
    const { data, transforms } = await toAxiosData(body, headers, ownTransforms, hasInt64);
    try {
      const result = await instance.request({
        url,
        method,
        data,
        // `false` keeps axios, and the instance's defaults, from making a Content-Type up.
        headers: {
          "content-type": body instanceof FormData && "multipart/form-data",
          ...Object.fromEntries(headers),
        },
        signal,
        onUploadProgress:
          onUploadProgress &&
          (({ loaded, total = 0 }: UploadProgress): void => onUploadProgress({ loaded, total })),
        responseType: isStream ? "stream" : "arraybuffer",
        ...adapterConfigOf(init, isStream, instance.defaults),
        transformRequest: [...transforms, recordFirstRequest],
        transformResponse,
        beforeRedirect: guardRedirects(first, instance.defaults.beforeRedirect as BeforeRedirect | undefined),
      });
      if (isAxiosResponse(result)) return respondWithData(result);
      // An interceptor gave the data in place of the response, or swallowed a failure.
      if (last && last.raw.status >= 300) return respond(last.raw);
      return respondWithData({
        status: 200,
        headers: { "content-type": "application/json" },
        ...last?.raw,
        data: result,
      });
    } catch (error) {
      if (signal?.aborted) throw abortErrorOf(signal);
      const { response, isAxiosError } = Object(error) as { response?: unknown; isAxiosError?: boolean };
      if (isAxiosResponse(response) && response.status >= 300) return respondWithData(response);
      if (isAxiosError) throw toFetchError(error as Error);
      // An interceptor put its own error in place of the failure.
      if (last && last.raw.status >= 300) return respond(last.raw);
      throw error;
    }
  };
