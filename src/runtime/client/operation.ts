import type { EventItem } from "./response/event-item.js";

/** How one operation goes over the wire. Whatever is left out takes the specification's default. */
export interface Operation {
  id: string;
  method: string;
  path: string;
  server?: string;
  /** Alternatives, each the schemes that are sent together. */
  security?: string[][];
  /** Parameters that are not in the default style of their location. */
  styles?: { [Location in Exclude<keyof Variables, "body">]?: { [name: string]: Serializer } };
  /** The path parameters whose slashes separate segments, each with its form: `**` or such as `shelves/*`. */
  segments?: { [name: string]: string };
  /** Throws for path values that must not be sent. An empty or dot segment is refused without it. */
  checkPath?: (operation: Operation, variables: Variables) => void;
  /** Writes `queryParams` as one value that is the whole query. */
  wholeQuery?: Serializer;
  /** The body's media type; `application/json` by default. */
  contentType?: string;
  /** Turns `variables.body` into what is sent; JSON by default. */
  encode?: Encoder;
  /** `application/json` by default. */
  accept?: string;
  /** The responses that are not JSON, by status, range or `default`. `any` is one with no known schema. */
  responses?: { [status: string]: "json" | "text" | "binary" | "any" };
  /** For a stream of whole server-sent events: how an item is made of one. */
  eventItem?: EventItem;
  /** Converts its dates and 64-bit integers. */
  codec?: Codec | undefined;
  /** Set where a call has asked for a media type that the operation's usual schema does not describe. */
  isAlternative?: boolean;
}

/** Converts dates and 64-bit integers between JSON and the app's types. Converting twice changes nothing. */
export interface Codec {
  /** A response's body. `json` is the text that it was parsed from, which alone has every digit. */
  read(value: unknown, json?: string, status?: number): unknown;
  /** Undoes `read`. An integer that no number can hold is a bigint. */
  write(value: unknown, status?: number): unknown;
  readVariables(variables: Variables, json?: string): Variables;
  writeVariables(variables: Variables): Variables;
  /** Any value with no date and no bigint left in it, as a query key needs it. */
  plain(value: unknown): unknown;
  /** Converts in place the data of a query that came through JSON: from a server's page, or from storage. */
  revive(query: { queryKey: readonly unknown[]; state: { data: unknown } }): void;
  queryOptions: { structuralSharing(before: unknown, after: unknown): unknown };
  /** Is added to the options of `fetch`, for an adapter that would parse JSON itself. */
  init: { hasInt64?: true };
}

export interface Encoder {
  (body: unknown, contentType: string): BodyInit;
  /** The Content-Type to send, where the body knows more than the spec. `isFromSpec` is false if the call set one. */
  contentTypeOf?: (body: unknown, contentType: string, isFromSpec: boolean) => string;
  /** Represents a body in a query key, where JSON would make different bodies look equal. */
  keyOf?: (body: unknown) => unknown;
}

/** Turns a parameter into its text on the wire. */
export type Serializer = (name: string, value: unknown, encode: (text: string) => string) => string;

/** `null` removes a header that the client sets. */
export type RequestHeaders = {
  [name: string]: string | number | bigint | boolean | null | undefined | object;
};

/** The `variables` of any operation, as the runtime sees them. */
export interface Variables {
  pathParams?: { [name: string]: unknown };
  queryParams?: { [name: string]: unknown };
  headers?: { [name: string]: unknown };
  cookies?: { [name: string]: unknown };
  body?: unknown;
}

/** A request as middleware sees it. It is plain data, so it can be copied and sent again. */
export interface ApiRequest extends RequestInit {
  url: string;
  method: string;
  headers: Headers;
}
