// Each folder here is a project as a release left it: spec, config, generated code, and a program that uses it.
import { cpSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cleanup } from "@testing-library/react";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/aliases.js";
import { typecheckFolder } from "../support/compiler.js";
import { filesIn, packedApp, runIn } from "../support/pack.js";

function copyOf(release: string) {
  mkdirSync(join(root, "test/.output"), { recursive: true });
  const dir = mkdtempSync(join(root, "test/.output/released-"));
  cpSync(release, dir, { recursive: true });
  return dir;
}

async function upgraded(release: string) {
  const dir = copyOf(release);
  const app = await packedApp();
  const gen = (...args: string[]) => runIn(dir, [process.execPath, app.bin, ...args]);
  const runs = [await gen("--strict"), await gen("--check")];
  app.remove();
  expect(runs).toMatchObject([{ code: 0 }, { code: 0 }]);
  return dir;
}

/** Declares the tests that every release gets, and its `ownTests`, both before and after a run of `gen`. */
export function testRelease(
  commit: string,
  fewestNames: number,
  ownTests: (load: (path: string) => Promise<any>) => void,
) {
  const release = join(root, "test/released", commit);
  afterEach(cleanup);

  describe.each([
    ["as the release generated it", copyOf],
    ["after one run of today's gen", upgraded],
  ])("%s", (_, prepare) => {
    let dir: string;
    const load = (path: string): Promise<any> => import(/* @vite-ignore */ join(dir, path));
    beforeAll(async () => {
      dir = await prepare(release);
    });

    test("the program compiles", () => expect(typecheckFolder(dir)).toBe(""));

    test("every name is still exported, and the user's file is as it was", async () => {
      const released = filesIn(join(release, "api"));
      const sources = Object.entries(released).filter(([path]) => /\/|^(mocks|zod|schemas)/.test(path));
      const names = sources.flatMap(([, text]) => text.match(/(?<=^export const )\w+/gm) ?? []);
      expect(names.length).toBeGreaterThan(fewestNames);
      const entries = ["index.ts", "mocks.ts", "zod.ts"].filter((path) => path in released);
      const exported = Object.assign({}, ...(await Promise.all(entries.map((path) => load(`api/${path}`)))));
      expect(names.filter((name) => !exported[name])).toEqual([]);
      expect(readFileSync(join(dir, "api/client.ts"), "utf8")).toBe(released["client.ts"]);
    });

    ownTests(load);
  });

  // Last, because importing `testing` turns skeletons off.
  test.each(Object.entries(JSON.parse(readFileSync(join(release, "exports.json"), "utf8"))))(
    "openapi-suspense/%s exports all that it did",
    async (entry, names: any) => {
      const runtime = await import(/* @vite-ignore */ join(root, "src/runtime", entry, "index.ts"));
      expect(Object.keys(runtime)).toEqual(expect.arrayContaining(names));
    },
  );
}
