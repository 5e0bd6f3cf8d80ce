import { readResponse } from "./response.js";
import { type CallOptions, send, sendUnchecked } from "./send.js";
import type { Api, Operation, Variables, WithVariables } from "./types.js";

/** Calls one operation: `V` are its variables, `D` what it resolves to and `E` what it throws. */
export interface Fetcher<V, D, E> {
  (...args: WithVariables<V, [options?: CallOptions]>): Promise<D>;
  readonly api: Api;
  readonly operation: Operation;
  /** For inference only; there is no such value. */
  readonly "~types"?: { variables: V; data: D; error: E };
}

/** A fetcher as the runtime calls it, whatever its types. */
export type AnyFetcher = Fetcher<Variables, unknown, Error>;

function fetcherOn<V, D, E>(sendWith: typeof send, api: Api, operation: Operation): Fetcher<V, D, E> {
  const fetcher = (variables?: Variables, options?: CallOptions): Promise<unknown> =>
    sendWith(api, operation, variables ?? {}, options, readResponse);
  return Object.assign(fetcher, { api, operation }) as Fetcher<V, D, E>;
}

export const createFetcher = <V, D, E>(api: Api, operation: Operation): Fetcher<V, D, E> =>
  fetcherOn(send, api, operation);

/** For a GET, so that an app which only reads does not bundle the checks of a write. */
export const createGetFetcher = <V, D, E>(api: Api, operation: Operation): Fetcher<V, D, E> =>
  fetcherOn(sendUnchecked, api, operation);
