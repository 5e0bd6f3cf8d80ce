// An app that is written the usual way gets the diff of docs/adopting.md, on the packed package.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { serveApp } from "../support/held-api.js";
import { filesIn, packedApp } from "../support/pack.js";

const CSS = `body { font: 16px/1.5 sans-serif; margin: 2em } nav { display: flex; gap: 1em }
  table { width: 100%; table-layout: fixed; margin: 1em 0 } th { text-align: left } td { border-top: 1px solid #ddd; padding: .4em 0 }`;

const [SKELETONS, FETCHERS] = readFileSync(join(root, "docs/adopting.md"), "utf8").split(
  "## Taking the generated fetchers",
);

/** The diffs in a part of the manual, as the text to find in a file and the text to put there. */
function changesIn(manual: string) {
  return [...manual.matchAll(/^```diff\n--- (.*)\n([\s\S]*?)^```/gm)].flatMap(([, path, hunks]) =>
    hunks.split("@@\n").map((hunk) => ({
      path,
      before: hunk.replace(/^\+.*\n|^./gm, ""),
      after: hunk.replace(/^-.*\n|^./gm, ""),
    })),
  );
}

let app: Awaited<ReturnType<typeof packedApp>>;
let browser: Browser;
const scripts = { before: "", "own client": "", "generated client": "" };

beforeAll(async () => {
  const files = Object.entries(filesIn(join(root, "test/adopting/app")));
  app = await packedApp({ files: Object.fromEntries(files.map(([path, text]) => [`src/${path}`, text])) });
  const routers = installed("test/tools/routers");
  app.copy(routers, "@tanstack/react-router");
  const bundle = async () => {
    const { outputFiles } = await build({
      entryPoints: [join(app.dir, "src/main.tsx")],
      nodePaths: [join(routers, "node_modules")],
      alias: {
        react: join(app.dir, "node_modules/react"),
        "react-dom": join(app.dir, "node_modules/react-dom"),
      },
      bundle: true,
      format: "esm",
      write: false,
    });
    return outputFiles[0].text;
  };
  app.link(routers, "@tanstack/router-core", "@tanstack/history", "@tanstack/react-store");
  scripts.before = await bundle();

  expect((await app.gen(join(root, "examples/petstore/petstore.yaml"), "-o", "src/api")).code).toBe(0);
  for (const [version, manual] of [
    ["own client", SKELETONS],
    ["generated client", FETCHERS],
  ] as const) {
    for (const { path, before, after } of changesIn(manual)) {
      expect(app.read(path)).toContain(before);
      app.write({ [path]: app.read(path).replace(before, () => after) });
    }
    expect(await app.typecheck()).toBe("");
    scripts[version] = await bundle();
  }
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  app?.remove();
});

async function visit(version: keyof typeof scripts, path: string) {
  const pets = Array.from({ length: 12 }, (_, index) => ({
    id: index + 1,
    name: `Pet number ${index + 1}`,
    species: "dog",
    status: index < 7 ? "available" : "pending",
    owner: { name: "Harbour Shelter", city: "Bergen" },
  }));
  const having = (status: unknown) => pets.filter((pet) => pet.status === status);
  const server = await serveApp(
    scripts[version],
    ({ pathname, searchParams }, method) => {
      if (pathname === "/api/pet")
        return [200, { items: having(searchParams.get("status")).slice(0, 5), nextCursor: null }];
      if (pathname === "/api/store/inventory")
        return [200, Object.fromEntries(["available", "pending", "sold"].map((s) => [s, having(s).length]))];
      const pet = pets.find(({ id }) => pathname === `/api/pet/${id}`);
      if (pet && method === "PATCH") pet.status = "sold";
      return pet ? [200, pet] : [404, { message: "There is no such pet." }];
    },
    CSS,
  );
  const page = await browser.newPage({ viewport: { width: 720, height: 520 } });
  onTestFinished(async () => {
    await page.close();
    await server[Symbol.asyncDispose]();
  });
  const logs: string[] = [];
  page.on("console", (entry) => /error|warning/.test(entry.type()) && logs.push(entry.text()));
  page.on("pageerror", (error) => logs.push(String(error)));
  await page.goto(server.url + path);
  return {
    ...server,
    page,
    logs,
    footerTop: async () => (await page.locator("footer").boundingBox())?.y,
    names: () => page.locator("tbody a:visible").allTextContents(),
    shoot: (name: string) => page.screenshot({ path: join(root, `test/.output/adopting-${name}.png`) }),
  };
}

const named = (...ids: number[]) => ids.map((id) => `Pet number ${id}`);

