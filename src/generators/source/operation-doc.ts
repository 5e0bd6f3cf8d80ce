import type { Operation } from "../../model/types.js";
import { tagsOf } from "./doc-tags.js";
import { jsDoc } from "./escape.js";

/** The whole description, for the fetcher. */
export function fullDoc(operation: Operation): string {
  const { summary, description, key } = operation;
  const parts = new Set([summary?.trim(), description?.trim(), `\`${key}\``]);
  return jsDoc([...parts].filter(Boolean).join("\n\n"), tagsOf(operation));
}

/** For everything that is built on the fetcher: the summary, and then what the export is, as in "A skeleton for `GET /pet`." */
export function shortDoc(operation: Operation, what: string, more = ""): string {
  const lines = [operation.summary, `${what} for \`${operation.key}\`. ${more}`.trimEnd()];
  return jsDoc(lines.filter(Boolean).join("\n\n"), tagsOf(operation));
}
