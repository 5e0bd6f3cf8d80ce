import { join } from "node:path";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { answer, pets, spec } from "../boundaries/spec.js";
import { appWith, follow } from "../cli/helpers.js";
import { launchBrowser } from "../support/browser.js";
import { serve } from "../support/server.js";
import { entry, har, SIZES, sizesFile } from "./support.js";

test.each(["embed", "attach"] as const)(
  "--learn reads what Playwright records with content: %s",
  async (content) => {
    const app = await appWith({ "spec.json": spec, "openapi-suspense.config.json": { input: "spec.json" } });
    const server = await serve(({ url = "" }, response) => {
      const [status, type, body] = url.startsWith("/api")
        ? [
            url.includes("fail") ? 500 : 200,
            "application/json",
            JSON.stringify(answer(new URL(url, server.url))),
          ]
        : [200, "text/html", "<!doctype html>"];
      response.writeHead(status, { "content-type": type }).end(body);
    });
    const browser = await launchBrowser();
    onTestFinished(() => Promise.all([browser.close(), server.close()]).then(() => {}));
    const context = await browser.newContext({
      recordHar: { path: join(app.dir, "e2e/traffic.har"), content },
    });
    const page = await context.newPage();
    await page.goto(`${server.url}/pets`);
    for (const path of ["pets?limit=12", "pets?limit=40&fail", "owners", "flags"]) {
      const finished = page.waitForEvent("requestfinished", (request) => request.url().endsWith(path));
      await page.evaluate((url) => fetch(url).then((response) => response.text()), `/api/${path}`);
      await finished;
    }
    await context.close();

    const { code, stdout } = await app.gen("--learn", "e2e/traffic.har");
    expect([code, stdout.split("\n")[1]]).toEqual([
      0,
      "  Learned the sizes of 2 operations (GET /owners, GET /pets). 1 path matched nothing (GET /api/flags).",
    ]);
    expect(JSON.parse(app.read(SIZES)).operations).toMatchObject({
      "GET /pets": { $: 12 },
      "GET /owners": { "$.items": 2 },
    });
    expect((await app.gen("--check")).code).toBe(0);
    expect(await app.typecheck()).toBe("");
  },
);

test("--learn is repeatable, and its report is in the JSON", async () => {
  const app = await appWith({
    "spec.json": spec,
    "a.har": har(entry("/pets", pets(2))),
    "b.har": har(entry("/pets/1", pets(1)[0]), entry("/owners", undefined)),
  });
  const { stdout } = await app.gen("spec.json", "--learn", "a.har", "--learn", "b.har", "--json");
  expect(JSON.parse(stdout).apis[0].learned).toEqual({
    operations: ["GET /pets", "GET /pets/{id}"],
    unmatched: [],
    unreadable: 1,
  });
});

test("--watch follows sizes.json, and survives a broken edit", async () => {
  const app = await appWith({ "spec.json": spec });
  const watcher = follow(app.start("spec.json", "--watch"));
  await watcher.sees("Watching");
  app.write({ [SIZES]: "{ 1" });
  await watcher.sees("sizes.json:1:3");
  app.write({ [SIZES]: sizesFile({ "GET /pets": { $: 17 } }) });
  await expect.poll(() => app.read("src/api/shapes.ts"), { timeout: 60_000 }).toContain("Array(17)");
});

test("an operation's sizes are shaken out with it", async () => {
  const app = await appWith({
    "spec.json": spec,
    // The first two share a schema and their files.
    [SIZES]: sizesFile({
      "GET /pets": { $: 12, "$[*].name": 7001 },
      "GET /pets/{id}": { "$.name": 7002 },
      "GET /owners": { "$.items": 2, "$.items[*].name": 7003 },
    }),
  });
  await app.gen("spec.json");
  const input = join(app.dir, "src/entry.ts");
  const bundlers = [
    async () =>
      (await esbuild.build({ entryPoints: [input], bundle: true, format: "esm", write: false }))
        .outputFiles[0].text,
    async () => {
      const build = { write: false, rolldownOptions: { input, preserveEntrySignatures: "strict" } } as const;
      return ((await vite.build({ root: app.dir, configFile: false, logLevel: "error", build })) as any)
        .output[0].code;
    },
  ];
  for (const [name, kept] of [
    ["GetPetBoundary", ["7002"]],
    ["useSuspenseListPets", ["7001"]],
    ["listPetsQuery", ["7001"]],
    ["fetchListPets, AddPetSkeleton", []],
  ]) {
    app.write({ "src/entry.ts": `export { ${name} } from "./api/index";` });
    for (const bundle of bundlers) expect((await bundle()).match(/\b700\d\b/g) ?? []).toEqual(kept);
  }
});
