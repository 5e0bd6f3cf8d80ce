import { CLIENT, type Generator, QUERY, REACT } from "./context.js";
import { CLIENT_EXPORTS, QUERY_EXPORTS, REACT_EXPORTS, type RuntimeExports } from "./runtime-exports.js";
import { SCHEMAS } from "./schemas/type-printer.js";
import type { SourceFile } from "./source/source-file.js";

/** `index.ts`: the client, the schemas, all that the group files export, and what apps call of the runtime. */
export const generateBarrel: Generator = (context) => {
  const { turbopack, fetchersOnly } = context.options;
  const groupFiles = [...context.files.values()]
    .filter((file) => file.module.includes("/") && !file.isEmpty)
    .sort((a, b) => (a.module < b.module ? -1 : 1));
  // Without this directive and without names for the client files, Turbopack sends every hook and component
  // to the browser as soon as a Server Component imports one fetcher. Other bundlers warn about the directive.
  const index = context.file("index", turbopack ? "use turbopack no side effects" : undefined);
  const listOf = (file: SourceFile): string =>
    turbopack && file.directive === "use client" ? `{\n  ${file.exportedValues().join(",\n  ")},\n}` : "*";

  index.add(`export { client } from ${index.specifier("./client")};`);
  index.add(`export * from ${index.specifier(`./${SCHEMAS}`)};`);
  for (const file of groupFiles)
    index.add(`export ${listOf(file)} from ${index.specifier(`./${file.module}`)};`);

  const passOn = ({ values, types }: RuntimeExports, from: string): void => {
    const isFree = (name: string): boolean => context.api.names.isFree(name);
    const names = [...values.filter(isFree), ...types.filter(isFree).map((name) => `type ${name}`)];
    index.add(`export { ${names.join(", ")} } from ${index.specifier(from)};`);
  };
  passOn(CLIENT_EXPORTS, CLIENT);
  if (fetchersOnly) return;
  passOn(QUERY_EXPORTS, QUERY);
  passOn(REACT_EXPORTS, REACT);
};
