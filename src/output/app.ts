// What the app around an output folder says about the code it can use.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { GenerateError } from "../diagnostics.js";
import type { OutputOptions } from "../generators/types.js";
import { isObject, type JsonObject } from "../spec/types.js";

/** Tools that, as they come, do not look for `./a.ts` when they meet `./a.js`. */
// biome-ignore format: a word list
const NO_JS_TO_TS = [
  "next", "webpack", "webpack-cli", "react-scripts", "@craco/craco", "@rspack/core", "@rspack/cli", "gatsby",
  "@docusaurus/core", "jest", "ts-jest", "expo", "react-native", "metro",
];

/** Tools that do so only if they find a tsconfig.json in the app's folder. */
const JS_TO_TS_BY_TSCONFIG = ["@rsbuild/core"];

/** The nearest file of a name, in a folder or above it. */
export function findUp(name: string, from: string): string | undefined {
  const path = join(from, name);
  if (existsSync(path)) return path;
  return dirname(from) === from ? undefined : findUp(name, dirname(from));
}

const STRING_OR_EXTRA = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\/|^\ufeff/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

/** JSON with the comments and trailing commas that a tsconfig may have. */
function readJson(path: string): JsonObject {
  const text = readFileSync(path, "utf8").replace(STRING_OR_EXTRA, "$1").replace(STRING_OR_LAST_COMMA, "$1");
  try {
    return Object(JSON.parse(text.trim() || "{}"));
  } catch {
    throw new GenerateError(
      "bad-app",
      `${path} is not valid JSON. It decides about mocks and import extensions.`,
    );
  }
}

/** The packages that the nearest package.json lists. */
export function dependenciesOf(dir: string): Set<string> {
  const path = findUp("package.json", dir);
  const app = path ? readJson(path) : {};
  const lists = [app.dependencies, app.devDependencies, app.peerDependencies, app.optionalDependencies];
  return new Set(lists.filter(isObject).flatMap(Object.keys));
}

function compilerOptionsOf(path: string, seen: string[]): JsonObject {
  const config = readJson(path);
  const bases = [config.extends]
    .flat()
    .flatMap((base) => (typeof base === "string" && resolveBase(base, path)) || []);
  const inherited = bases
    .filter((base) => !seen.includes(base))
    .map((base) => compilerOptionsOf(base, [...seen, base]));
  return Object.assign({}, ...inherited, config.compilerOptions);
}

function resolveBase(base: string, from: string): string | undefined {
  for (const name of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    try {
      const path = createRequire(resolve(from)).resolve(name);
      if (path.endsWith(".json")) return path;
    } catch {
      // A base may be made by a build that has not run yet.
    }
  }
  return undefined;
}

/** Whether the nearest tsconfig demands an extension on relative imports. */
export function resolvesLikeNode(dir: string): boolean {
  const path = findUp("tsconfig.json", dir);
  const options = path ? compilerOptionsOf(path, [path]) : {};
  return /^node(?:\d\d|next)$/i.test(
    String(options.moduleResolution ?? options.module).replace(/^node10$/i, ""),
  );
}

/** The given options, and for the others what suits the app. */
export function outputOptionsFor(dir: string, given: Partial<OutputOptions>): OutputOptions {
  // A package.json in the output folder that lists nothing only holds settings, such as `sideEffects`.
  const appDir = dependenciesOf(dir).size > 0 ? dir : dirname(dir);
  const listed = dependenciesOf(appDir);
  const hasTsconfig = existsSync(join(findUp("package.json", appDir) ?? dir, "../tsconfig.json"));
  const tools = hasTsconfig ? NO_JS_TO_TS : [...NO_JS_TO_TS, ...JS_TO_TS_BY_TSCONFIG];
  const needsBareImports = (): boolean => tools.some((tool) => listed.has(tool)) && !resolvesLikeNode(dir);
  return {
    ...given,
    turbopack: listed.has("next"),
    mocks: given.mocks ?? listed.has("msw"),
    importExtension: given.importExtension ?? (needsBareImports() ? "" : ".js"),
  };
}
