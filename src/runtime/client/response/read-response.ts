import { ApiError } from "../errors/api-error.js";
import type { Operation } from "../types.js";
import { warnOfLostDigits } from "./lost-digits.js";

export const JSON_TYPE = /^[^;]*[/+]json\s*(;|$)/i;
// A charset alone is no sign of text: some servers add one to every type.
const TEXT_TYPE =
  /^$|^text\/|^[^;]*[/+-]((nd)?json[^;]*|xml|yaml|javascript|urlencoded)\s*(;|$)|\/(csv|jwt|sql|graphql);/i;

/** Undefined when the bytes are no text in that charset. */
function decode(bytes: ArrayBuffer, charset?: string): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The body as text, or its bytes where decoding would damage them and text is not certain. */
async function readText(
  response: Response,
  charset: string | undefined,
  isJson: boolean,
  mustBeText: boolean,
): Promise<string | ArrayBuffer> {
  // React Native and Jest's jsdom have no TextDecoder.
  if (!globalThis.TextDecoder || (mustBeText && /^(utf-?8)?$/i.test(charset ?? ""))) return response.text();
  const bytes = await response.arrayBuffer();
  // JSON is UTF-8 by its standard, so the declared charset is used only if the bytes are not valid UTF-8.
  const text = (isJson && decode(bytes)) || decode(bytes, charset);
  return text ?? (mustBeText ? new TextDecoder().decode(bytes) : bytes);
}

/** Converts the dates and 64-bit integers of a body or a stream's item. `json` is the text that it was parsed from. */
export function convertParsed(
  operation: Operation,
  parsed: unknown,
  json?: string,
  status?: number,
): unknown {
  const value = operation.codec?.read(parsed, json, status) ?? parsed;
  try {
    if (process.env.NODE_ENV !== "production") warnOfLostDigits(operation, json ?? "", value);
  } catch {
    // With no bundler, a browser has no `process`.
  }
  return value;
}

/** The body by its real Content-Type and what the spec declares. Throws `ApiError` for any non-2xx. */
export async function readResponse(response: Response, operation: Operation): Promise<unknown> {
  const { status, headers, ok } = response;
  const { id, method, accept = "", responses = {} } = operation;
  const declared = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default ?? "json";
  const type = headers.get("content-type") ?? "";
  const fail = (body: unknown, problem: string, cause?: unknown): ApiError =>
    new ApiError({ status, body, headers, cause, message: `${id} ${problem}` });

  let body: unknown = null;
  if (method !== "HEAD" && status !== 204 && status !== 205) {
    const isJson = JSON_TYPE.test(type);
    const isText = TEXT_TYPE.test(type);
    if (ok && (declared === "binary" || (declared !== "text" && !isText))) {
      const blob = await response.blob();
      return blob.size || declared === "binary" ? blob : null;
    }
    const charset = isText ? /charset="?([\w-]+)/i.exec(`${type};${accept}`)?.[1] : undefined;
    const mustBeText = !ok || isJson || (declared === "text" && isText && !!type);
    const text = await readText(response, charset, isJson, mustBeText).catch((cause: unknown) => {
      // If the connection breaks while an error's body is read, the error status is still reported.
      if (ok) throw cause;
      return "";
    });
    if (typeof text !== "string") return new Blob([text], { type });

    body = text || (declared === "text" ? text : null);
    if (text && (isJson || declared !== "text")) {
      try {
        const value: unknown = JSON.parse(text);
        // Text that happens to read as a number is still text.
        const fits = declared === "text" ? typeof value === "string" : isJson || typeof value === "object";
        if (fits || declared === "json" || !ok) body = value;
      } catch (cause) {
        // HTML in place of JSON is a login page or a dev server's fallback, unless it may have been asked for.
        const isPage = /^\s*<(!doctype )?html/i.test(text) && !(declared === "any" && accept.includes("*"));
        if (ok && declared !== "text" && (isJson || isPage))
          throw fail(text, `expected JSON but got ${type}`, cause);
      }
    }
    body = convertParsed(operation, body, text, status);
  }
  if (!ok) throw fail(body, `failed with status ${status}`);
  return body;
}
