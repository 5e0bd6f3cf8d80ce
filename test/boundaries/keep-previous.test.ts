// `keepPrevious` for variables that a child reads from the URL, in Chromium.
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { serveApp } from "../support/held-api.js";
import { bundleApp } from "./bundle-app.js";
import { painted } from "./site.js";
import { answer, pet } from "./spec.js";

let browser: Browser;
const scripts = new Map<number, string>();

beforeAll(async () => {
  for (const react of [18, 19]) scripts.set(react, await bundleApp("routers.tsx", { react }));
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** Opens the page and lets it load. Later answers are held. */
async function open({ react = 19, ...options }: { react?: number; [option: string]: unknown }) {
  const server = await serveApp(scripts.get(react) as string, (url, method) => {
    const status = url.searchParams.get("status");
    if (method === "POST") return [201, pet(1)];
    if (status === "x") return [400, { detail: "No such status" }];
    return [200, status === null ? answer(url) : [pet(1, { name: `Found by "${status}"` })]];
  });
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await server[Symbol.asyncDispose]();
  });
  const logs: string[] = [];
  page.on("console", (entry) => /error|warning/.test(entry.type()) && logs.push(entry.text()));
  page.on("pageerror", (error) => logs.push(String(error)));
  await page.goto(`${server.url}/#${encodeURIComponent(JSON.stringify(options))}`);
  await page.locator("section[data-skeleton]").waitFor();
  server.release();
  await page.locator("aside").waitFor();
  await page.waitForFunction(() => !document.querySelector("[data-skeleton]"));
  server.hold();
  // Notes any frame that is painted with a skeleton, or without the content.
  await page.evaluate(() => {
    const check = () => {
      const isShown = document.querySelector<HTMLElement>("section")?.checkVisibility();
      if (!isShown || document.querySelector("section[data-skeleton]")) document.title = "It flashed";
      requestAnimationFrame(check);
    };
    check();
  });
  return {
    ...server,
    page,
    logs,
    field: (name: string) => page.locator(`input[name=${name}]:visible`),
    text: () =>
      page.evaluate(() =>
        // biome-ignore lint/performance/useDomNodeTextContent: hidden content must not count
        document.body.innerText
          .replace(/\s+/g, " ")
          .replace(/ ?Loading…/, "")
          .trim(),
      ),
    async waitForRequest(request: string) {
      await expect.poll(() => server.requests).toContain(request);
      await painted(page);
    },
  };
}

const showing = (status: string) => `Pets: Next pet Add Found by "${status}" In a portal`;

describe.each([
  { router: "a store" },
  { router: "a store", hook: "generated" },
  { router: "a store", hook: "useSuspenseQueries" },
  { router: "a store", boundary: "ListPetsBoundary", hook: "generated" },
  { router: "a store", react: 18 },
  { router: "a store", boundary: "ListPetsBoundary", react: 18 },
  { router: "TanStack Router" },
  { router: "TanStack Router", awaits: true },
  { router: "TanStack Router", boundary: "ListPetsBoundary" },
  { router: "TanStack Router", awaits: true, react: 18 },
  { router: "React Router" },
  { router: "React Router", awaits: true },
])("with %j", (options) => {
  test("typing into a filter keeps the content, the focus and every key", async () => {
    const { page, field, text, release, waitForRequest, logs } = await open(options);
    await field("filter").focus();
    for (const [key, status] of [["a", "a"], ["c", "ac"], ["ArrowLeft"], ["b", "abc"], ["b", "abbc"]]) {
      await page.keyboard.press(key);
      if (status) await waitForRequest(`GET /pets?status=${status}`);
    }
    expect(await text()).toBe(showing(""));
    expect(await field("filter").inputValue()).toBe("abbc");

    release();
    await expect.poll(text).toBe(showing("abbc"));
    expect(await field("filter").inputValue()).toBe("abbc");
    expect(await page.evaluate(() => document.activeElement?.getAttribute("name"))).toBe("filter");
    await expect.poll(() => page.locator("[data-pending=true], [role=status]").count()).toBe(0);
    expect(await page.title()).toBe("");
    expect(logs).toEqual([]);
  });

  test("a form never gets one pet's values under another's id", async () => {
    const { page, field, release, waitForRequest, logs } = await open(options);
    await page.getByText("Next pet").click();
    await waitForRequest("GET /pets/102");
    // React Router navigates in a transition, where React itself keeps the old page.
    const keeps = options.router === "React Router";
    expect(await page.locator("section[data-skeleton]").count()).toBe(keeps ? 0 : 1);
    if (keeps) expect(await field("name").inputValue()).toBe(pet(101).name);
    release();
    await expect.poll(() => field("name").inputValue()).toBe(pet(102).name);
    expect(await page.title()).toBe(keeps ? "" : "It flashed");
    expect(logs).toEqual([]);
  });
});

