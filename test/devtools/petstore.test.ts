import { readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { painted } from "../boundaries/site.js";
import { startExample } from "../example/start.js";
import { SIZES, sizesFile } from "../sizes/support.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { devtoolsOn, eventually } from "./panel.js";

let app: Awaited<ReturnType<typeof startExample>>;
let browser: Browser;
beforeAll(async () => {
  const files = {
    "src/faults.tsx": readFileSync(join(import.meta.dirname, "faults.tsx"), "utf8"),
    "faults.html": `<!doctype html><link rel="icon" href="data:,"><div id="root"></div>
      <script type="module" src="/src/faults.tsx"></script>`,
    // With nothing learned, there are shifts to explain.
    [SIZES]: JSON.stringify(sizesFile({})),
    "public/photo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"/>',
  };
  [app, browser] = await Promise.all([startExample(files), launchBrowser()]);
});
afterAll(() => Promise.all([app?.close(), browser?.close()]));

const LIST = "ListPetsBoundary";
const COUNTS = "GetInventoryBoundary";
const PET = "GetPetByIdBoundary";
const SAME = "The skeleton has the size of the content.";
const DESKTOP = { width: 1280, height: 1000 };

/** A new visitor. Whatever the page logs and the test does not take out of `logged` fails the test. */
async function visit(address: string, options: BrowserContextOptions = {}) {
  const page = await browser.newPage({ viewport: DESKTOP, ...options });
  const requests: string[] = [];
  const logged: string[] = [];
  const opened: (string | null)[] = [];
  // Answered here, so that no editor starts.
  await page.context().route("**/__open-in-editor*", (route) => {
    opened.push(new URL(route.request().url()).searchParams.get("file"));
    return route.fulfill();
  });
  page.on("request", (request) => request.url().startsWith(`${app.url}/api`) && requests.push(request.url()));
  page.on("pageerror", (error) => logged.push(error.message));
  page.on("console", (message) => /error|warning/.test(message.type()) && logged.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(logged).toEqual([]);
  });
  await page.goto(app.url + address);
  return { page, requests, logged, opened, tools: devtoolsOn(page) };
}

/** Lets the held answers through, once the skeleton has been painted. */
async function answer(page: Page) {
  await page.locator("[data-skeleton]").first().waitFor();
  await painted(page);
  await page.evaluate(() => history.replaceState(null, "", location.search.replace("&hold", "")));
  await page.waitForFunction(() => !document.querySelector("[data-skeleton]"));
}

async function shop(options?: BrowserContextOptions) {
  const visited = await visit("/?latency=0&hold", options);
  await answer(visited.page);
  await visited.tools.open();
  return visited;
}

async function faulty(screen: string) {
  const visited = await visit(`/faults.html?screen=${screen}&latency=0&hold`);
  await answer(visited.page);
  return visited;
}

const stored = (page: Page) => page.evaluate(() => sessionStorage.getItem("openapi-suspense:sizes:1"));
const boxes = (page: Page, selector: string) =>
  page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

describe("the tree", () => {
  test("follows the page's boundaries, their operations and their state", async () => {
    const { page, tools, logged } = await visit("/?latency=0&hold");
    await tools.open();
    const both = (state: string) => [`${LIST} (listPets) ${state}`, `${COUNTS} (getInventory) ${state}`];
    await eventually(tools.tree).toEqual(both("loading"));
    await page.getByLabel("Hold responses").uncheck();
    await page.getByRole("button", { name: "Biscuit" }).click();
    await eventually(tools.tree).toEqual([...both("ready"), `${PET} (getPetById) ready`]);

    await page.getByLabel("Fail requests").check();
    await page.getByRole("button", { name: "Reload data" }).click();
    await eventually(tools.tree).toEqual(both("error"));
    expect(await tools.details.textContent()).toContain("503");
    await tools.hold(LIST, "Loading");
    await eventually(() => page.locator("tr[data-skeleton] .avatar").count()).toBe(8);
    expect(logged.splice(0).filter((text) => !text.includes("503"))).toEqual([]);
  });

  test("outlines what is pointed at, and asks Vite to open its line", async () => {
    const { page, tools, opened } = await shop();
    const outline = tools.root.locator(".outline");
    for (const [name, selector] of [
      [COUNTS, ".inventory"],
      [LIST, "tbody"],
    ]) {
      await tools.item(name).hover();
      const want = await page.locator(selector).boundingBox();
      const near = Object.entries(want ?? {}).map(([side, value]) => [side, expect.closeTo(value, 0)]);
      await eventually(() => outline.boundingBox()).toEqual(Object.fromEntries(near));
    }
    await page.mouse.move(0, 0);
    await outline.waitFor({ state: "detached" });

    await tools.item(LIST).getByRole("button").click();
    const file = join(app.dir, "src/pets/pets-page.tsx");
    const lines = readFileSync(file, "utf8").split("\n");
    await eventually(() => opened).toEqual([
      `${file}:${lines.findIndex((line) => line.includes(`<${LIST}`)) + 1}`,
    ]);
  });
});

