import { readFileSync } from "node:fs";

/** A file of `templates/`. A Windows checkout of this package may have changed its line ends. */
export const readTemplate = (name: string): string =>
  readFileSync(new URL(`../../templates/${name}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");
