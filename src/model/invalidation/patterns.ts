// Reads as the path patterns of one write's rules: with that write's parameters, or else with wildcards.
import { orNone } from "../lists.js";
import { PATH_PARAMETER, type Route, withoutParameterNames } from "../resources/routes.js";
import type { Operation } from "../types.js";

/** A path with the write's parameters where it shares them, and `*` elsewhere. `last` replaces its last parameter. */
function toPattern(path: string, routes: Route[], write: Operation | undefined, last?: string): string {
  if (routes.length === 0) return path;
  const own = write?.path.match(PATH_PARAMETER) ?? [];
  const values = routes.map((route, at) =>
    route === write?.resource.parameterRoutes[at] ? own[at] : undefined,
  );
  if (last) values[routes.length - 1] = last;
  return path.replace(PATH_PARAMETER, () => values.shift() ?? "{}").replace(/[^/]*{}[^/]*/g, "*");
}

/** With no write, the pattern matches the read with any values in its path. */
export const patternOf = (read: Operation, write?: Operation, last?: string): string =>
  toPattern(read.path, read.resource.parameterRoutes, write, last);

export const hasWildcard = (pattern: string): boolean => pattern.split("/").includes("*");

/** Whether a pattern can match a read, for some values of the parameters. */
export function isReadAt(pattern: string, { path }: Operation): boolean {
  const segmentsOf = (text: string): string[] => withoutParameterNames(text).split("/").filter(Boolean);
  const [wanted, segments] = [segmentsOf(pattern), segmentsOf(path)];
  const isPrefix = wanted.at(-1) === "**";
  if (isPrefix) wanted.pop();
  const hasLength = isPrefix ? segments.length >= wanted.length : segments.length === wanted.length;
  return hasLength && wanted.every((each, at) => each === "*" || each === segments[at]);
}

/** Every read at or below a route on the write's own path. */
export function patternsBelow({ children, prefixes, reads }: Route, write: Operation): string[] {
  const subtrees = [...(children.size > 0 ? prefixes : [])].map(
    ([prefix, routes]) => `${toPattern(prefix, routes, write)}/**`,
  );
  return [
    ...subtrees.filter((pattern) => !hasWildcard(pattern)),
    ...reads.map((read) => patternOf(read, write)),
  ];
}

/** Sorted, and without those that another one covers. None gives `undefined`. */
export function simplifyPatterns(patterns: string[]): string[] | undefined {
  const prefixes = patterns.filter((pattern) => pattern.endsWith("/**"));
  const kept = [...new Set(patterns)].filter(
    (pattern) =>
      !prefixes.some((prefix) => prefix !== pattern && `${pattern}/`.startsWith(prefix.slice(0, -2))),
  );
  return orNone(kept.sort());
}