describe("holding", () => {
  test("shows each state, and changes neither the data, the server nor what skeletons remember", async () => {
    const { page, tools, requests } = await shop();
    const before = { html: await page.innerText("main"), sizes: await stored(page), requests: [...requests] };
    await tools.hold(LIST, "Loading");
    await eventually(() => page.locator("tr[data-skeleton] .avatar").count()).toBe(8);
    expect(await page.textContent("tbody")).not.toContain("Biscuit");
    await eventually(tools.tree).toEqual([
      `${LIST} (listPets) loading, held`,
      `${COUNTS} (getInventory) ready`,
    ]);

    await tools.holdAll("Error");
    await eventually(() => page.getByText("The request failed (500).").count()).toBe(2);
    await tools.holdAll("Loading");
    await page.locator(".inventory[data-skeleton]").waitFor();
    await tools.hold(COUNTS, "Live");
    await eventually(tools.tree).toEqual([
      `${LIST} (listPets) loading, held`,
      `${COUNTS} (getInventory) ready`,
    ]);
    await tools.holdAll("Live");
    await eventually(() => page.innerText("main")).toBe(before.html);
    await painted(page);
    expect({ sizes: await stored(page), requests }).toEqual({
      sizes: before.sizes,
      requests: before.requests,
    });
  });

  test("keeps typed text, shows the app's error view without onError, and is released by its reset", async () => {
    const { page, tools, requests, logged } = await faulty("errors");
    await page.getByLabel("Note").fill("half a thought");
    // TanStack keeps a suspense query fresh for a second, so the page's clock is put forward.
    await page.evaluate(() => {
      const { now } = Date;
      Date.now = () => now() + 1100;
    });
    await tools.hold(COUNTS, "Loading");
    await page.locator("input[data-skeleton]").waitFor();
    await tools.hold(COUNTS, "Error");
    await page.getByRole("button", { name: "Failed with 500" }).click();
    await eventually(() => page.getByLabel("Note").inputValue()).toBe("half a thought");
    expect(logged).toEqual([]);

    await tools.hold(PET, "Error");
    await page.getByText("Hooked: Held in its error state").waitFor();
    await tools.hold(PET, "Live");
    await page.getByText("Biscuit").waitFor();
    // Its data is stale, so mounting anew would have fetched it.
    expect(requests).toHaveLength(2);
    // React reports the errors that this kind of view needs.
    logged.length = 0;
  });

  test("lets the page change around a held boundary, and remove it", async () => {
    const { page, tools } = await faulty("changing");
    const parts = () =>
      page
        .locator("#changing > p")
        .evaluateAll((all) => all.map((each) => ("skeleton" in each.dataset ? "…" : each.textContent)));
    await tools.holdAll("Loading");
    await page.getByRole("button", { name: "Step" }).click();
    await eventually(parts).toEqual(["Before", "…", "After"]);
    await tools.holdAll("Live");
    await eventually(parts).toEqual(["Before", "4 sold", "After"]);
    await tools.holdAll("Loading");
    await page.getByRole("button", { name: "Step" }).click();
    await eventually(parts).toEqual(["Before", "After"]);
    expect(await page.locator("#changing").evaluate((parent) => Object.hasOwn(parent, "removeChild"))).toBe(
      false,
    );
  });

  test("a held skeleton is the real one: of a later visit, and after forgetting of a first", async () => {
    const { page, tools } = await visit("/faults.html?screen=unknownRows&latency=0&hold");
    const rows = () => boxes(page, "li[data-skeleton]");
    await eventually(rows).toHaveLength(3);
    const first = await rows();
    await answer(page);
    await eventually(tools.told).toEqual([
      expect.stringContaining("taller"),
      "Drew 3 rows, got 13.",
      "count={13}",
    ]);

    const loaded = await boxes(page, "main li");
    await tools.holdAll("Loading");
    await eventually(rows).toEqual(loaded);
    await eventually(tools.told).toEqual([SAME]);
    await tools.forget();
    await eventually(rows).toEqual(first);
    await eventually(tools.told).toContain("count={13}");

    await tools.holdAll("Live");
    await page.goto(`${page.url()}&hold`);
    await eventually(rows).toEqual(first);
  });
});

