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
  /** The prefix that an API key's description asks for. It is added only to a key that has none. */
  describedPrefix?: string;
}

export interface Security {
  /** Whether a scheme puts its credential into this parameter, which must then stay out of the cache. */
  isCredential(name: string, location: SecurityScheme["in"]): boolean;
  /** Takes the API keys of one URL out of another, as a redirect often repeats the query. */
  dropRepeatedKeys(from: URL, to: URL): void;
  /** Adds credentials to a copy of the request. */
  authorize(request: ApiRequest, operation: Operation, auth: ClientConfig["auth"]): Awaitable<ApiRequest>;
}

/** A whole body of text, such as CSV. It reads as a string, and a call takes a file for it too. */
export type TextBody = string & { readonly "~orFile"?: true };

/** A value as a call takes it. A call changes nothing, so its arrays may be `readonly`. A `Date` may be ISO text. */
export type Sendable<T> = SendableWithin<T, []>;

type SentWhole = Blob | ArrayBuffer | ArrayBufferView | Date | CallableFunction;

type SendableWithin<T, Tuples extends unknown[]> = T extends SentWhole
  ? T | (T extends Date ? string : never)
  : T extends (infer Item)[]
    ? Item[] extends T
      ? readonly Sendable<Item>[]
      : SendableTuple<T, Tuples>
    : T extends string
      ? "~orFile" extends keyof T
        ? string | Blob
        : T
      : T extends object
        ? { [Key in keyof T]: Sendable<T[Key]> }
        : T;

/**
 * The compiler expands a tuple's items at once, so a recursive one needs a depth limit: `Around` counts the tuples
 * around this one. An array with fields of its own stays as it is, or each of its methods would be mapped too.
 */
type SendableTuple<T, Around extends unknown[]> = Around["length"] extends 5
  ? T
  : keyof T extends keyof unknown[] | `${number}`
    ? { readonly [Index in keyof T]: SendableWithin<T[Index], [...Around, unknown]> }
    : T;

/** `Sendable<V>`, written so that an editor shows the name of `V` and not its fields. */
export type VariablesArgument<V> = Sendable<V> extends V ? V : SendableVariables<V>;

type SendableVariables<V> = { [Part in keyof V]: Sendable<V[Part]> };

/** An argument list that starts with `variables`, which may be left out when nothing in it is required. */
export type WithVariables<V, Rest extends unknown[] = []> =
  Record<never, never> extends V
    ? [variables?: VariablesArgument<V>, ...Rest]
    : [variables: VariablesArgument<V>, ...Rest];

/** The second argument of a fetcher: `fetch`'s own options, and a few more. */
export interface FetchOptions extends Omit<RequestInit, "method" | "body" | "headers" | "signal"> {
  signal?: AbortSignal | null | undefined;
  /** Sends this call through another client, such as one made for a single server request. */
  client?: Client<never> | undefined;
  /** Sees the response before its body is read. */
  onResponse?: (response: Response) => void;
}
