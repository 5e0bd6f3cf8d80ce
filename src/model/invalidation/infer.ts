// What one write does to the cache. The reads on its own path are named by path, so that only those with the write's
// values are refreshed. All others that show its resource are named by their groups.
import { orNone } from "../lists.js";
import type { Route } from "../resources/routes.js";
import { flatten } from "../schema/flatten.js";
import type { CacheRules, Operation } from "../types.js";
import { hasWildcard, patternOf, patternsBelow, simplifyPatterns } from "./patterns.js";
import { embedsOwnKind, groupsShowing, type ReadGroup, someRead } from "./read-groups.js";
import { inferStoring } from "./storing.js";

/** The rules that name reads by path. It adds to `covered` the reads that need no refresh for other path values. */
function inferPaths(write: Operation, covered: Set<Operation>): CacheRules {
  const { target, route, subject, action, read, key, bodyKey } = write.resource;
  const { parent = route } = route;
  const rules = inferStoring(write);
  const paths: string[] = [];
  const cover = (reads: Operation[] = []): void => {
    for (const each of reads) covered.add(each);
  };
  /** With `id`, that field of the response or the body names the item. */
  function refresh(reads: Operation[] = [], id?: string[]): void {
    paths.push(...reads.map((each) => patternOf(each, write, id && "{*}")));
    if (id && reads.length > 0) rules.id = id;
    cover(reads);
  }
  /** Refreshes a route, its collection, and the item that owns the collection, which may hold a count of it. */
  function refreshUpwards(from: Route): void {
    if (from === route && rules.removes) cover(from.reads);
    else refresh(from.reads);
    const { isRoot, reads = [] } = from.parent ?? {};
    if (from.isItem) refreshUpwards(from.parent as Route);
    else if (!isRoot) {
      paths.push(...reads.map((each) => patternOf(each, write)).filter((each) => !hasWildcard(each)));
      // A new row has no other owner, but an existing one may be shared.
      if (action === "create") cover(reads);
    }
  }

  const items = subject.item?.reads;
  const id = rules.id ?? (write.method === "POST" ? (key ?? bodyKey) : bodyKey);
  if (target === "command") {
    if (subject.isRoot && !subject.item) return rules;
    // Refetching the deleted item would give a 404.
    if (action === "remove") cover(items);
    else paths.push(...patternsBelow(subject, write));
  } else if (target === "collection") {
    // A POST that names an item may as well replace it.
    if (action === "create" && (rules.stores || !id)) cover(items);
    else if (action === "other") paths.push(...patternsBelow(route, write));
    else refresh(items, id);
  } else if (target === "singleton") {
    if (parent.isItem) refreshUpwards(parent);
    // With items below it, this may be a collection after all, whose list was not recognised.
    if (route.item && !rules.stores) paths.push(...patternsBelow(route, write));
  } else {
    // A read with no body asks whether something exists, and still has an answer after a delete.
    if (action === "remove" && !(read && flatten(read.data).kind === "null"))
      rules.removes = simplifyPatterns(patternsBelow(route, write));
    // The current user is an item too, whose id only the response tells.
    const isAmongUsers = target === "currentUser" && !parent.isRoot;
    const users = isAmongUsers ? parent.item?.reads : [];
    if (isAmongUsers) refreshUpwards(parent);
    if (action === "remove") cover(users);
    else refresh(users, users?.[0]?.resource.key);
  }
  refreshUpwards(subject);
  return { invalidates: simplifyPatterns(paths), ...rules };
}

export function inferRules(write: Operation, groups: Map<string, ReadGroup>): CacheRules {
  const { action, names } = write.resource;
  if (action === "query") return {};
  const covered = new Set<Operation>();
  const rules = inferPaths(write, covered);
  if (action !== "create") for (const read of covered) if (embedsOwnKind(read)) covered.delete(read);
  const shownBy = groupsShowing(write, groups);
  if (!someRead(shownBy, (read) => !covered.has(read))) return rules;
  const except = [...covered].filter(
    ({ path, resource }) =>
      path.includes("{") && (action === "create" || resource.names.some((name) => names.includes(name))),
  );
  return { ...rules, shownBy, except: orNone(except.map((read) => read.names.id)) };
}
