// The options of the last `gen` into a folder, with which the Vite plugin generates again after Save sizes.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import type { GenerateOptions } from "../config/jobs.js";
import { findUp } from "./app.js";

const VERSION = 1;

/** Only an app that has Vite gets the file. */
function cachePathOf(output: string): string | undefined {
  const vite = findUp("node_modules/vite", output);
  if (!vite) return undefined;
  const name = encodeURIComponent(relative(join(vite, "../.."), output));
  return join(dirname(vite), ".cache/openapi-suspense", `last-run-${name}.json`);
}

/** A run whose headers or URL may hold a credential is not kept. */
export function rememberRun(output: string, { learn, headers = {}, ...options }: GenerateOptions): void {
  const path = cachePathOf(output);
  if (!path || Object.keys(headers).length > 0 || /:\/\/.*[@?]/.test(`${options.input} ${options.baseUrl}`))
    return;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify({ version: VERSION, options: { ...options, cwd: process.cwd() } }));
  } catch {
    // `node_modules` may be read-only. Save sizes then asks for a run.
  }
}

export function recallRun(output: string): GenerateOptions | undefined {
  try {
    const { version, options } = JSON.parse(readFileSync(cachePathOf(output) ?? "", "utf8"));
    return version === VERSION ? options : undefined;
  } catch {
    return undefined;
  }
}
