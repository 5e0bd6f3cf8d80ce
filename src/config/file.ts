import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { GenerateError } from "../diagnostics.js";
import { decode } from "../spec/decode.js";
import { LIMITS } from "../spec/limits.js";
import { displayPath } from "../spec/location.js";
import { parse } from "../spec/parse.js";
import { badConfig } from "./checks.js";
import { apisOf } from "./rules.js";
import { type ApiConfig, defineConfig } from "./types.js";

export const CONFIG_FILE = "openapi-suspense.config.ts";

type OnRead = ((url: URL) => void) | undefined;

/** The path of the config file in a folder. */
export function findConfig(cwd: string, onRead?: OnRead): string | undefined {
  const paths = ["ts", "mts", "js", "mjs", "json"].map((extension) =>
    join(cwd, CONFIG_FILE.replace(/ts$/, extension)),
  );
  for (const path of paths) onRead?.(pathToFileURL(path));
  const found = paths.filter(existsSync);
  if (found.length <= 1) return found[0];
  const names = found.map((path) => displayPath(path, cwd)).join(" and ");
  throw badConfig(`Found ${names}. Keep one, or choose with --config.`);
}

/** The APIs of a config file, read anew on each call. */
export async function readConfig(path: string, cwd: string, onRead?: OnRead): Promise<ApiConfig[]> {
  const name = displayPath(path, cwd);
  onRead?.(pathToFileURL(path));
  if (!existsSync(path)) throw badConfig(`Config file not found: ${name}`);
  try {
    const text = decode(readFileSync(path), name);
    return apisOf(
      path.endsWith(".json") ? await parse(text, name, LIMITS) : await evaluate(text, path, onRead),
    );
  } catch (error) {
    if (error instanceof GenerateError && error.code !== "config") throw error;
    const reason = (error instanceof Error ? error.message : String(error)).replace(
      /\s*Require stack:[\s\S]*/,
      "",
    );
    throw new GenerateError("config", `${name}: ${reason.replace(/\s*\n\s*/g, " ")}`, { cause: error });
  }
}

async function evaluate(source: string, path: string, onRead: OnRead): Promise<unknown> {
  const { createJiti } = await import("jiti");
  const compiler = createJiti(path, { fsCache: false });
  const jiti = createJiti(path, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    // The config then also loads where the package is not installed, as under `npx`.
    virtualModules: { "openapi-suspense": { defineConfig } },
    transform(options) {
      if (options.filename) onRead?.(pathToFileURL(options.filename));
      return { code: compiler.transform(options) };
    },
  });
  // Node would cache a module that it imports itself, and a watcher would never see an edit.
  const module = Object(await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true }));
  if ("default" in module) return module.default;
  if (Array.isArray(module) || "input" in module) return module;
  throw badConfig("It exports no config. Write `export default defineConfig({ ... })`.");
}
