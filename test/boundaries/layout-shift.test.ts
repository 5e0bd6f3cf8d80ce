import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { painted, type Site, startSite } from "./site.js";

const VIEWPORTS = { phone: { width: 375, height: 812 }, desktop: { width: 1280, height: 900 } };

let site: Site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site?.close());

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

async function measure(screen: string, width: string, props: object = {}) {
  await using visit = await site.visit(screen, { props, viewport: VIEWPORTS[width] });
  await painted(visit.page);
  const before = await boxes(visit.page);
  await visit.load();
  expect(visit.logs).toEqual([]);
  return { total: await shift(visit.page), before, after: await boxes(visit.page) };
}

describe.each(Object.keys(VIEWPORTS))("with the right count, at %s width", (width) => {
  test.concurrent.each(["Table", "Grid", "List", "Detail", "Form"])("%s stays still", async (screen) => {
    const skeleton = await measure(screen, width);
    expect(skeleton.total).toBeLessThan(0.001);
    expect(skeleton.before).toEqual(skeleton.after);
  });

  test("a spinner does not", async () => {
    expect((await measure("Table", width, { skeleton: "spinner" })).total).toBeGreaterThan(0.03);
  });
});

describe("with no count", () => {
  const open = (screen: string, props: object, width = "phone") =>
    site.visit(screen, { props: { count: null, ...props }, viewport: VIEWPORTS[width] });
  const roots = (page: Page) =>
    page.$$eval("[data-skeleton]", (all) => all.map((root) => root.getBoundingClientRect().toJSON()));
  const imageSizes = (page: Page) =>
    page.$$eval("img", (all) => all.map(({ width, height }) => [width, height]));
  const imagesLoaded = (page: Page) =>
    page
      .waitForFunction(() => [...document.images].every((image) => image.complete))
      .then(() => painted(page));

  test.each([
    ["a table", "Table", { rows: 13 }, "phone"],
    ["a table that is longer than the screen", "Table", { rows: 100 }, "desktop"],
    ["many small tiles", "Tiles", { rows: 90 }, "desktop"],
    ["images of no declared size", "Photos", { rows: 2 }, "phone"],
    ["a line that depends on an enum", "Notice", {}, "phone"],
  ])("a reload takes away the shift of %s", async (_, screen, props, width) => {
    await using visit = await open(screen, props, width);
    const shifts: number[] = [];
    for (const step of [() => painted(visit.page), visit.reload]) {
      await step();
      await visit.load();
      await imagesLoaded(visit.page);
      shifts.push(await shift(visit.page));
    }
    expect(shifts[0]).toBeGreaterThan(0.005);
    expect(shifts[1]).toBeLessThan(0.001);
    expect(visit.logs).toEqual([]);
  });

  test.each(["Table", "List"])(
    "%s draws little more of a long list than fills the screen",
    async (screen) => {
      await using visit = await open(screen, { rows: 100 }, "desktop");
      await visit.load();
      await visit.reload();
      const drawn = await roots(visit.page);
      expect(drawn.at(-1).bottom).toBeGreaterThan(900);
      expect(drawn.at(-1).bottom - drawn[0].top).toBeLessThan(900 * 1.6);
    },
  );

  test.each([
    [200, 10],
    [500, 20],
  ])(
    "a list that scrolls in %i px mounts once, and fills them with at most %i rows",
    async (height, most) => {
      await using visit = await open("FixedPage", { height }, "desktop");
      await visit.load();
      await visit.reload();
      const rows = await visit.page.locator("[data-skeleton] p").count();
      expect(rows * 40).toBeGreaterThanOrEqual(height);
      expect(rows).toBeLessThanOrEqual(most);
      expect(await visit.page.getAttribute("section", "data-rows-at-mount")).toBe("10");
    },
  );

  test("a boundary inside a scroll area fills only that", async () => {
    await using visit = await open("ScrollArea", { height: 200 }, "desktop");
    await visit.load();
    await visit.reload();
    expect(await roots(visit.page)).toHaveLength(10);
  });

  test("an unsized image is wide, or square if it is small, and later as it last was", async () => {
    await using visit = await open("Photos", { rows: 2 });
    await imagesLoaded(visit.page);
    const [[width, height], face] = await imageSizes(visit.page);
    expect(width / height).toBeCloseTo(16 / 9, 1);
    expect(face).toEqual([32, 32]);
    await visit.load();
    await imagesLoaded(visit.page);
    const real = await imageSizes(visit.page);
    await visit.reload();
    expect(await imageSizes(visit.page)).toEqual(real);
    await visit.load();
    await imagesLoaded(visit.page);
    expect(await visit.page.locator("img").first().getAttribute("style")).toBe("width: 100%;");
  });

  test("an image that was never seen keeps its guessed size until it has loaded", async () => {
    await using visit = await open("Photos", { rows: 2 });
    const guessed = await imageSizes(visit.page);
    await visit.page.route("**/slow.svg*", () => {});
    await visit.load();
    expect(await imageSizes(visit.page)).toEqual(guessed);
  });

  test("two views of one query do not take each other's height", async () => {
    await using visit = await open("Twice", {});
    await visit.load();
    await visit.reload();
    expect((await roots(visit.page)).map(({ height }) => height)).toEqual([20, 90]);
  });

  test("a scrolled page keeps its place when the variables change", async () => {
    await using visit = await open("Pages", {});
    await visit.load();
    await visit.page.evaluate(() => scrollTo(0, 2500));
    await visit.page.route("**/api/**", () => {});
    await visit.page.getByRole("button").dispatchEvent("click");
    await visit.page.locator("[data-skeleton]").first().waitFor();
    await painted(visit.page);
    expect(await visit.page.evaluate(() => scrollY)).toBe(2500);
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
