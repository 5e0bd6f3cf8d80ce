import type { Generator } from "./context.js";
import { SCHEMAS } from "./type-printer.js";

/** `index.ts`: the client, the schema types, and all that the group files export. */
export const generateBarrel: Generator = (context) => {
  const groupFiles = [...context.files.values()].filter((file) => file.module.includes("/") && !file.isEmpty);
  const index = context.file("index");
  const lines = [
    `export { client } from ${index.specifier("./client")};`,
    `export type * from ${index.specifier(`./${SCHEMAS}`)};`,
    ...groupFiles.map(({ module }) => `export * from ${index.specifier(`./${module}`)};`).sort(),
  ];
  for (const line of lines) index.add(line);
};
