// Which operations of an API work on the same rows.
import { groupBy } from "../lists.js";
import { type Route, withoutParameterNames } from "../resources/routes.js";
import { stemOf } from "../resources/vocabulary.js";
import type { Operation } from "../types.js";

export interface Member {
  operation: Operation;
  /** The collection as the operation's own path has it, and whether the path goes on to one item. */
  route: Route;
  path: string;
  isOnItem: boolean;
}

/** The first member stands at the collection's own path. */
export interface Group {
  members: [Member, ...Member[]];
  isSingle: boolean;
}

const isServed = ({ kind, method, successes }: Operation): boolean =>
  /^(GET|POST|PUT|PATCH|DELETE)$/.test(method) &&
  kind !== "stream" &&
  successes.every(({ content }) => !content || content.format === "json");

function toMember(operation: Operation, isOnItem: boolean): Member {
  const { route, steps } = operation.resource;
  const path = `/${(isOnItem ? steps.slice(0, -1) : steps).join("/")}`;
  return { operation, route: isOnItem ? (route.parent as Route) : route, path, isOnItem };
}

/** `/repos/{owner}/{repo}` is no row of a collection at `/repos/{owner}`. */
const isOnRow = ({ resource: { target, route } }: Operation): boolean =>
  target === "item" && route.name === "{}" && !route.parent?.isItem;

const isOnRows = ({ isOnItem, operation: { resource } }: Member): boolean =>
  isOnItem || resource.target === "collection" || resource.target === "command";

const isListing = ({ operation }: Member): boolean => operation.resource.action === "list";
const isWrite = ({ operation }: Member): boolean => operation.kind === "write";

const byPath = (members: Member[]): Group["members"][] =>
  [...groupBy(members, ({ path }) => withoutParameterNames(path)).values()] as Group["members"][];

const stemAt = (path: string, step: number): string =>
  stemOf(withoutParameterNames(path).split("/").at(step) ?? "");

const schemaNamesIn = (members: Member[]): string[] =>
  members.flatMap(({ operation }) => (operation.kind === "read" ? operation.resource.schemaNames : []));

/** The top-level collection whose rows a view or a nested path shows: `/pets/search`, `/owners/{id}/pets`. */
function findTopLevel(members: Group["members"], topLevel: Map<string, Member[]>): Member[] | undefined {
  const [{ route, path }] = members;
  const names = schemaNamesIn(members);
  const isNested = path.includes("{");
  const isView = !isNested && !route.item && members.every(isListing);
  const keys = isView ? [stemAt(path, -2), ...names] : isNested ? [stemAt(path, -1)] : [];
  const isPlural =
    members.some((each) => each.isOnItem || isListing(each)) ||
    (route.reads.length === 0 && route.name.endsWith("s"));
  return (isPlural ? keys : [])
    .map((key) => topLevel.get(key))
    .find((others) => {
      if (!others || others === members) return false;
      const theirs = schemaNamesIn(others);
      // Rows with no named schema go by the paths alone.
      return names.length === 0 || theirs.length === 0 || names.some((name) => theirs.includes(name));
    });
}

export function groupOperations(operations: Operation[]): Group[] {
  const members = operations.filter(isServed).map((operation) => toMember(operation, isOnRow(operation)));
  const candidates = byPath(members.filter(isOnRows));
  const topLevel = new Map<string, Member[]>();
  for (const group of candidates) {
    const [{ route, path }] = group;
    const isCollection =
      group.some((each) => each.isOnItem || isWrite(each)) && (route.item || group.some(isListing));
    if (path.includes("{") || !isCollection) continue;
    for (const name of [stemAt(path, -1), ...schemaNamesIn(group)])
      if (!topLevel.has(name)) topLevel.set(name, group);
  }
  const own = candidates.filter((group) => !findTopLevel(group, topLevel)?.push(...group));

  // With no list and no create, nothing tells which ids exist, so each item is a single value, as `/settings` is.
  const hasRows = (group: Member[]): boolean =>
    group.some((each) => isListing(each) || (!each.isOnItem && each.operation.method === "POST"));
  const singles = [
    ...members.filter((each) => !isOnRows(each)),
    ...own.filter((group) => !hasRows(group)).flat(),
  ];
  return [
    ...own.filter(hasRows).map((members) => ({ members, isSingle: false })),
    // A value that nothing writes needs no state.
    ...byPath(singles.map(({ operation }) => toMember(operation, false)))
      .filter((group) => group.some(isWrite))
      .map((members) => ({ members, isSingle: true })),
  ];
}
