import type { WriteRules } from "../../runtime/react/writes/rules.js";
import type { Operation } from "../types.js";
import { forkOf, type PathNode, type PathTree } from "./path-tree.js";
import { anyOf, Patterns, tidy } from "./patterns.js";

const readsBelow = (node: PathNode): Operation[] => [
  ...node.reads,
  ...[...node.children.values()].flatMap(readsBelow),
];

/** Adds the reads that the config names. They are refetched for any variables, whatever else was inferred of them. */
export function addConfigured(rules: WriteRules, write: Operation, reads: Operation[], tree: PathTree): void {
  const node = tree.get(write) as PathNode;
  rules.invalidates = tidy([...(rules.invalidates ?? []), ...reads.map(anyOf)]);
  if (reads.some(({ names }) => names.id === rules.stores?.operation)) delete rules.stores;
  if (!rules.removes || !reads.some((read) => forkOf(tree.get(read) as PathNode, node) === node)) return;
  const patterns = new Patterns(tree, write);
  const others = readsBelow(node).filter((read) => !reads.includes(read));
  rules.removes = tidy(others.map((read) => patterns.ofRead(read)));
  if (!rules.removes) delete rules.removes;
}
