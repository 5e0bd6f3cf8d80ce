import { type BodyWriter, writeBody } from "./body/write-body.js";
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

/** Generated code calls this for a GET with no body, which needs no `bodyWriter`. */
export function createBaseFetcher<V, D, E>(
  api: Api,
  operation: Operation,
  bodyWriter?: BodyWriter,
): Fetcher<V, D, E> {
  const fetcher = (variables?: Variables, options?: CallOptions): Promise<unknown> =>
    send(api, operation, variables ?? {}, options, readResponse, bodyWriter);
  return Object.assign(fetcher, { api, operation }) as Fetcher<V, D, E>;
}

export const createFetcher = <V, D, E>(api: Api, operation: Operation): Fetcher<V, D, E> =>
  createBaseFetcher(api, operation, writeBody);
