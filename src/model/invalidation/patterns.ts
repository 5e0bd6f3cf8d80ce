import type { Operation } from "../types.js";
import { forkOf, type PathNode, type PathTree, PLACEHOLDER } from "./path-tree.js";

const withWildcards = (pattern: string): string =>
  pattern
    .split("/")
    .map((segment) => (segment.includes("{}") ? "*" : segment))
    .join("/");

/** A read with any values in its path. */
export const anyOf = ({ path }: Operation): string => withWildcards(path.replace(PLACEHOLDER, "{}"));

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
    return withWildcards(pattern);
  }

  /** Every read at or below a node on the write's own path. */
  below(node: PathNode): string[] {
    const prefixes = [...(node.children.size > 0 ? node.spellings : [])].map((spelling) => {
      let index = 0;
      return `${spelling.replaceAll("{}", () => this.placeholders[index++] as string)}/**`;
    });
    return [...prefixes, ...node.reads.map((read) => this.ofRead(read))];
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
