import type { Limits } from "./limits.js";
import { escapeKey } from "./pointer.js";
import { tooDeepError } from "./tree.js";
import type { JsonObject } from "./types.js";

/** A discriminator mapping's value is a schema's name, unless it has the look of a reference. */
export const isMappedRef = (value: unknown): value is string =>
  typeof value === "string" && /[/#]|\.(?:json|ya?ml)$/i.test(value);

/**
 * Refuses a document that nests too deeply, and tells whether a reference in it may be more than a pointer
 * into the same file. For most specs this is the only walk while loading, so it allocates nothing.
 */
export function scanDocument(root: unknown, name: string, limits: Limits): { needsBundling: boolean } {
  let needsBundling = false;
  const path: (string | number)[] = [];

  const visit = (node: object, depth: number): void => {
    if (depth >= limits.depth)
      throw tooDeepError(`${name}#/${path.slice(0, 4).map(String).map(escapeKey).join("/")}`, limits);
    if (Array.isArray(node)) {
      for (let index = 0; index < node.length; index++) {
        const child: unknown = node[index];
        path[depth] = index;
        if (typeof child === "object" && child !== null) visit(child, depth + 1);
      }
      return;
    }
    for (const key in node) {
      const child = (node as JsonObject)[key];
      if (typeof child === "object" && child !== null) {
        if (key === "mapping")
          needsBundling ||= Object.values(child).some((ref) => isMappedRef(ref) && !ref.startsWith("#/"));
        path[depth] = key;
        visit(child, depth + 1);
      } else if (key === "$ref" && typeof child === "string" && !child.startsWith("#/")) needsBundling = true;
    }
  };

  if (typeof root === "object" && root !== null) visit(root, 0);
  return { needsBundling };
}
