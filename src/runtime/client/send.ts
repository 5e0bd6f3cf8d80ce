import { ApiError } from "./api-error.js";
import { after } from "./awaitable.js";
import { buildRequest } from "./request.js";
import type { Api, ApiRequest, FetchOptions, Operation, Variables } from "./types.js";

export type CallOptions = AbortSignal | FetchOptions | undefined;

/**
 * Sends a request through the client's middleware, and gives the response to `read`. Unless a setting gives a
 * promise, `fetch` is called before this returns, so that a long render cannot hold the request back.
 */
export async function send<T>(
  api: Api,
  operation: Operation,
  variables: Variables,
  options: CallOptions,
  read: (response: Response, operation: Operation) => Promise<T>,
): Promise<T> {
  const given = (options && "aborted" in options ? { signal: options } : options) ?? {};
  const { client = api.client, onResponse, ...init } = given as FetchOptions;
  const { auth, headers, fetch: fetchUrl = fetch, middleware = [] } = client.config;

  // An abort stays an abort, so that TanStack Query and the caller recognise it.
  const unreachable = (cause: unknown): never => {
    if (init.signal?.aborted || !(cause instanceof TypeError)) throw cause;
    throw new ApiError({ status: 0, body: null, cause, message: `${operation.id} failed: ${cause.message}` });
  };
  const step = async (index: number, request: ApiRequest): Promise<Response> => {
    const layer = middleware[index];
    if (layer) return layer(request, (next) => step(index + 1, next), operation);
    return after(api.security?.authorize(request, operation, auth) ?? request, ({ url, ...rest }) =>
      Promise.resolve(fetchUrl(url, rest)).catch(unreachable),
    );
  };

  const response = await after(typeof headers === "function" ? headers() : headers, (clientHeaders) =>
    step(0, { ...buildRequest(api, operation, variables, client.config, clientHeaders), ...init }),
  );
  onResponse?.(response);
  return read(response, operation).catch(unreachable);
}
