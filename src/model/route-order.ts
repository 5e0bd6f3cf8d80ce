import type { Operation } from "./types.js";

/** A digit for each segment: 0 if it is fixed, 1 if partly (`{id}:search`), 2 if it is all one value. */
function specificity({ path, parameters }: Operation): string {
  const [route = "", query] = path.split("?");
  const digits = route
    .split("/")
    .map((segment) => (!segment.includes("{") ? 0 : /^{[^}]*}$/.test(segment) ? 2 : 1));
  // Of two partly fixed routes, the one with more fixed text is the narrower.
  const fixedLength = route.replace(/{[^}]*}/g, "").length;
  const length = String(99_999 - fixedLength);
  // A value of any depth could swallow what another route spells out, so those go last, by their fixed text alone.
  const isOpen = parameters.some(({ segments }) => segments?.includes("**"));
  return isOpen ? `open ${length}` : `${digits.join("")} ${query ? 0 : 1} ${length}`;
}

/** Operations in the order in which to try their paths, so that `/users/me` comes before `/users/{id}`. */
export function bySpecificity(operations: Operation[]): Operation[] {
  return operations
    .map((operation) => ({ operation, rank: specificity(operation) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : Number(a.rank > b.rank)))
    .map(({ operation }) => operation);
}
