import { refStep } from "../pointer.js";
import { isObject } from "../types.js";

export const resolveUrl = (reference: string, base: URL): URL | undefined =>
  URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;

/** The address of a schema that stands inside schemas with these `$id`s. */
export const baseOf = (file: URL, ids: string[]): URL =>
  ids.reduce((base, id) => resolveUrl(id, base) ?? base, file);

/** Maps the URL of each `$id`, `$anchor` and `$self` in a file to its JSON pointer. */
export function indexIdentifiers(root: unknown, file: URL): Map<string, string> {
  const pointers = new Map<string, string>();
  const path: string[] = [];
  const add = (url: URL | undefined): void => {
    const address = url?.href.replace(/#$/, "");
    if (address && !pointers.has(address))
      pointers.set(address, path.map((key) => `/${refStep(key)}`).join(""));
  };
  const visit = (node: unknown, outer: URL): void => {
    if (typeof node !== "object" || node === null) return;
    let base = outer;
    if (isObject(node)) {
      const id = node.$id ?? node.$self;
      if (typeof id === "string") {
        base = resolveUrl(id, outer) ?? outer;
        if (base.href !== file.href) add(base);
      }
      if (typeof node.$anchor === "string") add(resolveUrl(`#${node.$anchor}`, base));
    }
    for (const [key, child] of Object.entries(node)) {
      path.push(key);
      visit(child, base);
      path.pop();
    }
  };
  visit(root, file);
  return pointers;
}
