import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { painted, type Site, startSite } from "../boundaries/site.js";

const LEARNED = 14;

let site: Site;
beforeAll(async () => {
  site = await startSite({
    "GET /pets": { $: LEARNED, "$[*].name": 7 },
    "GET /posts": { "$.items": 6 },
    "GET /owners": { "$.items": 0 },
  });
});
afterAll(() => site?.close());

const rows = (page: Page) => page.locator("[data-skeleton]").count();
const shifts = (page: Page) =>
  page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().filter((entry: any) => entry.value > 0.001).length;
  });

/** A table whose API has as many rows as its page size, with no `count` unless one is given. */
const open = (props: object, options?: object) =>
  site.visit("Table", {
    props: { rows: LEARNED, count: null, ...props },
    viewport: { width: 800, height: 1000 },
    ...options,
  });

async function answerWith(page: Page, count: number) {
  await page.route("**/api/pets*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ json: (await response.json()).slice(0, count) });
  });
}

test.each([
  ["what was learned", { rows: 25 }, LEARNED],
  ["no more than its page size", { rows: 5 }, 5],
  ["count before that", { count: 2 }, 2],
  ["placeholder before that", { placeholder: [{}, {}, {}, {}] }, 4],
  ["what was learned as a schema skeleton too", { skeleton: "schema" }, LEARNED],
])("a first visit draws %s", async (_, props, count) => {
  await using visit = await open(props);
  await painted(visit.page);
  expect(await rows(visit.page)).toBe(count);
});

test("a first visit is still, and a later one draws what the browser remembers", async () => {
  await using visit = await open({});
  await painted(visit.page);
  await visit.load();
  expect(await shifts(visit.page)).toBe(0);

  await answerWith(visit.page, 4);
  await visit.reload();
  await visit.load();
  await visit.reload();
  expect(await rows(visit.page)).toBe(4);
  await visit.load();
  expect(visit.logs).toEqual([]);
});

test("a hook below another operation's boundary, and an infinite one, have their own sizes", async () => {
  await using visit = await site.visit("SeveralLists", { viewport: { width: 800, height: 1200 } });
  await painted(visit.page);
  expect([await visit.page.locator("li").count(), await visit.page.locator("dd").count()]).toEqual([
    LEARNED,
    6,
  ]);
});

test("a view that throws on learned sizes is drawn without them", async () => {
  await using visit = await site.visit("FirstOwner");
  await visit.page.locator("address[data-skeleton]").waitFor();
});

describe.each([18, 19])("in the HTML of a React %i server", (react) => {
  test.each([{}, { clientOnly: true }])("the learned size is there, and nothing moves: %j", async (props) => {
    await using visit = await open(props, { ssr: true, react });
    await painted(visit.page);
    expect(await rows(visit.page)).toBe(LEARNED);
    await visit.load();
    expect(await shifts(visit.page)).toBe(0);
    expect(visit.logs).toEqual([]);
  });

  test("what the browser remembers does not move the page at hydration", async () => {
    await using visit = await open({ clientOnly: true }, { ssr: true, react });
    await answerWith(visit.page, 4);
    await visit.reload();
    await visit.load();

    // Only the hydrated page asks.
    await Promise.all([visit.page.waitForRequest("**/api/pets*"), visit.reload()]);
    await painted(visit.page);
    expect([await rows(visit.page), await shifts(visit.page)]).toEqual([LEARNED, 0]);
    await visit.load();
    expect(await shifts(visit.page)).toBe(1);
    expect(visit.logs).toEqual([]);
  });

  test("once the content has shown, the next skeleton is as the browser remembers", async () => {
    await using visit = await site.visit("FilteredList", { ssr: true, react });
    await visit.load();
    await visit.page.route("**/api/**", () => {});
    await visit.page.getByRole("button").click();
    await visit.page.locator("[data-skeleton]").first().waitFor();
    expect(await rows(visit.page)).toBe(3);
  });
});
