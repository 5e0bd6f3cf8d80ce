import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type GenerateOptions, generate } from "../../src/index.js";
import { filesIn, writeFiles } from "../support/pack.js";

export const SIZES = "src/api/sizes.json";

export const sizesFile = (operations: object) => ({
  format: "openapi-suspense sizes",
  version: 1,
  operations,
});

/** One entry of a HAR. A path alone is on a made-up origin, to which nothing is ever sent. */
export function entry(url: string, body: unknown, { method = "GET", status = 200, ...content }: any = {}) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return {
    request: { method, url: new URL(url, "https://shop.example").href },
    response: { status, content: { mimeType: "application/json", text, ...content } },
  };
}

export const har = (...entries: unknown[]) => ({ log: { version: "1.2", entries } });

/** An app's folder in which `generate` runs on `spec`. */
export function project(spec: object, files: Parameters<typeof writeFiles>[1] = {}) {
  const dir = mkdtempSync(join(tmpdir(), "sizes-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, { "package.json": {}, ...files });
  const read = (path: string) => readFileSync(join(dir, path), "utf8");
  const gen = async (options: GenerateOptions = {}) =>
    (await generate({ cwd: dir, input: structuredClone(spec), ...options })).apis[0];
  return {
    dir,
    read,
    gen,
    write: (more: typeof files) => writeFiles(dir, more),
    output: () => filesIn(join(dir, "src/api")),
    sizes: () => (existsSync(join(dir, SIZES)) ? JSON.parse(read(SIZES)).operations : undefined),
    learn(recording: object | string, options?: GenerateOptions) {
      writeFiles(dir, { "traffic.har": recording });
      return gen({ learn: ["traffic.har"], ...options });
    },
  };
}
