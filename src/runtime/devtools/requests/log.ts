import type { Mutation, Query, QueryCache, QueryClient, QueryKey } from "@tanstack/react-query";
import type { KeyDetails } from "../../query/key.js";
import { lastResponses } from "../../query/query-fetch.js";
import { notify } from "../../react/tracker/inspected.js";

/** A request could start only when another had ended. */
export interface Wait {
  operation: string;
  /** Its variables came from the other's data. */
  wasNeeded: boolean;
}

/** One fetch of a query, with its retries, or one write. */
export interface LoggedRequest {
  id: number;
  name: string;
  /** Its path and query parameters. */
  detail: string;
  start: number;
  end?: number;
  /** `earlier` had ended before the devtools loaded, so its times are not known. */
  outcome: "pending" | "done" | "failed" | "cancelled" | "earlier";
  wait?: Wait | undefined;
}

const MAX_REQUESTS = 100;

export const requests: LoggedRequest[] = [];
/** The query caches that the devtools have come across. */
export const caches: Set<QueryCache> = /* @__PURE__ */ new Set();
const running = /* @__PURE__ */ new WeakMap<object, LoggedRequest>();
let nextId = 0;
/** The query whose hook is rendering, and what it had to wait for. */
let upcoming: { hash: string; wait: Wait | undefined } | undefined;

export function expectRequest(hash: string, wait: Wait | undefined): void {
  upcoming = { hash, wait };
  queueMicrotask(() => {
    upcoming = undefined;
  });
}

/** The operation in a generated key. */
export function operationOf(key: QueryKey): string | undefined {
  const operation = (key.at(-1) as Partial<KeyDetails> | null | undefined)?.operation;
  return typeof operation === "string" ? operation : undefined;
}

function describe(key: QueryKey): Pick<LoggedRequest, "name" | "detail"> {
  const name = operationOf(key);
  if (!name) return { name: key.filter((part) => typeof part !== "object").join(" ") || "query", detail: "" };
  const query = Object.entries((key.at(-1) as KeyDetails).queryParams ?? {})
    .map(([param, value]) => `${param}=${typeof value === "object" ? JSON.stringify(value) : value}`)
    .join("&");
  return { name, detail: `/${key.slice(1, -1).join("/")}${query && `?${query}`}` };
}

function begin(owner: object, request: Pick<LoggedRequest, "name" | "detail" | "wait">): void {
  finish(owner, "cancelled");
  const logged: LoggedRequest = { ...request, id: nextId++, start: performance.now(), outcome: "pending" };
  running.set(owner, logged);
  if (requests.push(logged) > MAX_REQUESTS) requests.shift();
  // Later, as a request may start during a render.
  queueMicrotask(notify);
}

function finish(owner: object, outcome: LoggedRequest["outcome"]): void {
  const logged = running.get(owner);
  if (!logged) return;
  running.delete(owner);
  Object.assign(logged, { end: performance.now(), outcome });
  queueMicrotask(notify);
}

function beginQuery(query: Query): void {
  const wait = upcoming?.hash === query.queryHash ? upcoming.wait : undefined;
  begin(query, { ...describe(query.queryKey), wait });
}

function followWrite(mutation: Mutation): void {
  const { status } = mutation.state;
  if (status === "success" || status === "error") finish(mutation, status === "error" ? "failed" : "done");
  else if (status === "pending" && !running.has(mutation))
    begin(mutation, { name: `${mutation.options.mutationKey?.at(-1) ?? "mutation"}`, detail: "write" });
}

/** Logs a client's requests. In hydration, a skeleton may send one before React reaches the devtools. */
export function watchRequests(client: QueryClient): void {
  const cache = client.getQueryCache();
  if (caches.has(cache)) return;
  caches.add(cache);
  for (const query of cache.getAll()) {
    const isIdle = query.state.fetchStatus === "idle";
    if (!isIdle || lastResponses.has(query)) beginQuery(query);
    if (isIdle) finish(query, "earlier");
  }
  cache.subscribe((event) => {
    const { query } = event;
    if (event.type === "removed") finish(query, "cancelled");
    if (event.type !== "updated") return;
    const { type } = event.action;
    if (type === "fetch") beginQuery(query);
    else if (query.state.fetchStatus === "idle")
      finish(query, type === "success" ? "done" : query.state.status === "error" ? "failed" : "cancelled");
  });
  client.getMutationCache().subscribe(({ mutation }) => mutation && followWrite(mutation as Mutation));
}
