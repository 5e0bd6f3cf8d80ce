import type { Operation } from "../../model/types.js";
import { tagsOf } from "./doc-tags.js";
import { jsDoc } from "./escape.js";

/** The whole description, for the fetcher. */
export function fullDoc(operation: Operation): string {
  const { summary, description, key } = operation;
  const parts = new Set([summary?.trim(), description?.trim(), `\`${key}\``]);
  return jsDoc([...parts].filter(Boolean).join("\n\n"), tagsOf(operation));
}

/** One line, for everything that is built on the fetcher. */
export const shortDoc = (operation: Operation): string =>
  jsDoc(operation.summary ?? operation.key, tagsOf(operation));
