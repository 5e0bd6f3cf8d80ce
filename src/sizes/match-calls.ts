// Finds each recorded call's operation. An app may reach its API through a proxy, so the spec's server is only a hint.

import { groupBy } from "../model/lists.js";
import { PATH_PARAMETER } from "../model/resources/routes.js";
import { bySpecificity } from "../model/route-order.js";
import { fieldNamesOf, kindOf } from "../model/schema/fields.js";
import { flatten } from "../model/schema/flatten.js";
import type { Schema } from "../model/schema/types.js";
import type { ApiModel, Operation } from "../model/types.js";
import { isObject } from "../spec/types.js";
import { parseOrUndefined, type RecordedCall } from "./har.js";

const MAX_BASE_SEGMENTS = 10;

interface Route {
  operation: Operation;
  pattern: RegExp;
  /** The query that a few specs make part of a path. */
  fixedQuery: [name: string, value: string][];
  /** Where the spec says that it is served. A relative server has an origin that no call has. */
  server: URL | undefined;
}

/** One reading of a URL. `base` is what stands before the operation's path, with the origin. */
interface Candidate {
  base: string;
  operation: Operation;
  /** The origin of the operation's server in the spec. */
  serverOrigin: string | undefined;
  hasServerOrigin: boolean;
  hasServerPath: boolean;
}

function routeOf(operation: Operation, baseUrl: string): Route {
  const [path = "", query = ""] = operation.path.split("?");
  const server = operation.server ?? baseUrl;
  const spansSegments = (key: string): boolean =>
    operation.parameters.some((parameter) => parameter.key === key && parameter.segments);
  const parts = path
    .replace(/\/$/, "")
    .split(/{([^}]+)}/)
    .map((part, at) => {
      if (at % 2 === 1) return spansSegments(part) ? ".+" : "[^/]+";
      return decodePath(part).replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
    });
  return {
    operation,
    pattern: new RegExp(`^${parts.join("")}/?$`),
    fixedQuery: [...new URLSearchParams(query)],
    server: URL.canParse(server, "file:///") ? new URL(server, "file:///") : undefined,
  };
}

function decodePath(path: string): string {
  try {
    // An encoded slash stays encoded.
    return decodeURI(path).replace(/%3A/gi, ":");
  } catch {
    return path;
  }
}

/** Whether data may be of a schema, by its outermost keys. A response may lack some of them, and have others. */
function mayBeOf(schema: Schema, data: unknown): boolean {
  const flat = flatten(schema);
  if (data == null) return true;
  if (flat.kind === "array") return Array.isArray(data) && mayBeOf(flat.items, data[0]);
  const declared = kindOf({ schema }) === "object" ? fieldNamesOf(schema) : [];
  if (declared.length === 0) return true;
  if (!isObject(data)) return false;
  const shared = declared.filter((name) => Object.hasOwn(data, name)).length;
  return shared * 2 >= Math.min(declared.length, Object.keys(data).length);
}

/** The most specific operation under each base that has one, if the response may be its own; shortest base first. */
function candidatesOf({ method, url, body }: RecordedCall, routes: Route[]): Candidate[] {
  const possible = routes.filter(
    ({ operation, fixedQuery }) =>
      operation.method === method &&
      fixedQuery.every(([name, value]) =>
        url.searchParams.has(name, value.includes("{") ? undefined : value),
      ),
  );
  const path = decodePath(url.pathname);
  const data = parseOrUndefined(body);
  return [...path.matchAll(/\//g)].slice(0, MAX_BASE_SEGMENTS + 1).flatMap(({ index }) => {
    const rest = path.slice(index);
    const { operation, server } = possible.find(({ pattern }) => pattern.test(rest)) ?? {};
    if (!operation || !mayBeOf(operation.data, data)) return [];
    const basePath = path.slice(0, index);
    return {
      base: `${url.origin}${basePath}/`,
      operation,
      serverOrigin: server?.origin,
      hasServerOrigin: url.origin === server?.origin,
      hasServerPath: basePath !== "" && basePath === server?.pathname,
    };
  });
}

/**
 * The bases that the API is served under, each with its weight: the number of operations that it explains, and more than
 * any such number if it has the path of the spec's server. Where one starts with another, as `/api/` and `/api/owners/7/`
 * do, only the heavier one counts, or else the shorter.
 */
function weighBases(candidates: Candidate[]): Map<string, number> {
  const all = new Map<string, number>();
  for (const [base, ofBase] of groupBy(candidates, ({ base }) => base)) {
    // A path such as `/{id}` fits every URL, and so is no evidence.
    const telling = ofBase.filter(({ operation }) => /[^/]/.test(operation.path.replace(PATH_PARAMETER, "")));
    const bonus = ofBase.some(({ hasServerPath }) => hasServerPath) ? candidates.length : 0;
    all.set(base, new Set(telling.map(({ operation }) => operation)).size + bonus);
  }
  const kept = new Map(all);
  for (const [base, weight] of all) {
    for (const { index } of base.slice(0, -1).matchAll(/\//g)) {
      const shorter = base.slice(0, index + 1);
      const otherWeight = all.get(shorter);
      if (otherWeight !== undefined) kept.delete(otherWeight >= weight ? base : shorter);
    }
  }
  return kept;
}

/** The operation of each call, in their order. */
export function matchCalls(calls: RecordedCall[], api: ApiModel): (Operation | undefined)[] {
  const routes = bySpecificity(api.operations).map((operation) => routeOf(operation, api.baseUrl));
  const all = calls.map((call) => candidatesOf(call, routes));
  // Once the spec's own server has answered, other origins are other APIs. Until then, one may be a proxy for it.
  const seen = new Set(all.flat().flatMap((each) => (each.hasServerOrigin ? each.serverOrigin : [])));
  const candidates = all.map((ofCall) =>
    ofCall.filter((each) => each.hasServerOrigin || !seen.has(each.serverOrigin)),
  );
  const weights = weighBases(candidates.flat());
  const weightOf = ({ base }: Candidate): number => weights.get(base) ?? 0;
  const chosen = candidates.map((ofCall) => ofCall.find(({ base }) => weights.has(base)));
  // An operation that was seen under several bases counts only under the heaviest.
  const heaviest = new Map<Operation, number>();
  for (const each of chosen)
    if (each) heaviest.set(each.operation, Math.max(heaviest.get(each.operation) ?? 0, weightOf(each)));
  return chosen.map((each) =>
    each && weightOf(each) === heaviest.get(each.operation) ? each.operation : undefined,
  );
}
