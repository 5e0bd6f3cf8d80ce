import type { Operation } from "../types.js";
import { forkOf, type PathNode, type PathTree, PLACEHOLDER, stepsOf } from "./path-tree.js";

/** Spells reads as the path patterns of one write's rules: in that write's parameters, or with wildcards. */
export class Patterns {
  private readonly tree: PathTree;
  private readonly path: string;
  private readonly node: PathNode;
  private readonly placeholders: string[];

  constructor(tree: PathTree, write: Operation) {
    this.tree = tree;
    this.path = write.path;
    this.node = tree.get(write) as PathNode;
    this.placeholders = write.path.match(PLACEHOLDER) ?? [];
  }

  /** With `last`, that stands for the read's last parameter. */
  ofRead(read: Operation, last?: string): string {
    const node = this.tree.get(read) as PathNode;
    if (!last && (node.parameters === 0 || this.path.startsWith(read.path))) return read.path;
    const values = this.placeholders.slice(0, forkOf(node, this.node).parameters);
    if (last) values[node.parameters - 1] = last;
    let index = 0;
    const pattern = read.path.replace(PLACEHOLDER, () => values[index++] ?? "{}");
    if (!pattern.includes("{}")) return pattern;
    return pattern
      .split("/")
      .map((segment) => (segment.includes("{}") ? "*" : segment))
      .join("/");
  }

  /** Every read at or below a node on the write's own path. */
  below(node: PathNode): string[] {
    const reads = node.reads.map((read) => this.ofRead(read));
    const prefix = ["", ...stepsOf(this.path).slice(0, node.depth), "**"].join("/");
    return node.children.size > 0 ? [prefix, ...reads] : reads;
  }
}

/** Sorted, and without those that another one covers. None gives `undefined`. */
export function tidy(patterns: string[]): string[] | undefined {
  const prefixes = patterns.filter((pattern) => pattern.endsWith("/**"));
  const kept = [...new Set(patterns)].filter(
    (pattern) =>
      !prefixes.some((prefix) => prefix !== pattern && `${pattern}/`.startsWith(prefix.slice(0, -2))),
  );
  return kept.length > 0 ? kept.sort() : undefined;
}
