import type { Awaitable } from "./awaitable.js";
import type { Client, ClientConfig } from "./client.js";
import type { ApiRequest, Operation } from "./operation.js";

export type * from "./operation.js";

/** What all operations of one spec share. */
export interface Api {
  /** The first part of every query key. */
  name: string;
  /** The spec's server, used unless the client has a `baseUrl`. */
  baseUrl: string;
  security?: Security;
  client: Client<never>;
}

export interface SecurityScheme {
  in: "header" | "query" | "cookie";
  name: string;
  prefix?: string;
}

export interface Security {
  /** Whether a scheme puts its credential into this parameter, which must then stay out of the cache. */
  isCredential(name: string, location: SecurityScheme["in"]): boolean;
  /** Adds credentials to a copy of the request. */
  authorize(request: ApiRequest, operation: Operation, auth: ClientConfig["auth"]): Awaitable<ApiRequest>;
}

/** An argument list that starts with `variables`, which may be left out when nothing in it is required. */
export type WithVariables<V, Rest extends unknown[] = []> =
  Record<never, never> extends V ? [variables?: V, ...Rest] : [variables: V, ...Rest];

export interface FetchOptions extends Omit<RequestInit, "method" | "body" | "headers" | "signal"> {
  signal?: AbortSignal | null | undefined;
  /** Sends this call through another client, such as one made for a single server request. */
  client?: Client<never> | undefined;
  /** Sees the response before its body is read. */
  onResponse?: (response: Response) => void;
}