test("a page on useQuery shows itself masked, and on a later visit does not move", async () => {
  const { page, requests, hold, release, footerTop, logs } = await visit("own client", "/stock");
  await page.locator("dl[data-skeleton]").waitFor();
  release();
  await page.getByText("7 pets").waitFor();
  const top = await footerTop();
  hold();
  await page.reload();
  await expect.poll(() => page.locator("dl[data-skeleton] dt").count()).toBe(3);
  expect(await footerTop()).toBe(top);
  await expect.poll(() => requests).toEqual(["GET /store/inventory"]);
  expect(logs).toEqual([]);
});

test("a page on the app's own suspense queries shows itself masked", async () => {
  const { page, release, footerTop, requests, logs } = await visit("own client", "/pets/8");
  await page.locator("article[data-skeleton]").waitFor();
  const top = await footerTop();
  release();
  await page.getByText("One of 5 in Bergen").waitFor();
  expect(await footerTop()).toBe(top);
  expect(requests).toHaveLength(2);
  expect(logs).toEqual([]);
});

test("before, the page moves when its spinner ends, and the reads go one after the other", async () => {
  const { page, requests, release, footerTop } = await visit("before", "/pets");
  await page.locator(".spinner").waitFor();
  await expect.poll(() => requests).toEqual(["GET /pet?status=available&limit=5"]);
  const top = await footerTop();
  release();
  await page.getByText("available (7)").waitFor();
  expect(await footerTop()).toBeGreaterThan((top as number) + 200);
});

test.each(["own client", "generated client"] as const)(
  "on the %s, a route that waits shows its view masked, and does not move",
  async (version) => {
    const { page, requests, release, footerTop, shoot, logs } = await visit(version, "/pets");
    await expect.poll(() => page.locator("section[data-skeleton] tbody tr").count()).toBe(5);
    await expect.poll(() => requests).toEqual(["GET /pet?status=available&limit=5"]);
    await shoot("skeleton");
    const top = await footerTop();
    release();
    await page.getByText("available (7)").waitFor();
    await shoot("content");
    expect(await footerTop()).toBe(top);
    expect(requests).toHaveLength(2);
    expect(logs).toEqual([]);
  },
);

test("a new filter keeps the rows, and the app's own mutation still refreshes them", async () => {
  const { page, requests, hold, release, names, logs } = await visit("generated client", "/pets");
  release();
  await page.getByText("available (7)").waitFor();
  hold();
  await page.getByText("pending (5)").click();
  await page.getByRole("status").getByText("Loading…").waitFor({ state: "attached" });
  expect(await page.locator("[data-skeleton], .spinner").count()).toBe(0);
  expect(await names()).toEqual(named(1, 2, 3, 4, 5));
  release();
  await expect.poll(names).toEqual(named(8, 9, 10, 11, 12));
  expect(requests).toEqual(["GET /pet?status=pending&limit=5"]);

  await page.getByRole("button", { name: "Sell" }).first().click();
  await page.getByText("sold (1)").waitFor();
  await expect.poll(names).toEqual(named(9, 10, 11, 12));
  expect(logs).toEqual([]);
});

test("another route gets its own skeleton, there and back", async () => {
  const { page, hold, release, requests } = await visit("generated client", "/pets/8");
  await page.locator("article[data-skeleton]").waitFor();
  await expect.poll(() => requests.toSorted()).toEqual(["GET /pet/8", "GET /store/inventory"]);
  release();
  await page.getByText("One of 5 in Bergen").waitFor();
  hold();
  await page.evaluate(() => history.pushState(null, "", "/pets"));
  await page.locator("section[data-skeleton]").waitFor();
  release();
  await page.getByText("available (7)").waitFor();
  hold();
  await page.getByText("Pet number 2").click();
  await page.locator("article[data-skeleton]").waitFor();
  expect(await page.locator("section:visible").count()).toBe(0);
});

test("leaving a page that is being kept shows the next route's skeleton alone", async () => {
  const { page, hold, release } = await visit("generated client", "/pets");
  release();
  await page.getByText("available (7)").waitFor();
  hold();
  await page.getByText("pending (5)").click();
  await page.getByRole("status").getByText("Loading…").waitFor({ state: "attached" });
  await page.getByText("Pet number 2").click();
  await page.locator("article[data-skeleton]").waitFor();
  expect(await page.locator("section:visible").count()).toBe(0);
});

test("an error reaches the router's error view", async () => {
  const { page, release } = await visit("generated client", "/pets/99");
  release();
  expect(await page.getByRole("alert").textContent()).toBe("This page is not available.");
});
