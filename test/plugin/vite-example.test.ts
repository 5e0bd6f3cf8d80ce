import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startExample } from "../example/start.js";
import { launchBrowser } from "../support/browser.js";
import { writeFiles } from "../support/pack.js";
import { lineOf } from "./app.js";

let app: Awaited<ReturnType<typeof startExample>>;
let browser: Browser;
beforeAll(async () => {
  [app, browser] = await Promise.all([startExample(), launchBrowser()]);
});
afterAll(() => Promise.all([app?.close(), browser?.close()]));

const read = (path: string) => readFileSync(join(app.dir, path), "utf8");
const poll = <T>(get: () => T) => expect.poll(get, { timeout: 60_000 });

test("the example's hooks report file and line, and Fast Refresh keeps the page when a boundary moves", async () => {
  const file = "src/pets/pets-page.tsx";
  const idOf = (tag: string) => `${file}:${lineOf(tag, read(file))}`;
  writeFiles(app.dir, {
    "src/main.tsx": `import { setSuspenseListener } from "openapi-suspense/react";
      window.seen = {};
      setSuspenseListener(({ operation, boundaryIds }) => { window.seen[operation] = boundaryIds; });
      ${read("src/main.tsx")}`,
  });
  const page = await browser.newPage();
  await page.goto(`${app.url}/?latency=0`);
  const links = page.locator("tr:not([data-skeleton]) .row-link");
  const link = await links.first().elementHandle();
  expect(await page.evaluate("seen.listPets")).toEqual([idOf("<ListPetsBoundary")]);

  writeFiles(app.dir, { [file]: `\n\n${read(file)}\nwindow.edited = true;` });
  await page.waitForFunction("window.edited");
  // With no pointer, which would prefetch the pet.
  await links.last().dispatchEvent("click");
  await poll(() => page.evaluate("seen.getPetById")).toEqual([idOf("<GetPetByIdBoundary")]);
  expect(await link?.evaluate((node) => node.isConnected)).toBe(true);
});

test("the console names a hook with no boundary, and a waterfall under a plain Suspense", async () => {
  const source = `import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
    import { Suspense } from "react"; import { createRoot } from "react-dom/client";
    import { client, useSuspenseGetInventory, useSuspenseGetPetById } from "./api";
    client.configure({ fetch: async () => Response.json({}) });
    const Bare = () => useSuspenseGetInventory() && <Suspense><Slow /></Suspense>;
    const Slow = () => [1, 2].map((petId) => useSuspenseGetPetById({ pathParams: { petId } })) && "done";
    createRoot(document.querySelector("div")).render(<QueryClientProvider client={new QueryClient()}><Bare /></QueryClientProvider>);`;
  writeFiles(app.dir, {
    "slow.html": '<div></div><script type="module" src="/src/slow.jsx"></script>',
    "src/slow.jsx": source,
  });
  const page = await browser.newPage();
  const warnings: string[] = [];
  page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
  await page.goto(`${app.url}/slow.html`);
  await page.getByText("done").waitFor();
  expect(warnings).toEqual([
    expect.stringContaining("getInventory suspended with no tracked boundary"),
    expect.stringContaining(
      `after getPetById had finished, under the boundary src/slow.jsx:${lineOf("<Suspense", source)}.`,
    ),
  ]);
});

test("after Fast Refresh, a skeleton has the new markup", async () => {
  const view = (tag: string) => `import { memo } from "react";
    export const Name = ({ pet }) => <${tag}>{pet.name}</${tag}>;
    export const Status = memo(({ pet }) => <${tag}>{pet.status}</${tag}>);`;
  writeFiles(app.dir, {
    "refresh.html": '<div></div><script type="module" src="/src/refresh.jsx"></script>',
    "src/view.jsx": view("p"),
    "src/refresh.jsx": `import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
      import { createRoot } from "react-dom/client";
      import { client, GetPetByIdBoundary } from "./api"; import { Name, Status } from "./view.jsx";
      client.configure({ fetch: () => new Promise(() => {}) });
      const [root, queryClient] = [createRoot(document.querySelector("div")), new QueryClient()];
      window.show = (petId) => root.render(<QueryClientProvider client={queryClient}>
        <GetPetByIdBoundary variables={{ pathParams: { petId } }}>{({ data }) =>
          <section id={"pet" + petId}><Name pet={data} /><Status pet={data} /></section>}</GetPetByIdBoundary>
      </QueryClientProvider>);
      show(1);`,
  });
  const page = await browser.newPage();
  await page.goto(`${app.url}/refresh.html`);
  await poll(() => page.locator("#pet1 > p").count()).toBe(2);
  await page.evaluate("window.isSamePage = true");
  writeFiles(app.dir, { "src/view.jsx": view("article") });
  await poll(() => page.locator("#pet1 > article").count()).toBe(2);
  await page.evaluate("show(2)");
  await poll(() => page.locator("#pet2 > article").count()).toBe(2);
  expect(await page.evaluate("window.isSamePage")).toBe(true);
});