test.each(["generated", "useSuspenseQuery", "useSuspenseQueries"])(
  "a ViewBoundary's content is told that it is pending (%s)",
  async (hook) => {
    const { page, field, release } = await open({ router: "TanStack Router", hook });
    await field("filter").fill("a");
    await page.locator("[data-pending=true]").waitFor();
    await page.getByRole("status").getByText("Loading…").waitFor({ state: "attached" });
    release();
    await page.locator("[data-pending=false]").getByText('Found by "a"').waitFor();
  },
);

test("a router that puts up its pending component shows the skeleton", async () => {
  const { page, field, release, text } = await open({ router: "TanStack Router", awaits: "always" });
  await field("filter").fill("a");
  await page.locator("section[data-skeleton]").waitFor();
  expect(await page.locator("section:visible").count()).toBe(1);
  release();
  await expect.poll(text).toBe(showing("a"));
});

test("a write below it refreshes the list, and asks past the browser's cache", async () => {
  const { page, field, release, text } = await open({ router: "a store" });
  release();
  await field("filter").fill("a");
  await expect.poll(text).toBe(showing("a"));
  const refetch = page.waitForRequest(/status=a$/);
  await page.getByText("Add").click();
  expect((await (await refetch).allHeaders())["cache-control"]).toBe("max-age=0");
});

test.each(["ViewBoundary", "ListPetsBoundary"])("a failure replaces what %s has kept", async (boundary) => {
  const { page, field, release, waitForRequest, text } = await open({ router: "a store", boundary });
  await field("filter").fill("x");
  await waitForRequest("GET /pets?status=x");
  release();
  await page.getByRole("alert").waitFor();
  expect(await text()).toBe("No such status Try again");
});

test.each(["a store", "TanStack Router", "React Router"])(
  "a ViewBoundary's error ends when the URL changes under %s",
  async (router) => {
    const { page, field, release, text, requests } = await open({ router });
    release();
    await field("filter").fill("x");
    await page.getByRole("alert").waitFor();
    requests.length = 0;
    await page.goBack();
    await expect.poll(text).toBe(showing(""));
    expect(requests).not.toContain("GET /pets?status=x");
  },
);

test("it ends on a router's pushState too", async () => {
  const { page, field, release, text, requests } = await open({ router: "TanStack Router" });
  release();
  await field("filter").fill("x");
  await page.getByRole("alert").waitFor();
  requests.length = 0;
  await page.evaluate(() => history.pushState(null, "", "/?status=b"));
  await expect.poll(text).toBe(showing("b"));
  expect(requests).not.toContain("GET /pets?status=x");
});

test("a boundary without it shows its skeleton, also beside one that keeps", async () => {
  const { page, field, text } = await open({ router: "a store", neighbour: true });
  await field("filter").fill("a");
  await page.locator("nav[data-skeleton]").waitFor();
  expect(await page.locator("nav:visible").count()).toBe(1);
  expect(await text()).toContain('Add Found by ""');

  const plain = await open({ router: "TanStack Router", awaits: true, keepPrevious: false });
  await plain.field("filter").fill("a");
  await plain.page.locator("section[data-skeleton]").waitFor();
  expect(await plain.page.locator("section:visible").count()).toBe(1);
});
