// The status and headers that came with a query's data, and their way from a server to a browser.
import type { Query, QueryClient, QueryState } from "@tanstack/react-query";
import { lastResponses } from "./query-fetch.js";

/** What `useResponse` returns. */
export interface ResponseInfo {
  status: number;
  headers: Headers;
}

/** Part of a query's state, all of which TanStack dehydrates. `at` is the `dataUpdatedAt` that it belongs to. */
interface ExposedResponse {
  version: 1;
  at: number;
  status: number;
  headers: [name: string, value: string][];
}

type State = QueryState & { response?: ExposedResponse };

const infos = /* @__PURE__ */ new WeakMap<object, ResponseInfo>();

/** Memoised, because `useSyncExternalStore` needs a stable snapshot. It leaves the response's data out. */
function toResponseInfo(source: { status: number; headers: HeadersInit }): ResponseInfo {
  const info = infos.get(source) ?? { status: source.status, headers: new Headers(source.headers) };
  infos.set(source, info);
  return info;
}

/** A query's last response. `isExposedOnly` limits it to what was dehydrated, so that hydration matches the server. */
export function responseOf(query: Query | undefined, isExposedOnly = false): ResponseInfo | undefined {
  if (query?.state.data === undefined) return undefined;
  const { response, dataUpdatedAt } = query.state as State;
  const exposed = response?.version === 1 ? response : undefined;
  const isNewest = isExposedOnly || exposed?.at === dataUpdatedAt;
  const source = isNewest ? exposed : (lastResponses.get(query) ?? exposed);
  return source && toResponseInfo(source);
}

/** Lets `dehydrate` take along the status and the named headers of all that has been fetched so far. */
export function exposeResponses(queryClient: QueryClient, headers: readonly string[]): void {
  const names = headers.map((name) => name.toLowerCase());
  if (names.some((name) => name.startsWith("set-cookie")))
    throw new TypeError("Set-Cookie cannot be exposed: it would be written into the page");
  for (const query of queryClient.getQueryCache().getAll()) {
    const last = lastResponses.get(query);
    if (!last) continue;
    const response: ExposedResponse = {
      version: 1,
      at: query.state.dataUpdatedAt,
      status: last.status,
      headers: [...last.headers].filter(([name]) => names.includes(name)),
    };
    query.setState({ response } as Partial<State>);
  }
}