describe("sizes", () => {
  test("tells how many rows were drawn, with a fix to copy", async () => {
    const { page, tools } = await shop({ permissions: ["clipboard-read", "clipboard-write"] });
    await eventually(tools.told).toEqual([SAME]);
    await page.getByLabel("Hold responses").uncheck();
    await page.getByLabel("Hold responses").check();
    await page.getByRole("button", { name: "sold", exact: true }).click();
    await page.locator("tr[data-skeleton]").first().waitFor();
    const [drawn] = await boxes(page, "tbody");
    await answer(page);
    const [loaded] = await boxes(page, "tbody");
    await eventually(tools.told).toEqual([
      `The content is ${Math.round(drawn.height - loaded.height)} px shorter than its skeleton.`,
      "Drew 8 rows, got 4.",
      "count={4}",
    ]);
    await tools.details.getByRole("button", { name: "Copy" }).click();
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe("count={4}");
    expect(await tools.launcher.getAttribute("aria-label")).toBe("Suspense devtools, 1 shifted");
  });

  test("names an image with no size", async () => {
    const { tools } = await faulty("image");
    await eventually(tools.told).toEqual([
      "The content is 131 px taller than its skeleton.",
      "An image has no size: photo.svg",
      "width={400} height={400}",
    ]);
  });

  test("shows the error of a view that fell back", async () => {
    const { tools, logged } = await faulty("throwing");
    await eventually(async () => (await tools.told()).slice(1)).toEqual([
      expect.stringMatching(/^The view fell back .* RangeError: No code for /),
      'placeholder={{ owner: { city: "Bergen" } }}',
    ]);
    expect(logged.splice(0).filter((text) => !text.includes("No code for"))).toEqual([]);
  });
});

describe("the timeline", () => {
  test("shows reads and writes, and marks neither those side by side nor those of a click", async () => {
    const { page, tools } = await shop();
    await page.getByRole("button", { name: "Biscuit" }).click();
    await page.getByRole("button", { name: "Delete" }).and(page.locator(":not([inert] *)")).click();
    await eventually(async () => (await tools.timeline()).slice(0, 4)).toEqual([
      "listPets",
      "getInventory",
      "getPetById",
      "deletePet",
    ]);
  });

  test("marks a request that waited with no need, and not one that needed the data", async () => {
    const { tools, logged } = await faulty("waterfall");
    await eventually(tools.timeline).toEqual(["listPets", "getInventory after listPets", "getPetById"]);
    expect(await tools.told()).toContain('skeleton="view"');
    expect(logged.splice(0).filter((text) => !text.includes("started only after"))).toEqual([]);
  });

  test("does so across nested boundaries, of which a plain Suspense can be held too", async () => {
    const { page, tools } = await faulty("nested");
    await eventually(tools.timeline).toEqual(["listPets", "getPetById", "getInventory after listPets"]);
    await page.getByText("4 sold").waitFor();
    await tools.hold("Suspense", "Loading");
    await page.getByText("Counting").waitFor();
    await eventually(tools.tree).toEqual([
      "outer (listPets) ready",
      "  needed (getPetById) ready",
      "  Suspense (getInventory) loading, held",
    ]);
    await tools.hold("outer", "Error");
    await eventually(tools.tree).toEqual([
      "outer (listPets) error, held",
      "  needed (getPetById) hidden",
      "  Suspense (getInventory) hidden",
    ]);
    await tools.holdAll("Live");
    await eventually(() => page.innerText("main")).toBe("Juniper\n\n4 sold");
  });

  test("does not mark new variables", async () => {
    const { page, tools } = await faulty("search");
    await page.getByRole("button", { name: "Next" }).dblclick();
    await page.getByText("Pebble").waitFor();
    await eventually(tools.timeline).toEqual(["getPetById", "getPetById", "getPetById"]);
  });
});

