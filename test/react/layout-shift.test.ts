import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { painted, type Site, startSite } from "./site.js";

const VIEWPORTS = { phone: { width: 375, height: 812 }, desktop: { width: 1280, height: 900 } };

let site: Site;
const figures: Record<string, Record<string, string>> = {};
beforeAll(async () => {
  site = await startSite();
});
afterAll(async () => {
  await site?.close();
  console.table(figures);
});

/** The top and height of every element of the view, but for the mask's own bars. */
const boxes = (page: Page) =>
  page.$$eval("main *:not(skeleton-text, skeleton-bar, option), footer", (elements) =>
    elements
      .filter((element) => element.checkVisibility() && getComputedStyle(element).display !== "inline")
      .map((element) => [
        element.tagName,
        element.getBoundingClientRect().top,
        element.getBoundingClientRect().height,
      ]),
  );

/** The sum of all shifts since the page opened, which is never less than its CLS. */
const shift = (page: Page) =>
  page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().reduce((sum, entry: any) => sum + entry.value, 0);
  });

async function measure(label: string, screen: string, width: string, props: object = {}) {
  await using visit = await site.visit(screen, { props, viewport: VIEWPORTS[width] });
  await painted(visit.page);
  const before = await boxes(visit.page);
  await visit.load();
  const total = await shift(visit.page);
  figures[label] = { ...figures[label], [width]: total.toFixed(4) };
  expect(visit.logs).toEqual([]);
  return { total, before, after: await boxes(visit.page) };
}

describe.each(Object.keys(VIEWPORTS))("at %s width", (width) => {
  test.concurrent.each(["Table", "Grid", "List", "Detail", "Form"])("%s stays still", async (screen) => {
    const skeleton = await measure(`${screen}, view skeleton`, screen, width);
    expect(skeleton.total).toBeLessThan(0.001);
    expect(skeleton.before).toEqual(skeleton.after);
    const spinner = await measure(`${screen}, spinner`, screen, width, { skeleton: "spinner" });
    expect(spinner.total).toBeGreaterThan(0.03);
  });

  test.concurrent.each([
    ["Table, 8 rows expected and 7 sent", "Table", { count: 8, rows: 7 }],
    ["Table, 8 rows expected and 2 sent", "Table", { count: 8, rows: 2 }],
    ["Table, columns sized by content", "Table", { auto: true }],
    ["Detail, text three times as long", "Detail", { long: true }],
    ["Detail, schema skeleton", "Detail", { skeleton: "schema" }],
  ])("%s shifts", async (label, screen, props) => {
    expect((await measure(label, screen, width, props)).total).toBeGreaterThan(0);
  });
});

test("a list stays still when its filter changes", async () => {
  await using visit = await site.visit("Refilter");
  await visit.load();
  const loaded = await boxes(visit.page);
  await visit.page.route("**/api/**", () => {});
  await visit.page.getByRole("button", { name: "Sold" }).click();
  await visit.page.locator("[data-skeleton]").first().waitFor();
  expect(await boxes(visit.page)).toEqual(loaded);
});
