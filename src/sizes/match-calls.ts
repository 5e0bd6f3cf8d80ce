// Finds each recorded call's operation. The origin and base path are not known, so the calls themselves must tell.
import { PATH_PARAMETER } from "../model/resources/routes.js";
import { bySpecificity } from "../model/route-order.js";
import type { Operation } from "../model/types.js";
import type { RecordedCall } from "./har.js";

const MAX_BASE_SEGMENTS = 10;

interface Route {
  operation: Operation;
  pattern: RegExp;
  /** The query that a few specs make part of a path. */
  fixedQuery: [name: string, value: string][];
}

/** One reading of a URL. `base` is what stands before the operation's path, with the origin. */
interface Candidate {
  base: string;
  operation: Operation;
}

function routeOf(operation: Operation): Route {
  const [path = "", query = ""] = operation.path.split("?");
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

/** The most specific operation under each base that has one, shortest base first. */
function candidatesOf({ method, url }: RecordedCall, routes: Route[]): Candidate[] {
  const possible = routes.filter(
    ({ operation, fixedQuery }) =>
      operation.method === method &&
      fixedQuery.every(([name, value]) =>
        url.searchParams.has(name, value.includes("{") ? undefined : value),
      ),
  );
  const path = decodePath(url.pathname);
  return [...path.matchAll(/\//g)].slice(0, MAX_BASE_SEGMENTS + 1).flatMap(({ index }) => {
    const rest = path.slice(index);
    const route = possible.find(({ pattern }) => pattern.test(rest));
    return route ? { base: `${url.origin}${path.slice(0, index)}/`, operation: route.operation } : [];
  });
}

/**
 * The bases that the API is served under. Where one starts with another, as `/api/` and `/api/owners/7/` do, only
 * the one that explains more operations counts, or else the shorter.
 */
function chooseBases(candidates: Candidate[]): Set<string> {
  const explained = new Map<string, Set<Operation>>();
  for (const { base, operation } of candidates) {
    const operations = explained.get(base) ?? new Set();
    // A path such as `/{id}` fits every URL, and so is no evidence.
    if (/[^/]/.test(operation.path.replace(PATH_PARAMETER, ""))) operations.add(operation);
    explained.set(base, operations);
  }
  const bases = new Set(explained.keys());
  for (const [base, operations] of explained) {
    for (const { index } of base.slice(0, -1).matchAll(/\//g)) {
      const shorter = base.slice(0, index + 1);
      const others = explained.get(shorter);
      if (others) bases.delete(others.size >= operations.size ? base : shorter);
    }
  }
  return bases;
}

/** The operation of each call, in their order. */
export function matchCalls(calls: RecordedCall[], operations: Operation[]): (Operation | undefined)[] {
  const routes = bySpecificity(operations).map(routeOf);
  const candidates = calls.map((call) => candidatesOf(call, routes));
  const bases = chooseBases(candidates.flat());
  return candidates.map((ofCall) => ofCall.find(({ base }) => bases.has(base))?.operation);
}
