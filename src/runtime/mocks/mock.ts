import { type HttpHandler, http } from "msw";
import type { AnyFetcher, Fetcher } from "../client/fetcher.js";
import { getOwn } from "../client/request/serialize.js";
import { MOCK_HEADER } from "../client/response/mock-header.js";
import { JSON_TYPE } from "../client/response/read-response.js";
import type { Variables } from "../client/types.js";
import { errorResponse } from "./errors.js";
import { asOnlyPage } from "./only-page.js";
import { respond } from "./respond.js";
import { matchRoute } from "./route.js";
import { isStream, type MockDetails, sampleOf } from "./sample.js";
import { readBody, readParameters } from "./variables.js";

type Part<V, Key extends string> = Key extends keyof V ? NonNullable<V[Key]> : undefined;

/** A stream's mock takes its items as a list or as they come. */
type MockData<D> = D extends AsyncIterable<infer Item> ? Iterable<Item> | AsyncIterable<Item> : D;

export interface MockRequest<V, D> {
  request: Request;
  pathParams: Part<V, "pathParams">;
  queryParams: Part<V, "queryParams">;
  body: Part<V, "body">;
  /** The default data, to start from. */
  data: D extends AsyncIterable<infer Item> ? Item[] : D;
}

export type MockResolver<V, D> = (
  request: MockRequest<V, D>,
) => MockData<D> | Response | Promise<MockData<D> | Response>;

export interface MockOptions {
  /** With a status that is not 2xx, the response is `body`, or else the error that the spec declares. */
  status?: number;
  body?: unknown;
  headers?: HeadersInit;
  /** In milliseconds. `"infinite"` never answers, which keeps a skeleton on screen. */
  delay?: number | "infinite";
  /** Answers one request, and leaves the next to other handlers. */
  once?: boolean;
  /** The server to answer for; by default the one that the client uses at the time of the request. */
  baseUrl?: string;
}

/** Makes an MSW handler for one operation. */
export interface Mock<V, D> {
  (answer?: MockData<D> | MockResolver<V, D>, options?: MockOptions): HttpHandler;
  (options: MockOptions): HttpHandler;
}

/** What a fake back end needs of a mock. */
export interface MockSource {
  readonly fetcher: AnyFetcher;
  readonly details: MockDetails;
}

export type Handlers = HttpHandler[];

const OPTIONS = new Set(["status", "body", "headers", "delay", "once", "baseUrl"]);

/** Data may have a `status` or `body` too. It counts as options only with an HTTP status or an option that data lacks. */
function isOptions(value: unknown, details: MockDetails): value is MockOptions {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const keys = Object.keys(value);
  if (keys.length === 0 || !keys.every((key) => OPTIONS.has(key))) return false;
  const { status } = value as MockOptions;
  if (status !== undefined) return typeof status === "number" && status >= 200 && status < 600;
  return keys.some((key) => !(key in Object(sampleOf(details))));
}

/** @internal */
export function createMock<V, D, E>(
  typed: Fetcher<V, D, E>,
  described: MockDetails,
): Mock<V, D> & MockSource {
  const fetcher = typed as unknown as AnyFetcher;
  const { method, styles, codec, eventItem } = fetcher.operation;
  const details = { ...described, codec, eventItem };
  const read = (value: unknown): unknown => codec?.read(value) ?? value;
  const asRead = (data: unknown): unknown =>
    isStream(details) && Array.isArray(data) ? data.map(read) : read(data);
  const mock = (first?: unknown, second?: MockOptions): HttpHandler => {
    const [answer, options = {}] =
      !second && isOptions(first, details) ? [undefined, first] : [first, second];
    const { status = details.status ?? 200, headers, delay, once, baseUrl } = options;
    const route = (request: Request): ReturnType<typeof matchRoute> =>
      request.method === method ? matchRoute(fetcher, new URL(request.url), baseUrl) : undefined;

    const variablesOf = async (request: Request): Promise<Variables> => {
      const isJoined = (name: string): boolean => !!getOwn(styles?.queryParams, name);
      const variables = {
        pathParams: readParameters(route(request) ?? [], details.parameters, () => true),
        queryParams: readParameters(new URL(request.url).searchParams, details.parameters, isJoined),
        body: await readBody(request),
      };
      if (!codec) return variables;
      const isJson = JSON_TYPE.test(request.headers.get("content-type") ?? "");
      return codec.readVariables(variables, isJson ? await request.clone().text() : undefined);
    };

    const resolve = async (request: Request): Promise<Response> => {
      if (delay) await new Promise((done) => delay !== "infinite" && setTimeout(done, delay));
      if (status >= 300)
        return options.body === undefined
          ? errorResponse(details, status, headers)
          : respond(options.body, { codec }, status, headers);
      const body = details.paging?.in === "body" ? await readBody(request) : undefined;
      const sample = (): unknown => asOnlyPage(sampleOf(details), details, request, body);
      const data: unknown =
        typeof answer === "function"
          ? await answer({ request, ...(await variablesOf(request)), data: asRead(sample()) })
          : answer === undefined
            ? (options.body ?? sample())
            : answer;
      if (data instanceof Response) return data;
      const response = respond(data, details, status, headers);
      if (method === "PUT" || method === "PATCH") response.headers.set(MOCK_HEADER, "1");
      return response;
    };
    return http.all(
      ({ request }) => route(request) !== undefined,
      ({ request }) => resolve(request),
      { once },
    );
  };
  return Object.assign(mock, { fetcher, details });
}

/** Takes a function, so that a bundler can drop every mock when `handlers` is not used. @internal */
export const createHandlers = (list: () => HttpHandler[]): HttpHandler[] => list();
