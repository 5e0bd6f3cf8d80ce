// The names that @openapi-codegen/typescript gives. They come from the `case` package, so ours do too.

import Case from "case";
import { upperFirst } from "../../model/names.js";
import type { SuspenseConfig } from "./types.js";

/** One of their files, with no extension: `petstoreComponents`. */
export function codegenFileName(
  config: SuspenseConfig,
  title: string,
  kind: "components" | "fetcher",
): string {
  const format = config.formatFilename ?? Case[config.filenameCase ?? "camel"];
  return format(`${Case.snake(config.filenamePrefix ?? title)}--${kind}`);
}

// For this one name they use lodash's camelCase, which also starts a word after a digit, but for ordinals.
const LODASH_WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d*(?:1st|2nd|3rd|(?![123])\dth)(?=[A-Z])|\d+/g;

export function codegenQueryName(id: string): string {
  const words = `${Case.camel(id)}Query`.match(LODASH_WORD) ?? [];
  return words
    .map((word) => word.toLowerCase())
    .map((word, index) => (index === 0 ? word : upperFirst(word)))
    .join("");
}
