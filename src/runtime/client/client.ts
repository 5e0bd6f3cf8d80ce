import type { Awaitable } from "./awaitable.js";
import type { ApiRequest, Operation, RequestHeaders, Variables } from "./operation.js";

/** A token or key, or a name and password for basic auth. Empty means "not signed in". */
export type Credential = string | { username: string; password: string } | null | undefined;

/** A function is asked again for every request, and is told which scheme wants it. */
export type CredentialSource = Credential | ((scheme: string) => Awaitable<Credential>);

/** Credentials are added inside `next`, so calling it again after a token refresh replays with the new one. */
export type Middleware = (
  request: ApiRequest,
  next: (request: ApiRequest) => Promise<Response>,
  operation: Operation,
) => Awaitable<Response>;

/** The settings of a client. They are read at each request. */
export interface ClientConfig<Scheme extends string = string> {
  /** Replaces every server that the spec names. A function gets the spec's server for the operation. */
  baseUrl?: string | ((server: string, operation: Operation, variables: Variables) => string) | undefined;
  headers?: RequestHeaders | Headers | (() => Awaitable<RequestHeaders | Headers>) | undefined;
  /** By security scheme, or one source for all of them. Sent only where an operation's `security` asks. */
  auth?: CredentialSource | { [Id in Scheme]?: CredentialSource };
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
  credentials?: RequestCredentials | undefined;
  /** The first one is the outermost. */
  middleware?: Middleware[] | undefined;
}

export interface Client<Scheme extends string = string> {
  readonly config: ClientConfig;
  /** Replaces the given settings and keeps the others. */
  configure(config: ClientConfig<Scheme>): void;
  /** A separate client that starts from these settings: one for each server request. */
  extend(config: ClientConfig<Scheme>): Client<Scheme>;
}

/**
 * Makes a client, which holds the settings that requests are sent with.
 *
 * @example
 * export const client = createClient({ baseUrl: "/api", auth: () => localStorage.getItem("token") });
 */
export function createClient<Scheme extends string = string>(initial?: ClientConfig<Scheme>): Client<Scheme> {
  const config: ClientConfig = { ...initial };
  return {
    config,
    configure(changes) {
      Object.assign(config, changes);
    },
    extend: (changes) => createClient({ ...config, ...changes }),
  };
}
