import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { devtoolsOn } from "../devtools/panel.js";
import { TRACES } from "../devtools/traces.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { filesIn } from "../support/pack.js";
import { nextExample } from "./example.js";
import { shopApi } from "./shop-api.js";

let api: Awaited<ReturnType<typeof shopApi>>;
let app: Awaited<ReturnType<typeof nextExample>>;
let server: Awaited<ReturnType<typeof app.serve>>;
let browser: Browser;
let page: Page;
let problems: string[];

beforeAll(async () => {
  [api, browser] = await Promise.all([shopApi(), launchBrowser()]);
  app = await nextExample(api.url);
});
afterAll(async () => {
  await Promise.all([browser?.close(), api?.close()]);
  app?.remove();
});
beforeEach(async () => {
  api.requests.length = 0;
  problems = [];
  page = await browser.newPage({ viewport: { width: 700, height: 560 } });
  // In development a page is compiled when it is asked for, which takes long on a busy machine.
  page.setDefaultTimeout(90_000);
  await page.context().addCookies([{ name: "user", value: "first", url: api.url }]);
  page.on("console", (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
});
afterEach(() => page.close());

const poll = <T>(read: () => T) => expect.poll(read, { timeout: 60_000 });
const section = (name: string) => page.getByRole("region", { name });
const owners = () => page.locator("[data-owner]").evaluateAll((all) => all.map((each) => each.dataset.owner));
const idOf = (file: string, tag: string) =>
  `${file}:${
    app
      .read(file)
      .split("\n")
      .findIndex((line) => line.includes(tag)) + 1
  }`;

/** Loads the page, and lets the orders arrive before or after it has hydrated. */
async function hydrates(order: "before" | "after") {
  const release = api.hold("/orders");
  if (order === "before") release();
  await page.goto(server.url, { waitUntil: "commit", timeout: 100_000 });
  // Only the browser asks for the offers, so with them the page has hydrated.
  await page.getByText("offers 2 of first").waitFor();
  release();
  await page.getByText("orders 1 of first").waitFor();
  await page.waitForLoadState("networkidle");
  expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe("Hello, first");
  expect(api.requests.sort()).toEqual([
    "browser /offers first",
    "server /account first",
    "server /orders first",
  ]);
  expect(problems).toEqual([]);
}

describe("in production", () => {
  beforeAll(async () => {
    app.write({
      "src/app/fetcher/page.tsx": `import { fetchGetAccount } from "../../api";
        import { requestClient } from "../../request-client";
        export default async function Page() {
          return <h1>{(await fetchGetAccount({}, { client: await requestClient() })).username}</h1>;
        }`,
      "src/app/search/loading.tsx": `export default function Loading() { return <p>The route is loading</p>; }`,
      "src/app/search/page.tsx": `import { ViewBoundary } from "../../api"; import { Results } from "./results";
        export default async function Page({ searchParams }: any) {
          await searchParams;
          return <ViewBoundary clientOnly keepPrevious><Results /></ViewBoundary>;
        }`,
      "src/app/search/results.tsx": `"use client";
        import { useSuspenseQuery } from "@tanstack/react-query"; import Link from "next/link";
        import { useSearchParams } from "next/navigation"; import { listOffersQuery, listOrdersQuery } from "../../api";
        export function Results() {
          const { data } = useSuspenseQuery(useSearchParams().has("orders") ? listOrdersQuery() : listOffersQuery());
          return <main><Link href="?orders">Link</Link>
            <button onClick={() => history.pushState(null, "", "?orders")}>History</button>
            {data.map(({ id, name }) => <li key={id}>{name}</li>)}</main>;
        }`,
    });
    await app.build();
    server = await app.serve("start");
  });
  afterAll(() => server?.stop());

  test.each(["before", "after"] as const)(
    "fetches each query once, with no mismatch, when the data comes %s hydration",
    hydrates,
  );

  test("streams the masked skeleton, then the data, with no script loaded", async () => {
    await page.route("**/_next/**/*.js*", (route) => route.abort());
    const release = api.hold("/orders");
    await page.goto(server.url, { waitUntil: "commit" });
    const rows = section("Your orders").locator("li");
    await poll(() => rows.count()).toBe(3);
    expect(await section("Offers").locator("li").count(), "the rows of sizes.json").toBe(2);
    await page.getByText("Hello, first").waitFor();
    await page.screenshot({ path: join(root, "test/.output/next-skeleton.png") });
    const text = rows.locator("span").first();
    expect(await text.textContent()).not.toBe("");
    expect(await text.evaluate((node) => getComputedStyle(node).webkitTextFillColor)).toBe(
      "rgba(0, 0, 0, 0)",
    );
    const before = await section("Offers").boundingBox();

    release();
    await page.getByText("orders 1 of first").waitFor();
    await page.screenshot({ path: join(root, "test/.output/next-streamed.png") });
    expect(await section("Your orders").locator("[data-skeleton]").count()).toBe(0);
    expect(await section("Offers").boundingBox()).toEqual(before);
    // clientOnly: still a skeleton, and the server never asked.
    expect(await section("Offers").locator("[data-skeleton]").count()).toBe(1);
    expect(api.requests.sort()).toEqual(["server /account first", "server /orders first"]);
  });

  test("keeps overlapping requests of two visitors apart", async () => {
    const release = api.hold("/account");
    const pages = ["first", "second"].map(async (user) => {
      const response = await fetch(server.url, { headers: { cookie: `user=${user}` } });
      return response.text();
    });
    await poll(() => api.requests.length).toBe(4);
    release();
    const users = (html: string) => [...new Set(html.match(/(?<=orders \d of |Hello, <!-- -->)\w+/g))];
    expect((await Promise.all(pages)).map(users)).toEqual([["first"], ["second"]]);
    expect(users(await (await fetch(server.url)).text())).toEqual(["nobody"]);
  });

  test("a Server Component that imports a fetcher from index.ts sends no hook or boundary to the browser", async () => {
    const scripts: Promise<string>[] = [];
    page.on(
      "response",
      (response) => response.request().resourceType() === "script" && scripts.push(response.text()),
    );
    await page.goto(`${server.url}/fetcher`, { waitUntil: "networkidle" });
    expect(await page.getByRole("heading").textContent()).toBe("first");
    expect(scripts).not.toEqual([]);
    expect((await Promise.all(scripts)).join().match(/ListOrdersBoundary|\/orders/g)).toBeNull();
  });

  test.each(["Link", "History"])("keepPrevious holds when the URL changes by %s", async (control) => {
    const release = api.hold("/orders");
    await page.goto(`${server.url}/search`);
    await page.getByText("offers 2 of first").waitFor();
    await page.getByText(control).click();
    await poll(() => api.requests).toContain("browser /orders first");
    expect(await page.locator("li:visible").allTextContents()).toEqual([
      "offers 2 of first",
      "offers 3 of first",
    ]);
    expect(await page.locator("[data-skeleton]").count()).toBe(0);
    release();
    await page.getByText("orders 1 of first").waitFor();
    expect(problems).toEqual([]);
  });

  test("preconnects to the API", async () => {
    const response = await fetch(server.url);
    const hints = `${response.headers.get("link")} ${await response.text()}`;
    expect(hints).toMatch(
      new RegExp(`<${api.url}/?>; rel=preconnect|<link rel="preconnect" href="${api.url}/?"`),
    );
  });

  test("ships no ids, no warnings, and no component that the page does not use", () => {
    const scripts = Object.values(filesIn(join(app.dir, ".next/static/chunks"))).join("\n");
    expect(scripts).toContain("ListOrdersBoundary");
    expect(
      scripts.match(/page\.tsx:\d|\$boundary|no tracked|started only after|GetAccountBoundary/g),
    ).toBeNull();
  });

  test("ships nothing of the devtools, which the layout renders", () => {
    expect(app.read("src/app/layout.tsx")).toContain("<SuspenseDevtools />");
    const scripts = Object.values(filesIn(join(app.dir, ".next/static/chunks"))).join("\n");
    expect(TRACES.filter((trace) => scripts.includes(trace))).toEqual([]);
  });
});

describe("in development", () => {
  beforeAll(async () => {
    const options = '{ boundaries: [{ component: "Panel", from: "./src/app/edit/panel" }] }';
    app.edit("next.config.ts", "withBoundaryTracking(config)", `withBoundaryTracking(config, ${options})`);
    app.write({
      "src/app/edit/panel.tsx": "export const Panel = async ({ children }: any) => children;",
      "src/app/edit/page.tsx": `import { Counter } from "./counter"; import { Panel } from "./panel";
        export default function Page() { return <Panel><Counter /></Panel>; }`,
      "src/app/edit/counter.tsx": `"use client";
        import * as React from "react"; import { useBoundaryStack } from "openapi-suspense/react";
        function Button() {
          const [count, setCount] = React.useState(0);
          React.useEffect(() => setCount((value) => value || 1), []);
          return <button onClick={() => setCount(count + 1)}>{count} {useBoundaryStack().map(([id]) => id).join()}</button>;
        }
        export const Counter = () => <React.Suspense><Button /></React.Suspense>;`,
    });
    server = await app.serve("dev");
  });
  afterAll(() => server?.stop());

  test("Turbopack gives ids to the boundaries of a Server Component, and React reports nothing", async () => {
    await hydrates("after");
    const tags = ["<Suspense", "<ListOrdersBoundary", "<ListOffersBoundary"];
    expect(await owners()).toEqual(tags.map((tag) => idOf("src/app/page.tsx", tag)));
    expect(server.log()).not.toMatch(/openapi-suspense\]|error|warn/i);
  });

  test("the devtools show and hold streamed, client-only and plain boundaries", async () => {
    await hydrates("after");
    const tools = devtoolsOn(page);
    await page.setViewportSize({ width: 1000, height: 1000 });
    await tools.open();
    const tree = (state: string) => [
      `Suspense (getAccount) ${state}`,
      `ListOrdersBoundary (listOrders) ${state}`,
      `ListOffersBoundary (listOffers) ${state}`,
    ];
    await poll(tools.tree).toEqual(tree("ready"));
    await tools.select("ListOrdersBoundary");
    expect(await tools.details.textContent()).toContain(idOf("src/app/page.tsx", "<ListOrdersBoundary"));
    expect(await tools.told()).toEqual(["The skeleton has the size of the content."]);
    expect(await tools.timeline()).toContain("listOffers");

    await tools.holdAll("Loading");
    await poll(tools.tree).toEqual(tree("loading, held"));
    expect(await page.locator("[data-skeleton] li").count()).toBe(5);
    await page.screenshot({ path: join(root, "test/.output/next-devtools.png") });
    await tools.holdAll("Error");
    await poll(() => page.getByText("The request failed (500).").count()).toBe(2);
    await tools.holdAll("Live");
    await page.getByText("orders 1 of first").waitFor();
    expect(api.requests).toHaveLength(3);
    expect(problems).toEqual([]);
  });

  test("tracks a configured Server Component, and keeps state when an edit moves a boundary", async () => {
    const label = (count: number, line: number) =>
      `${count} src/app/edit/page.tsx:2,src/app/edit/counter.tsx:${line}`;
    await page.goto(`${server.url}/edit`);
    await page.getByText(label(1, 8)).click();
    app.edit("src/app/edit/counter.tsx", "export const", "\nexport const");
    await page.getByText(label(2, 9)).waitFor();
    expect(problems).toEqual([]);
  });
});

describe.each(["dev", "start"] as const)("with cacheComponents, next %s", (command) => {
  const pageWith = (props: string) => `import { connection } from "next/server";
    import { ListOffersBoundary } from "../../api";
    import { Label } from "../label";
    async function Visitor() { await connection(); return <p>At request time</p>; }
    export default function Page() {
      return <ListOffersBoundary skeleton="view" ${props}><div><Label /><Visitor /></div></ListOffersBoundary>;
    }`;

  beforeAll(async () => {
    for (const path of ["src/app/edit", "src/app/fetcher", "src/app/demo-api", ".next"]) app.delete(path);
    if (!app.read("next.config.ts").includes("cacheComponents"))
      app.edit("next.config.ts", "agentRules: false,", "agentRules: false, cacheComponents: true,");
    app.write({
      "src/app/page.tsx": "export default function Page() { return null; }",
      "src/app/label.tsx": `"use client"; import { useId } from "react";
        export const Label = () => <h2 id={useId()}>Offers</h2>;`,
      "src/app/streamed/page.tsx": pageWith(""),
      "src/app/browser/page.tsx": pageWith("clientOnly"),
    });
    if (command === "start") await app.build();
    server = await app.serve(command);
  });
  afterAll(() => server?.stop());

  test.each(["streamed", "browser"])("a view with an async Server Component loads: %s", async (path) => {
    if (command === "start")
      expect(app.read(`.next/server/app/${path}.html`)).toMatch(/<div data-skeleton[^>]*><h2[^>]*>Offers/);
    await page.goto(`${server.url}/${path}`, { timeout: 100_000 });
    await page.locator("div:not([data-skeleton]) > p", { hasText: "At request time" }).waitFor();
    await page.waitForLoadState("networkidle");
    expect(problems).toEqual([]);
  });
});
