import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { startExample } from "./start.js";

let app: Awaited<ReturnType<typeof startExample>>;
let browser: Browser;
beforeAll(async () => {
  [app, browser] = await Promise.all([startExample(), launchBrowser()]);
});
afterAll(() => Promise.all([app?.close(), browser?.close()]));

const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 20_000 });
const PHONE = { viewport: { width: 375, height: 740 }, colorScheme: "dark" } as const;
const LIST = "GET /pet?limit=8";
const COUNTS = "GET /store/inventory";

/** A new visitor. Anything that the page logs, but for a failed request, fails the test. */
async function visit(address = "", options: BrowserContextOptions = {}) {
  const page = await browser.newPage(options);
  const requests: string[] = [];
  const logged: string[] = [];
  page.on("request", (request) => {
    const [, path] = request.url().split(`${app.url}/api`);
    if (path) requests.push(`${request.method()} ${path} ${request.postData() ?? ""}`.trim());
  });
  page.on("pageerror", (error) => logged.push(error.message));
  page.on("console", (message) => {
    const isProblem =
      /error|warning/.test(message.type()) && !/Failed to load resource|status 503/.test(message.text());
    if (isProblem) logged.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    expect(logged).toEqual([]);
  });
  await page.goto(`${app.url}/?latency=0${address}`);
  return {
    page,
    button: (name: string) => page.getByRole("button", { name, exact: true }),
    names: () => page.locator("tr:not([data-skeleton]) .row-link").allTextContents(),
    hold: (isHeld: boolean) => page.getByLabel("Hold responses").setChecked(isHeld),
    /** Waits for exactly these requests since the last call. A stray one fails the next call. */
    async sent(...want: string[]) {
      await eventually(() => requests.toSorted()).toEqual(want.sort());
      requests.length = 0;
    },
  };
}

async function violations(page: Page) {
  await page.evaluate(axe.source);
  const results = await page.evaluate(() => (window as any).axe.run({ iframes: false }));
  return results.violations.map(({ id, nodes }: any) => `${id}: ${nodes[0].html}`);
}

test("the example type-checks", async () => expect(await app.typecheck()).toBe(""));

test.each([{}, PHONE])("the skeleton has the size of the data that follows it: %j", async (options) => {
  const { page, button, names, hold, sent } = await visit("&hold", options);
  await eventually(() => page.locator("tr[data-skeleton] .avatar").count()).toBe(8);
  const box = await page.getByRole("table").boundingBox();
  expect(await violations(page)).toEqual([]);
  await hold(false);
  await button("Biscuit").waitFor();
  expect(await names()).toHaveLength(8);
  expect(await page.getByRole("table").boundingBox()).toEqual(box);
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  expect(await violations(page)).toEqual([]);
  await sent(LIST, COUNTS);
});

test("the retry button recovers from a failure", async () => {
  const { page, button, sent } = await visit("&fail");
  const retry = page.getByRole("table").getByRole("button", { name: "Try again" });
  await retry.waitFor();
  await sent(LIST, COUNTS);
  await page.getByLabel("Fail requests").uncheck();
  await retry.press("Enter");
  await button("Biscuit").waitFor();
  await sent(LIST);
});

test("it pages to the end, and filters", async () => {
  const { page, button, names, sent } = await visit();
  // By keyboard, as a pointer would prefetch the row that comes to lie under it.
  for (const length of [16, 20]) {
    await button("Show more").press("Enter");
    await eventually(names).toHaveLength(length);
  }
  await page.getByText("20 in all").waitFor();
  await sent(LIST, COUNTS, `${LIST}&cursor=8`, `${LIST}&cursor=16`);
  await button("sold").click();
  await eventually(names).toEqual(["Pepper", "Kiwi", "Pickle", "Button"]);
  await sent("GET /pet?status=sold&limit=8");
});

test("pointing at a row fetches the pet, so that it opens with no request", async () => {
  const { page, button, hold, sent } = await visit();
  const prefetched = page.waitForResponse("**/api/pet/19");
  await button("Juniper").hover();
  await prefetched;
  await sent(LIST, COUNTS, "GET /pet/19");
  await hold(true);
  await button("Juniper").click();
  await page.getByText("Supervises all work").waitFor();
  await sent();
});

