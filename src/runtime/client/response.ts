import { ApiError } from "./api-error.js";
import type { Operation } from "./types.js";

/** The body by its real Content-Type and what the spec declares. Throws `ApiError` for any non-2xx. */
export async function readResponse(response: Response, operation: Operation): Promise<unknown> {
  const { ok, status, headers } = response;
  const { id, method, responses = {} } = operation;
  const declared = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default ?? "json";
  const type = headers.get("content-type") ?? "";
  const fail = (body: unknown, problem: string, cause?: unknown): ApiError =>
    new ApiError({ status, body, headers, cause, message: `${id} ${problem}` });

  let body: unknown = null;
  if (method !== "HEAD" && status !== 204 && status !== 205) {
    const isJson = /[/+]json\s*(;|$)/i.test(type);
    const isText = isJson || /^$|^text|json|xml|yaml|urlencoded|script|charset/i.test(type);
    if (ok && (declared === "binary" || (declared === "json" && !isText))) {
      const blob = await response.blob();
      return blob.size > 0 || declared === "binary" ? blob : null;
    }
    const text = await response.text().catch((cause: unknown) => {
      // An error status says more than the connection that broke after it.
      if (ok) throw cause;
      return "";
    });
    body = text || (declared === "text" ? text : null);
    if (text && (isJson || declared === "json")) {
      try {
        const value: unknown = JSON.parse(text);
        if (declared !== "text" || typeof value === "string" || !ok) body = value;
      } catch (cause) {
        // HTML in place of JSON is a login page or a dev server's fallback, unless it was asked for.
        const isStray = isJson || /^\s*<(!doctype )?html/i.test(text);
        if (ok && declared === "json" && isStray) throw fail(text, `expected JSON but got ${type}`, cause);
      }
    }
  }
  if (!ok) throw fail(body, `failed with status ${status}`);
  return body;
}
