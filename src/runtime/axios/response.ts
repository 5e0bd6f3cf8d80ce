import { abortErrorOf } from "../client/errors/abort-error.js";
import { toJson } from "../client/request/json.js";
import { JSON_TYPE } from "../client/response/read-response.js";

/** A response as axios has it. */
export interface AxiosResponse {
  status: number;
  headers: object;
  data: unknown;
}

export const isAxiosResponse = (value: unknown): value is AxiosResponse =>
  typeof value === "object" &&
  !!value &&
  ["status", "headers", "data", "config"].every((key) => key in value);

export const isBuffer = (data: unknown): data is BufferSource =>
  data instanceof ArrayBuffer || ArrayBuffer.isView(data);

/** React Native has no TextDecoder. */
export function decodeUtf8(data: BufferSource): string {
  if (globalThis.TextDecoder) return new TextDecoder().decode(data);
  const bytes = Array.from(new Uint8Array(data as ArrayBuffer));
  return decodeURIComponent(bytes.map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""));
}

function headersOf({ headers }: Pick<AxiosResponse, "headers">): Headers {
  const result = new Headers();
  for (const [name, value] of Object.entries(headers))
    for (const item of [value].flat()) if (item != null) result.append(name, String(item));
  return result;
}

export const isJson = (axiosResponse: Pick<AxiosResponse, "headers">): boolean =>
  JSON_TYPE.test(headersOf(axiosResponse).get("content-type") ?? "");

/** On a server, axios gives a stream of Node's own kind. */
function webStreamOf(source: AsyncIterable<Uint8Array> & { destroy?(): void }): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next().catch((error: Error) => {
        throw toFetchError(error);
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => source.destroy?.(),
  });
}

/** What `fetch` would throw. axios's own error is no part of it, as that holds the request with its credentials. */
export const toFetchError = ({ message, name }: Error): unknown =>
  name === "CanceledError" ? abortErrorOf() : new TypeError(message);

function bodyOf(data: unknown): BodyInit {
  if (typeof data === "string" || isBuffer(data) || data instanceof Blob) return data;
  if (globalThis.ReadableStream && data instanceof ReadableStream) return data;
  if (Symbol.asyncIterator in Object(data)) return webStreamOf(data as AsyncIterable<Uint8Array>);
  return toJson(data) ?? "";
}

export function toResponse(axiosResponse: AxiosResponse): Response {
  const { status, data } = axiosResponse;
  const isEmpty = status === 204 || status === 205 || status === 304;
  const response = new Response(isEmpty ? null : bodyOf(data), { status, headers: headersOf(axiosResponse) });
  // React Native's `Response`, which has no `body`, would read bytes as Latin-1.
  if (isBuffer(data) && !("body" in Response.prototype)) response.text = async () => decodeUtf8(data);
  return response;
}
