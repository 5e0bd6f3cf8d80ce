import { join } from "node:path";

export const root = `${join(import.meta.dirname, "../..")}/`;

/** Points the package's runtime entries at their source, so that generated code runs with no build. */
export const sourceAliases = Object.fromEntries(
  ["client", "query", "react", "mocks"].map((entry) => [
    `openapi-suspense/${entry}`,
    `${root}src/runtime/${entry}/index.ts`,
  ]),
);