test("an added pet is a pending row, then part of the list, and opens from the cache", async () => {
  const { page, button, names, hold, sent } = await visit();
  await button("Biscuit").waitFor();
  await sent(LIST, COUNTS);
  await hold(true);
  await page.getByLabel("New pet's name").fill("Rex");
  await button("Add").click();
  await eventually(() => page.locator("tr[data-skeleton]").count()).toBe(1);
  expect(await names()).toHaveLength(8);
  await hold(false);
  await button("Rex").click();
  await page.getByText("New to the shop.").waitFor();
  await eventually(() => page.locator("dd").first().textContent()).toBe("13");
  await sent('POST /pet {"name":"Rex","species":"dog"}', LIST, COUNTS);
});

test("the form refuses what the spec does, and offers the spec's species", async () => {
  const { page, button, sent } = await visit();
  await button("Biscuit").waitFor();
  await sent(LIST, COUNTS);
  const species = page.getByLabel("New pet's species");
  expect(await species.locator("option").allTextContents()).toEqual(["dog", "cat", "rabbit", "bird", "fish"]);
  await page.getByLabel("New pet's name").fill("x".repeat(25));
  await button("Add").click();
  await page.getByRole("alert").filter({ hasText: "24" }).waitFor();
  await page.getByLabel("New pet's name").fill("Tweety");
  await species.selectOption("bird");
  await button("Add").click();
  await button("Tweety").waitFor();
  await sent('POST /pet {"name":"Tweety","species":"bird"}', LIST, COUNTS);
});

test("typing shows at once and is coalesced; a refused name rolls back", async () => {
  const { page, button, names, hold, sent } = await visit();
  await button("Biscuit").click();
  await page
    .getByText("Sleeps through thunder")
    .and(page.locator("article:not([data-skeleton]) p"))
    .waitFor();
  await sent(LIST, COUNTS, "GET /pet/20");

  await hold(true);
  const city = page.getByLabel("City");
  await city.press("Home");
  // At the start of the text, where a caret that jumps would show.
  await city.pressSequentially("Old ");
  await page.getByRole("cell", { name: "Old Bergen" }).waitFor();
  await hold(false);
  const patch = (body: object) => `PATCH /pet/20 ${JSON.stringify(body)}`;
  await sent(patch({ owner: { city: "OBergen" } }), patch({ owner: { city: "Old Bergen" } }), LIST, COUNTS);

  await page.getByLabel("Name", { exact: true }).fill("Juniper");
  await page.keyboard.press("Enter");
  await page.getByText("We already have a Juniper.").waitFor();
  expect(await page.getByLabel("Name", { exact: true }).inputValue()).toBe("Biscuit");
  expect((await names())[0]).toBe("Biscuit");
  await sent(patch({ name: "Juniper" }), "GET /pet/20", LIST, COUNTS);
});

test("a deleted pet leaves the list, and is not asked for again", async () => {
  const { page, button, names, sent } = await visit();
  await button("Biscuit").click();
  await button("Delete").click();
  await eventually(async () => (await names())[0]).toBe("Juniper");
  expect(await page.getByRole("complementary").count()).toBe(0);
  await sent(LIST, COUNTS, "GET /pet/20", "DELETE /pet/20", LIST, COUNTS);
});

test("the spinner's page shifts, and the skeleton's does not", async () => {
  const { page, hold } = await visit("&hold#layout-shift");
  const [spinner, skeleton] = ["Spinner", "Skeleton"].map((title) => page.frameLocator(`[title=${title}]`));
  const shift = async (title: string) => Number(await page.getByLabel(`${title} layout shift`).textContent());
  await spinner?.locator(".spinner").first().waitFor();
  await skeleton?.locator("tr[data-skeleton]").first().waitFor();
  await hold(false);
  for (const frame of [spinner, skeleton]) await frame?.getByRole("cell", { name: "Juniper" }).waitFor();
  await eventually(() => shift("Spinner")).toBeGreaterThan(0.05);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  expect(await shift("Skeleton")).toBe(0);
});
