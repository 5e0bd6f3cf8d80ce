// The recipe's stories in a real Storybook build. They change without a reload, as they do from its sidebar.
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { expectSamePicture, settledScreenshot } from "../support/screenshots.js";
import { serve } from "../support/server.js";
import { type RecipeApp, recipeApp } from "./recipe.js";

const MEDIA_TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

/** What tells that a story has reached its state. */
const SELECTORS = {
  loading: "ul[data-skeleton]",
  failed: "[role=alert]:has-text('The request failed (500).')",
  loaded: "ul:not([data-skeleton]):has-text('Biscuit')",
};
type Story = keyof typeof SELECTORS;

let app: RecipeApp;
let server: Awaited<ReturnType<typeof serve>>;
let browser: Browser;

beforeAll(async () => {
  app = await recipeApp("Storybook");
  await app.run("node_modules/msw/cli/index.js", "init", "public", "--save");
  await app.run("node_modules/storybook/dist/bin/dispatcher.js", "build", "--test", "--disable-telemetry");
  server = await serve(async ({ url = "" }, response) => {
    const { pathname } = new URL(url, server.url);
    const file = await readFile(join(app.dir, "storybook-static", pathname)).catch(() => undefined);
    response
      .writeHead(file ? 200 : 404, { "content-type": MEDIA_TYPES[extname(pathname)] ?? "text/plain" })
      .end(file);
  });
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  app?.remove();
});

/** Opens a story in a browser that has seen no other. */
async function open(first: Story) {
  const page = await browser.newPage({ viewport: { width: 480, height: 360 }, reducedMotion: "reduce" });
  onTestFinished(() => page.close());
  const shown = (story: Story) => page.locator(`#storybook-root ${SELECTORS[story]}`).waitFor();
  await page.goto(`${server.url}/iframe.html?id=pets--${first}`);
  await shown(first);
  return {
    page,
    async show(story: Story) {
      await page.evaluate(
        (storyId) => (window as any).__STORYBOOK_ADDONS_CHANNEL__.emit("setCurrentStory", { storyId }),
        `pets--${story}`,
      );
      await shown(story);
    },
    async picture(name?: string) {
      await page.mouse.move(0, 0);
      const path = name && join(root, `test/.output/storybook-${name}.png`);
      return settledScreenshot({
        evaluate: page.evaluate.bind(page),
        screenshot: () => page.screenshot({ path }),
      });
    },
  };
}

test("the recipe type-checks", async () => {
  const { compilerOptions } = JSON.parse(app.read("tsconfig.json"));
  app.write({ "tsconfig.json": { compilerOptions, include: ["src", ".storybook/*"] } });
  expect(await app.typecheck()).toBe("");
});

test("each story looks the same after any other, and after a write, as it does alone", async () => {
  const alone = {} as Record<Story, Buffer>;
  for (const story of Object.keys(SELECTORS) as Story[])
    alone[story] = await (await open(story)).picture(story);

  const { page, show, picture } = await open("loaded");
  const firstRow = () => page.getByRole("listitem").first().textContent();
  const removed = await firstRow();
  await page.getByRole("button", { name: "Remove" }).first().click();
  await expect.poll(firstRow).not.toBe(removed);

  // Every story follows each of the other two.
  for (const story of ["loading", "failed", "loaded", "failed", "loading", "loaded"] as const) {
    await show(story);
    expectSamePicture([alone[story], await picture()]);
  }
});
