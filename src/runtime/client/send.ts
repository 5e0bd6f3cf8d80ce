import { whenResolved } from "./awaitable.js";
import { throwNetworkError } from "./errors/network-error.js";
import { followRedirects } from "./redirects.js";
import { buildRequest, type RequestWriters } from "./request/build-request.js";
import type { Api, ApiRequest, FetchOptions, Operation, Variables } from "./types.js";

/** What TanStack Query passes to a fetcher that serves as a `mutationFn`. None of it is for the request. */
interface MutationContext {
  client: object;
  meta: unknown;
}

export type CallOptions = AbortSignal | FetchOptions | MutationContext | undefined;

/**
 * Sends a request through the client's middleware, and gives the response to `read`. Unless a setting gives a
 * promise, `fetch` is called before this returns, so that a long render cannot hold the request back.
 */
export async function send<T>(
  api: Api,
  operation: Operation,
  variables: Variables,
  options: CallOptions,
  read: (response: Response, operation: Operation, signal?: AbortSignal | null) => Promise<T>,
  writers: RequestWriters,
): Promise<T> {
  const given =
    !options || "mutationKey" in options ? {} : "aborted" in options ? { signal: options } : options;
  const { client = api.client, onResponse, ...init } = given as FetchOptions;
  const { auth, headers, fetch: fetchUrl = fetch, middleware = [] } = client.config;

  const onFailure = (cause: unknown): never => throwNetworkError(cause, operation, init.signal);
  const runMiddleware = async (index: number, request: ApiRequest): Promise<Response> => {
    const layer = middleware[index];
    if (layer) return layer(request, (next) => runMiddleware(index + 1, next), operation);
    return whenResolved(api.security?.authorize(request, operation, auth) ?? request, (authorized) =>
      followRedirects(api, authorized, fetchUrl).catch(onFailure),
    );
  };

  const response = await whenResolved(typeof headers === "function" ? headers() : headers, (clientHeaders) =>
    runMiddleware(0, {
      ...buildRequest(api, operation, variables, client.config, clientHeaders, writers),
      ...init,
    }),
  );
  onResponse?.(response);
  return read(response, operation, init.signal).catch(onFailure);
}
