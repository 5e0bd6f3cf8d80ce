// Everything after loading may take a document to be a tree: finite, shallow, and with no object in two places.
import { GenerateError } from "../diagnostics.js";
import type { Limits } from "./limits.js";
import { escapeKey, setKey } from "./pointer.js";

export const tooDeepError = (where: string, limits: Limits): GenerateError =>
  new GenerateError("too-deep", `${where} nests deeper than the limit of ${limits.depth} levels.`);

/** A deep copy in which shared objects, such as YAML aliases, are written out at each place. */
export function copyTree(root: unknown, name: string, limits: Limits): unknown {
  const sizes = new Map<object, number>();
  const path: string[] = [];
  let added = 0;
  const here = (steps: number): string => `${name}#/${path.slice(0, steps).map(escapeKey).join("/")}`;

  // Measuring visits each object once, so a file that would explode is refused before any copying.
  const measure = (node: unknown): number => {
    if (!isBranch(node)) return 1;
    const known = sizes.get(node);
    if (known === 0)
      throw new GenerateError("cycle", `${here(path.length)} contains itself. Write the cycle with a $ref.`);
    if (known) {
      added += known;
      if (added <= limits.aliasValues) return known;
      const limit = limits.aliasValues.toLocaleString("en");
      throw new GenerateError(
        "too-many-aliases",
        `${here(4)}: aliases expand past the limit of ${limit} values.`,
      );
    }
    if (path.length >= limits.depth) throw tooDeepError(here(4), limits);
    sizes.set(node, 0);
    let size = 1;
    for (const [key, child] of Object.entries(node)) {
      path.push(key);
      size += measure(child);
      path.pop();
    }
    sizes.set(node, size);
    return size;
  };

  const copy = (node: unknown, depth: number): unknown => {
    if (!isBranch(node)) return node instanceof Date ? node.toJSON() : node;
    if (depth >= limits.depth) throw tooDeepError(name, limits);
    if (Array.isArray(node)) return node.map((item) => copy(item, depth + 1));
    const result = {};
    for (const [key, child] of Object.entries(node))
      if (child !== undefined) setKey(result, key, copy(child, depth + 1));
    return result;
  };

  measure(root);
  return copy(root, 0);
}

/** Arrays and plain objects; a date or a YAML scalar's wrapper is a leaf. */
const isBranch = (value: unknown): value is object =>
  Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
