import { readFileSync, renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { devtoolsOn } from "../devtools/panel.js";
import { startExample } from "../example/start.js";
import { launchBrowser } from "../support/browser.js";
import { filesIn, runIn, writeFiles } from "../support/pack.js";
import { serve } from "../support/server.js";
import { SIZES, sizesFile } from "./support.js";

const ENDPOINT = "/__openapi-suspense/sizes";
const CONFIG = "openapi-suspense.config.ts";
const OLD = { "GET /pet": { "$.items": 2 }, "GET /pet/{petId}": { "$.name": 5 } };

let app: Awaited<ReturnType<typeof startExample>>;
let browser: Browser;
beforeAll(async () => {
  // Without hot updates, no save reloads the page in the middle of a test.
  const config = readFileSync(join(import.meta.dirname, "../../examples/petstore/vite.config.ts"), "utf8");
  const files = { "vite.config.ts": config.replace("{ plugins:", "{ server: { hmr: false }, plugins:") };
  [app, browser] = await Promise.all([startExample(files), launchBrowser()]);
});
afterAll(() => Promise.all([app?.close(), browser?.close()]));

const gen = (...args: string[]) =>
  runIn(app.dir, [process.execPath, "node_modules/openapi-suspense/bin/gen.js", ...args]);
const output = () => filesIn(join(app.dir, "src/api"));
const saved = () => JSON.parse(output()["sizes.json"]).operations;

beforeEach(async () => {
  writeFiles(app.dir, { [SIZES]: sizesFile(OLD) });
  await gen();
});

async function visit(address = "") {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
  onTestFinished(() => page.close());
  await page.goto(`${app.url}/?latency=0${address}`);
  const tools = devtoolsOn(page);
  await tools.open();
  if (!address) await page.getByRole("button", { name: "Biscuit" }).waitFor();
  return { page, tools };
}

test("Save sizes writes the file, and the generated code and a first visit follow", async () => {
  const { tools } = await visit();
  expect(await tools.save()).toBe("Saved");
  expect(saved()).toMatchObject({ ...OLD, "GET /pet": { "$.items": 8, "$.items[*].name": 7 } });
  expect((await gen("--check")).code).toBe(0);
  const { page } = await visit("&hold");
  await expect
    .poll(async () => {
      await page.reload();
      await page.locator("tr[data-skeleton]").first().waitFor();
      return page.locator("tr[data-skeleton] .avatar").count();
    })
    .toBe(8);
});

function removeConfig() {
  renameSync(join(app.dir, CONFIG), join(app.dir, "aside"));
  onTestFinished(() => renameSync(join(app.dir, "aside"), join(app.dir, CONFIG)));
}

test("with no config, the code follows by the spec and flags of the last gen", async () => {
  const { tools } = await visit();
  removeConfig();
  const args = ["petstore.yaml", "--name", "petstore", "--import-extension", "none"];
  await gen(...args);
  expect(await tools.save()).toBe("Saved");
  expect(output()["shapes.ts"]).toContain("Array(8)");
  expect((await gen(...args, "--check")).code).toBe(0);
});

test.each([
  ["the last gen had a header, which is not kept", () => gen("--no-mocks", "-H", "X-Key: secret")],
  ["the config is gone", removeConfig],
])("only the file is written when %s", async (_, prepare) => {
  const { tools } = await visit();
  await prepare();
  const before = output();
  expect(await tools.save()).toBe("Now run gen");
  expect(saved()["GET /pet"]["$.items"]).toBe(8);
  expect({ ...output(), "sizes.json": "" }).toEqual({ ...before, "sizes.json": "" });
});

test("without the plugin it downloads what --learn takes", async () => {
  const { page, tools } = await visit();
  await page.evaluate(() => Reflect.deleteProperty(globalThis, Symbol.for("openapi-suspense.sizes")));
  const [download, outcome] = await Promise.all([page.waitForEvent("download"), tools.save()]);
  expect([download.suggestedFilename(), outcome]).toEqual(["petstore.sizes.json", "Downloaded"]);
  expect(saved()).toEqual(OLD);
  expect(readFileSync(await download.path(), "utf8")).not.toMatch(/Biscuit|demo-token/);
  expect((await gen("--learn", await download.path())).stdout).toContain("Learned the sizes of 1 operation");
  expect(saved()).toMatchObject({ ...OLD, "GET /pet": { "$.items": 8 } });
});

test("it says so when the page has no data yet", async () => {
  const { tools } = await visit("&hold");
  expect(await tools.save()).toBe("No data yet");
});

test.each(["{ broken", '["the user\'s own"]'])("it leaves a sizes.json that holds %s", async (text) => {
  const { page, tools } = await visit();
  writeFiles(app.dir, { [SIZES]: text });
  onTestFinished(() => rmSync(join(app.dir, SIZES)));
  const logged = page.waitForEvent("console", (message) => message.text().includes("sizes.json"));
  expect(await tools.save()).toBe("Failed");
  await logged;
  expect(output()["sizes.json"]).toBe(text);
});

test("a page of another origin cannot make the dev server write", async () => {
  const { page } = await visit();
  const before = output();
  const other = await serve((_, response) => response.end("<!doctype html>"));
  onTestFinished(() => other.close().then(() => {}));
  await page.goto(other.url);
  const answered = page.waitForResponse(/__openapi-suspense/);
  await page.evaluate(
    ([url, body]) => fetch(url, { method: "POST", mode: "no-cors", body }).then(() => {}),
    [`${app.url}${ENDPOINT}?api=petstore`, JSON.stringify(sizesFile({ "GET /pet": { "$.items": 1 } }))],
  );
  expect((await answered).status()).toBe(403);
  expect(output()).toEqual(before);
});

test("nor can a request with no origin, another host's name, a path for an API, or other content", async () => {
  await visit();
  const before = filesIn(join(app.dir, "src"));
  const sizes = JSON.stringify(sizesFile({ "GET /pet": { "$.items": 1 } }));
  const post = (headers: object, api = "petstore", body = sizes) =>
    new Promise((resolve, reject) =>
      request(`${app.url}${ENDPOINT}?api=${api}`, { method: "POST", headers: { ...headers } }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on("error", reject)
        .end(body),
    );
  const own = { origin: app.url };
  expect([
    await post({}),
    await post({ origin: "null" }),
    await post({ origin: "http://other.example" }),
    await post({ origin: "http://other.example", host: "other.example" }),
    await post(own, "../pets"),
    await post(own, "petstore", "{}"),
    await post(own, "petstore", sizes.replace(":1}", ':"text"}')),
  ]).toEqual([403, 403, 403, 403, 404, 400, 400]);
  expect(filesIn(join(app.dir, "src"))).toEqual(before);
});
