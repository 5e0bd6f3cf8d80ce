import type * as z from "zod/v4";
import type { Middleware } from "../client/client.js";
import { readResponse } from "../client/response/read-response.js";
import { flattenIssues, ResponseMismatchError } from "./mismatch.js";

export interface ValidationOptions {
  /** Is called with a mismatch, which is then not thrown. The call gets the data as it came. */
  onMismatch?: ((error: ResponseMismatchError) => void) | undefined;
}

/**
 * `schemas` holds a response's schema by operation. `streams` holds the media type that an operation's second,
 * streaming fetcher asks for: that response may never end.
 */
export const createValidator =
  (schemas: Record<string, z.ZodType>, streams: Record<string, string> = {}) =>
  ({ onMismatch }: ValidationOptions = {}): Middleware =>
  async (request, next, operation) => {
    const response = await next(request);
    const { id, accept = "", isAlternative } = operation;
    if (!response.ok || isAlternative || !Object.hasOwn(schemas, id) || streams[id] === accept)
      return response;
    let body: unknown;
    try {
      body = await readResponse(response.clone(), operation);
    } catch {
      // The client meets the same fault when it reads the body, and reports it as it always does.
      return response;
    }
    const issues = schemas[id]?.safeParse(body).error?.issues;
    if (!issues) return response;
    const error = new ResponseMismatchError(id, response, body, flattenIssues(issues));
    if (!onMismatch) throw error;
    onMismatch(error);
    return response;
  };