describe("the panel", () => {
  test("works by keyboard", async () => {
    const { page, tools, opened } = await visit("/?latency=0");
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await page.getByText("Biscuit").waitFor();
    await tools.launcher.focus();
    await press("Enter", ...Array(7).fill("Tab"), "ArrowDown", "Enter");
    await eventually(() => opened).toEqual([expect.stringMatching(/inventory\.tsx:\d+$/)]);
    expect(await tools.root.locator(".outline").getAttribute("data-label")).toContain(COUNTS);
    await press("Tab", "Tab", "Tab", "Space");
    await page.locator(".inventory[data-skeleton]").waitFor();
    await press("Escape");
    expect(await tools.details.count()).toBe(0);
    expect(await tools.launcher.evaluate((button) => button.matches(":focus"))).toBe(true);
  });

  test("does not shift the page, and takes none of its styles", async () => {
    const { page, tools } = await shop();
    const looks = () =>
      tools.root.locator("*").evaluateAll((all) =>
        all.map((each) => {
          const { color, font, letterSpacing, textTransform, width, height, visibility } =
            getComputedStyle(each);
          return [color, font, letterSpacing, textTransform, width, height, visibility].join();
        }),
      );
    const layout = () => boxes(page, "html, body, body *");
    const before = { layout: await layout(), looks: await looks() };
    const sheet = await page.addStyleTag({
      content: `* { color: red !important; font: 30px serif !important; letter-spacing: 3px !important;
        text-transform: uppercase !important; padding: 9px !important; visibility: hidden !important; --text: red }`,
    });
    expect(await looks()).toEqual(before.looks);
    await sheet.evaluate((element: Element) => element.remove());
    await tools.root.evaluate((host) => host.remove());
    expect(await layout()).toEqual(before.layout);
  });

  test.each([
    { colorScheme: "light", viewport: DESKTOP },
    { colorScheme: "dark", viewport: { width: 375, height: 740 } },
  ] as const)("passes axe, and leaves TanStack's corner free: $colorScheme", async (options) => {
    const { page, tools } = await faulty("nested");
    await page.setViewportSize(options.viewport);
    await page.evaluate(axe.source);
    await page.emulateMedia({ colorScheme: options.colorScheme });
    await page.getByText("4 sold").waitFor();
    await tools.hold("Suspense", "Loading");
    await tools.hold("needed", "Error");
    await tools.select("outer");
    await page.screenshot({ path: join(root, `test/.output/devtools-${options.colorScheme}.png`) });
    const { violations } = await page.evaluate(() => (window as any).axe.run("suspense-devtools"));
    expect(
      violations.flatMap(({ id, nodes }: any) => nodes.map(({ html }: any) => `${id}: ${html}`)),
    ).toEqual([]);

    const surface = await tools.root
      .locator(".panel")
      .evaluate((panel) => getComputedStyle(panel).backgroundColor);
    expect(surface === "rgb(255, 255, 255)").toBe(options.colorScheme === "light");
    // TanStack's button is 48 px wide, and 12 px from each edge.
    const { width, height } = options.viewport;
    for (const box of await boxes(page, ".launcher, .panel")) {
      expect(box.right <= width - 60 || box.bottom <= height - 60).toBe(true);
      expect(Math.min(box.left, box.top)).toBeGreaterThanOrEqual(0);
    }
  });
});
