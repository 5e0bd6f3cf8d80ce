import type { ClientConfig } from "../client.js";
import type { Api, ApiRequest, Operation, Serializer, Variables } from "../types.js";
import { definedEntries, flatForm, getOwn, joinPairs, simple } from "./serialize.js";

/** The parts of a request that most reads lack. They are passed in, so that such a read does not bundle them. */
export interface RequestWriters {
  writeQuery?(operation: Operation, variables: Variables): string;
  writeContentType?(operation: Operation, variables: Variables, headers: Headers): void;
  writeBody?(operation: Operation, variables: Variables, headers: Headers): BodyInit | undefined;
  writeCookies?(operation: Operation, variables: Variables, headers: Headers): void;
}

export const PATH_PARAMETER = /{([^}]+)}/g;

export const pathParamNamesOf = (path: string): string[] =>
  [...path.matchAll(PATH_PARAMETER)].map(([, name]) => name as string);

/** The segments of an operation's path, with its values filled in and encoded. `spanning` values keep their slashes. */
export function pathSegments(
  { path, styles }: Operation,
  { pathParams }: Variables,
  spanning?: Operation["segments"],
): string[] {
  const fill = (_match: string, name: string): string => {
    const text = (getOwn(styles?.pathParams, name) ?? simple)(
      name,
      getOwn(pathParams, name) ?? "",
      encodeURIComponent,
    );
    return getOwn(spanning, name) ? text.replace(/%2F/g, "/") : text;
  };
  return path.split("/").map((segment) => segment.replace(PATH_PARAMETER, fill));
}

/** The server that an operation goes to, with no trailing slash. */
export function serverOf(
  api: Api,
  operation: Operation,
  { baseUrl }: ClientConfig,
  variables: Variables = {},
): string {
  const server = operation.server ?? api.baseUrl;
  return (
    typeof baseUrl === "function" ? baseUrl(server, operation, variables) : (baseUrl ?? server)
  ).replace(/\/+$/, "");
}

export const withQuery = (url: string, query: string): string =>
  query ? url + (url.includes("?") ? "&" : "?") + query : url;

/** Replaces the error of `Headers`, whose message quotes the invalid value, which may be a credential. */
export function setHeader(headers: Headers, name: string, value: string): void {
  try {
    headers.set(name, value);
  } catch {
    throw new TypeError(`The header ${name} has a character that cannot be sent`);
  }
}

export const serializeQuery = (
  { styles }: Operation,
  { queryParams }: Variables,
  defaultStyle: Serializer = flatForm,
): string =>
  joinPairs(
    definedEntries(queryParams).map(([name, value]) =>
      (getOwn(styles?.queryParams, name) ?? defaultStyle)(name, value, encodeURIComponent),
    ),
  );

export function buildUrl(
  server: string,
  operation: Operation,
  variables: Variables,
  { writeQuery = serializeQuery }: RequestWriters,
): string {
  operation.checkPath?.(operation, variables);
  const template = operation.path.split("/");
  const segments = pathSegments(operation, variables, operation.segments);
  for (const [index, segment] of segments.entries()) {
    // URL parsers resolve dot segments even when they are percent-encoded, so no spelling is safe.
    if (segment !== template[index] && /^$|^\/|\/\/|(^|\/)\.\.?(\/|$)/.test(segment)) {
      throw new TypeError(
        `${operation.id}: ${template[index]} cannot be "${segment}", which leads to another path`,
      );
    }
  }
  return withQuery(server + segments.join("/"), writeQuery(operation, variables));
}

/** Everything but the credentials, which are added after the middleware. */
export function buildRequest(
  api: Api,
  operation: Operation,
  given: Variables,
  config: ClientConfig,
  clientHeaders: object | undefined,
  writers: RequestWriters,
): ApiRequest {
  const { method, accept = "application/json", styles, codec } = operation;
  const variables = codec?.writeVariables(given) ?? given;
  const url = buildUrl(serverOf(api, operation, config, given), operation, variables, writers);
  const headers = new Headers({ accept });
  const setHeaders = (layer: object = {}): void => {
    for (const [name, value] of Symbol.iterator in layer ? (layer as Headers) : Object.entries(layer)) {
      if (value === null) headers.delete(name);
      else if (value !== undefined)
        setHeader(headers, name, (getOwn(styles?.headers, name) ?? simple)(name, value, String));
    }
  };

  setHeaders(clientHeaders);
  headers.delete("content-type");
  writers.writeContentType?.(operation, variables, headers);
  setHeaders(variables.headers);
  const body = writers.writeBody?.(operation, variables, headers);
  writers.writeCookies?.(operation, variables, headers);
  return { url, method, headers, body, credentials: config.credentials, ...codec?.init };
}
