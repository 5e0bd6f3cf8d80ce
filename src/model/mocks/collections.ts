// Groups the operations that read and write the same rows.
import { groupBy } from "../lists.js";
import { type Route, withoutParameterNames } from "../resources/routes.js";
import { stemOf } from "../resources/vocabulary.js";
import type { Operation } from "../types.js";

export interface Member {
  operation: Operation;
  /** The collection's route in this operation's path. With `isOnItem`, the path goes on to an item's id. */
  route: Route;
  path: string;
  isOnItem: boolean;
}

/** The operations of one collection, or of a single value such as `/settings`. The first has the collection's own path. */
export interface Group {
  members: [Member, ...Member[]];
  isSingle: boolean;
}

const canBeStateful = ({ kind, method, successes }: Operation): boolean =>
  /^(GET|POST|PUT|PATCH|DELETE)$/.test(method) &&
  kind !== "stream" &&
  successes.every(({ content }) => !content || content.format === "json");

function toMember(operation: Operation, isOnItem: boolean): Member {
  const { route, steps } = operation.resource;
  const path = `/${(isOnItem ? steps.slice(0, -1) : steps).join("/")}`;
  return { operation, route: isOnItem ? (route.parent as Route) : route, path, isOnItem };
}

/** `/repos/{owner}/{repo}` is no row of a collection at `/repos/{owner}`. */
const addressesOneRow = ({ resource: { target, route } }: Operation): boolean =>
  target === "item" && route.name === "{}" && !route.parent?.isItem;

const belongsToCollection = ({ isOnItem, operation: { resource } }: Member): boolean =>
  isOnItem || resource.target === "collection" || resource.target === "command";

const isListing = ({ operation }: Member): boolean => operation.resource.action === "list";
const isWrite = ({ operation }: Member): boolean => operation.kind === "write";

const groupByPath = (members: Member[]): Group["members"][] =>
  [...groupBy(members, ({ path }) => withoutParameterNames(path)).values()] as Group["members"][];

const stemAt = (path: string, step: number): string =>
  stemOf(withoutParameterNames(path).split("/").at(step) ?? "");

const schemaNamesIn = (members: Member[]): string[] =>
  members.flatMap(({ operation }) => (operation.kind === "read" ? operation.resource.schemaNames : []));

/** The top-level collection whose rows a view or a nested path shows: `/pets/search`, `/owners/{id}/pets`. */
function findTopLevelCollection(
  members: Group["members"],
  topLevel: Map<string, Member[]>,
): Member[] | undefined {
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
      // If either side has no named schema, matching paths are enough.
      return names.length === 0 || theirs.length === 0 || names.some((name) => theirs.includes(name));
    });
}

export function groupOperations(operations: Operation[]): Group[] {
  const members = operations
    .filter(canBeStateful)
    .map((operation) => toMember(operation, addressesOneRow(operation)));
  const candidates = groupByPath(members.filter(belongsToCollection));
  const topLevel = new Map<string, Member[]>();
  for (const group of candidates) {
    const [{ route, path }] = group;
    const isCollection =
      group.some((each) => each.isOnItem || isWrite(each)) && (route.item || group.some(isListing));
    if (path.includes("{") || !isCollection) continue;
    for (const name of [stemAt(path, -1), ...schemaNamesIn(group)])
      if (!topLevel.has(name)) topLevel.set(name, group);
  }
  // A nested path or a view is merged into its top-level collection. The other groups keep rows of their own.
  const own = candidates.filter((group) => !findTopLevelCollection(group, topLevel)?.push(...group));

  // With no list and no create, nothing tells which ids exist, so each item is a single value, as `/settings` is.
  const hasRows = (group: Member[]): boolean =>
    group.some((each) => isListing(each) || (!each.isOnItem && each.operation.method === "POST"));
  const singles = [
    ...members.filter((each) => !belongsToCollection(each)),
    ...own.filter((group) => !hasRows(group)).flat(),
  ];
  return [
    ...own.filter(hasRows).map((members) => ({ members, isSingle: false })),
    // A value that nothing writes needs no state.
    ...groupByPath(singles.map(({ operation }) => toMember(operation, false)))
      .filter((group) => group.some(isWrite))
      .map((members) => ({ members, isSingle: true })),
  ];
}
