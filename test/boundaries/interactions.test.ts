import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Site, startSite } from "./site.js";

let site: Site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site?.close());

const focused = (page: Page) =>
  page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);

/** A screen that has loaded, and whose next answers are held back. */
async function loaded(screen: string, options: object) {
  const visit = await site.visit(screen, options);
  await visit.load();
  visit.hold();
  return visit;
}

describe.each([18, 19])("React %i", (react) => {
  test.each([
    ["state", "our"],
    ["store", "our"],
    ["store", "TanStack's"],
  ])("a %s that ticks in a skeleton does not restart the content of %s hook", async (clock, hook) => {
    await using visit = await site.visit("Restless", { react, props: { clock, hook } });
    await visit.page.evaluate(() => {
      new MutationObserver(() => {
        const { dataset } = document.body;
        if (!document.querySelector("[data-skeleton]")) dataset.rendersUntilShown ??= dataset.renders;
      }).observe(document.body, { childList: true, subtree: true });
    });
    await visit.load();
    // StrictMode renders each of the 50 rows twice.
    expect(await visit.page.getAttribute("body", "data-renders-until-shown")).toBe("100");
  });

  test.each([
    ["Next", "Next", false],
    ["Show more than 2", "Show more than 4", false],
    ["Next", "Next", true],
  ])("the focus goes from %s back to %s (a child's own state: %s)", async (before, after, own) => {
    await using visit = await loaded("Pager", { react, props: { own } });
    await visit.page.getByRole("button", { name: before }).press("Enter");
    await visit.page.waitForFunction(() => document.activeElement === document.body);
    await visit.load();
    expect(await focused(visit.page)).toBe(after);
    expect(visit.logs).toEqual([]);
  });

  test("a lazy part does not hold back a server's first byte, and hydration matches", async () => {
    const props = { part: "lazy", clientOnly: true };
    await using visit = await site.visit("WithLatePart", { react, ssr: true, props });
    await visit.page.getByRole("status").waitFor();
    await visit.load();
    await visit.page.getByText("Late").waitFor();
    expect(visit.logs.filter((log) => !log.includes("suspended on placeholder data"))).toEqual([]);
  });
});

test.each([
  ["lazy", false],
  ["promise", false],
  ["promise", true],
])(
  "a server leaves a %s out of the skeleton, and sends the rest (clientOnly: %s)",
  async (part, clientOnly) => {
    await using visit = await site.visit("WithLatePart", {
      ssr: true,
      script: false,
      props: { part, clientOnly },
    });
    expect(await visit.page.locator("section[data-skeleton] > p").count()).toBe(1);
  },
);

test("the focus stays where the person has put it during the wait", async () => {
  await using visit = await loaded("Pager", {});
  await visit.page.getByRole("button", { name: "Next" }).press("Enter");
  await visit.page.getByLabel("Elsewhere").focus();
  await visit.load();
  expect(await focused(visit.page)).toBe("Elsewhere");
});

describe("a filter inside a boundary", () => {
  test("gets its focus and caret back, with a warning that names keepPrevious", async () => {
    await using visit = await loaded("Filter", {});
    await visit.page.getByLabel("Filter").press("a");
    await visit.load();
    await visit.page.keyboard.press("b");
    await visit.load();
    expect(await visit.page.getByLabel("Filter").inputValue()).toBe("ab");
    expect(visit.logs).toEqual([expect.stringContaining("keepPrevious")]);
  });

  test("keeps every keystroke with keepPrevious", async () => {
    await using visit = await loaded("Filter", { props: { keepPrevious: true } });
    await visit.page.getByLabel("Filter").pressSequentially("abc");
    await visit.load();
    expect(await visit.page.getByLabel("Filter").inputValue()).toBe("abc");
    expect(visit.logs).toEqual([]);
  });
});

test("a screen reader hears of the wait inside a modal dialog", async () => {
  await using visit = await site.visit("Modal");
  const { page } = visit;
  await page.getByRole("button", { name: "Open" }).click();
  const devtools = await page.context().newCDPSession(page);
  const heard = async () =>
    (await devtools.send("Accessibility.getFullAXTree")).nodes.map(({ name }) => name?.value);
  await expect.poll(heard).toContain("Loading…");
  expect(await heard()).not.toContain("Open every day.");
  await visit.load();
  await page.getByRole("status").waitFor({ state: "detached" });
});

test.each(["Table", "Page", "Form", "BareText"])("waiting on %s is the compositor's work", async (screen) => {
  await using visit = await site.visit(screen);
  const { page } = visit;
  await page.getByText("Loading…").waitFor();
  const animated = await page.evaluate(() =>
    document.getAnimations().map(({ effect }: any) => {
      const { offset, computedOffset, easing, composite, ...properties } = effect.getKeyframes()[1];
      return Object.keys(properties).join();
    }),
  );
  expect(new Set(animated)).toEqual(new Set(["opacity"]));
  expect(animated.length).toBeLessThanOrEqual(8);

  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const recalculations = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "RecalcStyleCount")
      .value;
  const before = await recalculations();
  // An animation on the main thread would work out styles in each of these 60 frames.
  await page.waitForTimeout(1000);
  expect((await recalculations()) - before).toBeLessThan(15);
});
