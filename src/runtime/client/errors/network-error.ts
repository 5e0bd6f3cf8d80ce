import type { Operation } from "../types.js";
import { ApiError } from "./api-error.js";

/** Throws a broken connection as an `ApiError`. An abort stays an abort, so that TanStack Query recognises it. */
export function throwNetworkError(error: unknown, { id }: Operation, signal?: AbortSignal | null): never {
  if (signal?.aborted || !(error instanceof TypeError)) throw error;
  // `fetch` quotes a URL that it refuses, with its password and its API key.
  const reason = error.message.replace(/\/\/.*@|\?.*/gs, "…");
  const cause = reason === error.message ? error : new TypeError(reason);
  throw new ApiError({ status: 0, body: null, cause, message: `${id} failed: ${reason}` });
}
