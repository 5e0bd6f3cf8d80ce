// `/settings` may hold a list, and still be one value and no collection.
import type { Operation } from "../types.js";
import { namesOf } from "./rows.js";

/** Gives a read without its list where a PUT or PATCH of its path sets the fields beside that list. */
export function valuesOf(operations: Operation[]): (operation: Operation) => Operation {
  const collections = new Set(operations.flatMap(({ path }) => /^(.*)\/{[^/]+$/.exec(path)?.[1] ?? []));
  const written = new Map<string, string[]>();
  for (const { method, path, body } of operations) {
    // A path with items below it is their collection.
    if (body && /^(PUT|PATCH)$/.test(method) && !collections.has(path))
      written.set(path, namesOf(body.schema));
  }
  return (operation) => {
    const { list, paging, data, path } = operation;
    const isBeside = (name: string): boolean => name !== list?.path[0] && namesOf(data).includes(name);
    const isValue = list?.path.length && !paging && written.get(path)?.some(isBeside);
    return isValue ? { ...operation, list: undefined } : operation;
  };
}
