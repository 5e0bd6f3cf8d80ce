// Prettier has no comment that skips a whole file, so the output folder gets a config that makes it skip them all.
import { MARKER } from "../generators/source/source-file.js";
import type { GeneratedFile } from "../generators/types.js";

export const PRETTIER_CONFIG = ".prettierrc.yaml";
export const YAML_MARKER: string = MARKER.replace("//", "#");

/** Beside a package file, ours would switch Prettier off for a whole package. */
const OWN_SETTINGS = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|package\.(json|yaml))$/;

/** The config, unless one of the user's files in the folder says how to format it. */
export function prettierFiles(userFiles: Iterable<string>): GeneratedFile[] {
  if ([...userFiles].some((path) => OWN_SETTINGS.test(path))) return [];
  const text = `${YAML_MARKER}\n# Keeps Prettier from changing the generated files.\nrequirePragma: true\n`;
  return [{ path: PRETTIER_CONFIG, text }];
}
