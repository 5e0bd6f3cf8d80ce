import { readFileSync } from "node:fs";
import { join } from "node:path";

export const root = `${join(import.meta.dirname, "../..")}/`;

const { exports } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

/** The entries that ship to apps, which are those that also come as CommonJS. */
export const runtimeEntries = Object.keys(exports)
  .filter((entry) => exports[entry].require)
  .map((entry) => entry.slice(2));

/** Points the package's runtime entries at their source, so that generated code runs with no build. */
export const sourceAliases = Object.fromEntries(
  runtimeEntries.map((entry) => [`openapi-suspense/${entry}`, `${root}src/runtime/${entry}/index.ts`]),
);
