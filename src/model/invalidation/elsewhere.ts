// The reads that a write changes although they are not on or below its path.
import { cached } from "../cached.js";
import type { Operation } from "../types.js";
import { isSelf, type PathNode } from "./path-tree.js";
import type { ReadIndex } from "./read-index.js";
import type { Family } from "./rpc.js";

/** The most reads that one rule names one by one. It keeps the output linear in the size of the API. */
export const MOST_READS = 12;

// Worked out once for a group of reads, which may be as large as the API, and not again for each write.
const nearestRoot = cached((reads: Operation[]) =>
  reads
    .filter(({ path }) => !path.includes("{"))
    .sort((a, b) => a.path.length - b.path.length)
    .slice(0, MOST_READS),
);
const listsFirst = cached((reads: Operation[]) =>
  [...reads].sort((a, b) => Number(!a.list) - Number(!b.list)).slice(0, 2 * MOST_READS),
);

/** The lists of some nouns. Of too many, those nearest the root: they are the main ones. */
export function listsOf(nouns: string[], { lists }: ReadIndex): Operation[] {
  return nouns.slice(0, MOST_READS).flatMap((noun) => {
    const all = lists.get(noun) ?? [];
    return all.length <= MOST_READS ? all : nearestRoot(all);
  });
}

/** The reads of a procedure's family. Of a large one, its lists come first. */
export const relativesOf = ({ name, wider }: Family, { families }: ReadIndex): Operation[] =>
  listsFirst(families.get(name) ?? families.get(wider ?? "") ?? []);

/** The same place for another spelling of the user: `/users/{id}/photos` for `/users/me/photos`, and the reverse. */
export function twinsOf(node: PathNode): PathNode[] {
  const steps: string[] = [];
  for (let at = node; at.parent; at = at.parent) {
    const { item, children } = at.parent;
    const others = isSelf(at) ? [item] : at.isItem ? [...children.values()].filter(isSelf) : [];
    const twins = others.flatMap(
      (other) => steps.reduce((twin, step) => twin?.children.get(step), other) ?? [],
    );
    if (twins.length > 0) return twins;
    steps.unshift(at.name);
  }
  return [];
}

/** Whether an item is addressed by a whole resource name, as in `/v1/{name}`. Its path then says nothing of its kind. */
export function isResourceName(node: PathNode, write: Operation): boolean {
  if (!node.isItem || node.parameters !== 1 || !node.parent?.isRoot) return false;
  const key = /{([^}]*)}/.exec(write.path)?.[1] ?? "";
  const parameter = write.parameters.find((each) => each.in === "path" && each.key === key);
  return !!parameter && (!!parameter.segments || /(^|\.)(name|parent|resource(Name)?)(_\d+)?$/.test(key));
}
