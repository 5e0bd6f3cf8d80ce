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
 * @internal
 */
export const createValidator =
  (schemas: Record<string, z.ZodType>, streams: Record<string, string> = {}) =>
  ({ onMismatch }: ValidationOptions = {}): Middleware =>
  async (request, next, operation) => {
    const response = await next(request);
    const { id, accept = "", isAlternative } = operation;
    if (!response.ok || isAlternative || !Object.hasOwn(schemas, id) || streams[id] === accept)
      return response;
    // These never have a body, and many servers answer so where their spec declares JSON.
    if (response.status === 204 || response.status === 205) return response;
    let body: unknown;
    try {
      body = await readResponse(response.clone(), operation);
    } catch {
      // The client meets the same fault when it reads the body, and reports it as it always does.
      return response;
    }
    const issues = flattenIssues(schemas[id]?.safeParse(body, { reportInput: true }).error?.issues ?? []);
    if (issues.length === 0) return response;
    const error = new ResponseMismatchError(id, response, body, issues);
    if (!onMismatch) throw error;
    onMismatch(error);
    return response;
  };
