import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { render } from "@testing-library/react";
import { type ReactNode, StrictMode, Suspense } from "react";
import { renderToString } from "react-dom/server";
import { buildModel } from "../../src/model/index.js";
import type { ModelOptions } from "../../src/model/options.js";
import { setSuspenseListener } from "../../src/runtime/react/index.js";
import { root } from "../support/aliases.js";

// These tests suspend under a plain <Suspense>, which the default listener warns about.
setSuspenseListener(() => {});

export const PETSTORE = `${root}examples/petstore/petstore.yaml`;

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: object) => ({ type: "array", items });

/** An object schema from `{ name: "string" }`, or from whole schemas. */
export const object = (fields: Record<string, string | object>, required?: string[]) => ({
  type: "object",
  required,
  properties: Object.fromEntries(
    Object.entries(fields).map(([name, type]) => [name, typeof type === "string" ? { type } : type]),
  ),
});

export interface Sketch {
  id?: string;
  returns?: object;
  takes?: object;
  as?: string;
  query?: Record<string, string | object>;
  headers?: string[];
  /** Put over the operation as it is. */
  more?: object;
  parameters?: object[];
}

/** A spec from `{ "GET /pets": sketch }`. */
export function specOf(operations: Record<string, Sketch>, schemas: object = {}) {
  const paths: any = {};
  for (const [
    key,
    { id, returns, takes, as = "application/json", query = {}, headers = [], more, parameters = [] },
  ] of Object.entries(operations)) {
    const [method, path] = key.split(" ") as [string, string];
    paths[path] ??= {};
    paths[path][method.toLowerCase()] = {
      operationId: id,
      parameters: [
        ...[...path.matchAll(/{(.+?)}/g)].map(([, name]) => ({
          name,
          in: "path",
          required: true,
          schema: { type: "string" },
        })),
        ...Object.entries(object(query).properties).map(([name, { description, ...schema }]: any) => ({
          name,
          in: "query",
          description,
          schema,
        })),
        ...parameters,
      ],
      requestBody: takes && { content: { [as]: { schema: takes } } },
      responses: {
        200: {
          description: "",
          headers: Object.fromEntries(headers.map((name) => [name, { schema: { type: "string" } }])),
          content: returns && { "application/json": { schema: returns } },
        },
      },
      ...more,
    };
  }
  const spec = { openapi: "3.1.0", info: { title: "Shop", version: "1" }, paths, components: { schemas } };
  return JSON.parse(JSON.stringify(spec));
}

export function modelOf(document: any, options: ModelOptions = {}) {
  const api = buildModel({ document, files: [] }, options, () => {});
  return (key: string) =>
    api.operations.find((operation) => operation.key === key) as (typeof api.operations)[0];
}

export interface Call {
  line: string;
  url: URL;
  body: any;
  headers: Headers;
}

/** Gives a generated client a `fetch` that never leaves the process. An answer is data, or a Response. */
export function answerWith(client: any, answer: (call: Call) => unknown) {
  const calls: Call[] = [];
  client.configure({
    baseUrl: "http://127.0.0.1",
    async fetch(address: string, init: RequestInit) {
      const url = new URL(address);
      const body =
        /^[[{]/.test(init.body as string) && typeof init.body === "string"
          ? JSON.parse(init.body)
          : init.body;
      const call = {
        line: `${init.method} ${url.pathname}${url.search}`,
        url,
        body,
        headers: init.headers as Headers,
      };
      calls.push(call);
      const result = await answer(call);
      return result instanceof Response ? result : Response.json(result ?? null);
    },
  });
  return { calls, lines: () => calls.map(({ line }) => line) };
}

export const refusal = (status: number) => Response.json({ message: "No." }, { status });

/** The answer of a stub that saves nothing. After any other success, an edit would notice that and reject. */
export const accepted = () => new Response(null, { status: 202 });

export function deferred<T = void>() {
  let resolve!: (value: T) => void;
  const promise = new Promise<T>((done) => {
    resolve = done;
  });
  return { promise, resolve };
}

export const newQueryClient = () =>
  new QueryClient({ defaultOptions: { queries: { staleTime: 60_000, retry: false } } });

/** Renders under StrictMode, and counts how often the fallback came on screen. */
export function mount(view: ReactNode, queryClient = newQueryClient()) {
  const fallbacks = new Set<Element>();
  const wrapper = ({ children }: { children: ReactNode }) => (
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <Suspense fallback={<i ref={(element) => void (element && fallbacks.add(element))} />}>
          {children}
        </Suspense>
      </QueryClientProvider>
    </StrictMode>
  );
  return { ...render(view, { wrapper }), queryClient, fallbacks };
}

const Probe = ({ useHook, onResult }: any) => void onResult(useHook());

/** What a hook returns on one render that needs no DOM. Its queries must be loaded. */
export function hookResult(useHook: () => any, queryClient: QueryClient, Provider = QueryClientProvider) {
  const results: any[] = [];
  renderToString(
    <Provider client={queryClient}>
      <Probe useHook={useHook} onResult={(result: unknown) => results.push(result)} />
    </Provider>,
  );
  return results[0];
}
