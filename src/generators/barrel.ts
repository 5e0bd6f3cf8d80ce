import type { Generator } from "./context.js";
import type { SourceFile } from "./source-file.js";
import { SCHEMAS } from "./type-printer.js";

/** `index.ts`: the client, the schema types, and all that the group files export. */
export const generateBarrel: Generator = (context) => {
  const { turbopack } = context.options;
  const groupFiles = [...context.files.values()]
    .filter((file) => file.module.includes("/") && !file.isEmpty)
    .sort((a, b) => (a.module < b.module ? -1 : 1));
  // Without this directive and without names for the client files, Turbopack sends every hook and component
  // to the browser as soon as a Server Component imports one fetcher. Other bundlers warn about the directive.
  const index = context.file("index", turbopack ? "use turbopack no side effects" : undefined);
  const listOf = (file: SourceFile): string =>
    turbopack && file.directive === "use client" ? `{\n  ${file.exportedValues().join(",\n  ")},\n}` : "*";

  index.add(`export { client } from ${index.specifier("./client")};`);
  index.add(`export type * from ${index.specifier(`./${SCHEMAS}`)};`);
  for (const file of groupFiles)
    index.add(`export ${listOf(file)} from ${index.specifier(`./${file.module}`)};`);
};
