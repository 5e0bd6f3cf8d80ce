// Which effects run in a skeleton, in Chromium. Skipping them rests on React's private dispatcher.
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { serveApp } from "../support/held-api.js";
import { bundleApp } from "./bundle-app.js";
import { painted } from "./site.js";
import { answer } from "./spec.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe.each([
  { react: 19, mode: "development" },
  { react: 19, mode: "production" },
  { react: 19, mode: "development", compiler: true },
  { react: 18, mode: "development" },
  { react: 18, mode: "production", compiler: true },
])("with %j", (build) => {
  const ALWAYS = ["asking", "layout", "outside"];
  const ALL = [
    ...ALWAYS,
    "plain",
    "memo",
    "forwardRef",
    "nested",
    ...(build.react > 18 ? ["after use"] : []),
  ].sort();
  let script: string;
  beforeAll(async () => {
    script = await bundleApp("effects.tsx", build);
  });

  async function open(options: object, skeleton = "section[data-skeleton] u") {
    const server = await serveApp(script, (url) => [200, answer(url)]);
    const page = await browser.newPage();
    onTestFinished(async () => {
      await page.close();
      await server[Symbol.asyncDispose]();
    });
    const logs: string[] = [];
    page.on("console", (entry) => /error|warning/.test(entry.type()) && logs.push(entry.text()));
    page.on("pageerror", (error) => logs.push(String(error)));
    await page.goto(`${server.url}/#${encodeURIComponent(JSON.stringify(options))}`);
    await page.locator(skeleton).first().waitFor({ state: "attached" });
    await painted(page);
    return { ...server, page, logs, ran: () => page.evaluate(() => [...(window as any).ran].sort()) };
  }

  test("only layout effects run, and those of a component that calls useIsSkeleton", async () => {
    const { page, ran, release, logs } = await open({});
    expect(await ran()).toEqual(ALWAYS);
    expect([await page.title(), await page.locator("i").textContent()]).toEqual(["", "2"]);
    release();
    await expect.poll(ran).toEqual(ALL);
    expect(await page.title()).toBe("Pumpernickel");
    expect(logs).toEqual([]);
  });

  test.each([
    [{ props: { effects: true } }, ALL],
    [{ defaults: { effects: true } }, ALL],
    [{ defaults: { effects: true }, props: { effects: false }, nested: { effects: false } }, ALWAYS],
    [{ nested: { effects: true } }, [...ALWAYS, "nested"].sort()],
  ])("`effects` runs them all below it: %j", async (options, want) => {
    expect(await (await open(options)).ran()).toEqual(want);
  });

  test("a React that is not recognised gets the schema skeleton, and then the content", async () => {
    const { page, ran, release } = await open({ unknownReact: true }, "[data-skeleton-part]");
    expect(await ran()).toEqual(["outside"]);
    release();
    await expect.poll(() => page.title()).toBe("Pumpernickel");
  });
});
