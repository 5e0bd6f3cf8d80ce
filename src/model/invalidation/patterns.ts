import type { Operation } from "../types.js";
import { lineOf, type PathNode, type PathTree, PLACEHOLDER, stepsOf } from "./path-tree.js";

/** Spells reads as the path patterns of one write's rules: in that write's parameters, or with wildcards. */
export class Patterns {
  private readonly tree: PathTree;
  private readonly steps: string[];
  private readonly line: PathNode[];

  constructor(tree: PathTree, write: Operation) {
    this.tree = tree;
    this.steps = stepsOf(write.path);
    this.line = lineOf(tree.get(write) as PathNode);
  }

  /** With `last`, that stands for the read's last parameter. */
  ofRead(read: Operation, last?: string): string {
    if (!read.path.includes("{")) return read.path;
    const shared = lineOf(this.tree.get(read) as PathNode).filter((node, depth) => node === this.line[depth]);
    const values: string[] = this.steps.slice(0, shared.length).join("/").match(PLACEHOLDER) ?? [];
    if (last) values[(read.path.match(PLACEHOLDER)?.length ?? 0) - 1] = last;
    let index = 0;
    return read.path.replace(PLACEHOLDER, () => values[index++] ?? "{}").replace(/[^/]*{}[^/]*/g, "*");
  }

  /** Every read at or below a node on the write's own path. */
  below(node: PathNode): string[] {
    const reads = node.reads.map((read) => this.ofRead(read));
    const prefix = ["", ...this.steps.slice(0, this.line.indexOf(node) + 1), "**"].join("/");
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
