// Prettier has no comment that skips a whole file, so the output folder gets a config that makes it skip ours.
import { HEADER, MARKER } from "../generators/source/source-file.js";
import type { GeneratedFile } from "../generators/types.js";

export const PRETTIER_CONFIG = ".prettierrc.yaml";
export const SHARED_PRETTIER_CONFIG = ".prettierrc.cjs";
export const YAML_MARKER: string = MARKER.replace("//", "#");

/** Beside a package file, ours would switch Prettier off for a whole package. */
const OWN_SETTINGS = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|package\.(json|yaml))$/;

const SKIP_ALL = `${YAML_MARKER}\n# Keeps Prettier from changing the generated files.\nrequirePragma: true\n`;

/** Plain `overrides` would not do: the user's files would get Prettier's defaults in place of the project's settings. */
const SKIP_GENERATED = String.raw`${HEADER}

// Keeps Prettier from changing the generated files. Prettier reads only the nearest config,
// so this one hands the project's settings on to the other files.
module.exports = (async () => {
  const { readdirSync, readFileSync, statSync } = require("node:fs");
  const { join, sep } = require("node:path");
  const { resolveConfig, resolveConfigFile } = require("prettier");
  const config = await resolveConfigFile(join(__dirname, "..", "file"));
  const settingsOf = async (path) => (config && (await resolveConfig(path, { config }))) || {};
  const overrides = [];
  for (const name of readdirSync(__dirname, { recursive: true })) {
    const path = join(__dirname, name);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) continue;
    const isGenerated = readFileSync(path, "utf8").trimStart().startsWith(
      ${JSON.stringify(MARKER)},
    );
    overrides.push({
      files: "./" + name.replaceAll(sep, "/").replace(/[()[\]{}*?!+@|]/g, "\\$&"),
      options: isGenerated ? { requirePragma: true } : await settingsOf(path),
    });
  }
  return { ...(await settingsOf(join(__dirname, "file"))), overrides };
})().catch((error) => {
  // The project has not installed Prettier, so its settings cannot be looked up.
  if (error.code === "MODULE_NOT_FOUND") return { requirePragma: true };
  throw error;
});
`;

const FOR_OURS_ALONE: GeneratedFile = { path: PRETTIER_CONFIG, text: SKIP_ALL };
const FOR_A_SHARED_FOLDER: GeneratedFile = { path: SHARED_PRETTIER_CONFIG, text: SKIP_GENERATED };

/** The config, unless one of the user's files in the folder says how to format it. */
export function prettierFiles(userFiles: Iterable<string>, hasUserSource: boolean): GeneratedFile[] {
  if ([...userFiles].some((path) => OWN_SETTINGS.test(path))) return [];
  return [hasUserSource ? FOR_A_SHARED_FOLDER : FOR_OURS_ALONE];
}

/** The config in the form that a folder has now, if it has one. */
export const currentPrettierFile = (ours: Set<string>): GeneratedFile | undefined =>
  [FOR_OURS_ALONE, FOR_A_SHARED_FOLDER].find(({ path }) => ours.has(path));
