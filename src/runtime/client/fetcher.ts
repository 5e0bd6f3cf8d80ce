import type { RequestWriters } from "./request/build-request.js";
import { ALL_WRITERS } from "./request/writers.js";
import { readResponse } from "./response/read-response.js";
import { type CallOptions, send } from "./send.js";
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

/** Generated code calls this for a GET with no body, no cookies and a flat query, which needs no `writers`. @internal */
export function createBaseFetcher<V, D, E>(
  api: Api,
  operation: Operation,
  writers: RequestWriters = {},
): Fetcher<V, D, E> {
  const fetcher = (variables?: Variables, options?: CallOptions): Promise<unknown> =>
    send(api, operation, variables ?? {}, options, readResponse, writers);
  return Object.assign(fetcher, { api, operation }) as Fetcher<V, D, E>;
}

/** @internal */
export const createFetcher = <V, D, E>(api: Api, operation: Operation): Fetcher<V, D, E> =>
  createBaseFetcher(api, operation, ALL_WRITERS);
