import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { build } from "esbuild";
import type { Page } from "playwright-core";
import { installed } from "../../../scripts/outside.js";
import { painted } from "../../../test/boundaries/site.js";
import { user, users } from "../../../test/component-libraries/api.js";
import { sourceAliases } from "../../../test/support/aliases.js";
import { serve } from "../../../test/support/server.js";
import type { Settings } from "./app.js";

const here = join(installed("bench/skeleton"), "shift-app");

export interface Visit extends Settings {
  /** Decides the names and texts. */
  seed: number;
  rows: number;
}

/** The app's production build for the browser and the server, on the API generated into `dir`. */
async function bundle(dir: string) {
  const alias = { ...sourceAliases, "generated-api": join(dir, "index.ts") };
  const define = { "process.env.NODE_ENV": '"production"' };
  const options = { bundle: true, alias, define, jsx: "automatic", minify: true } as const;
  const [script, server] = [join(dir, "browser.js"), join(dir, "server.cjs")];
  await build({ ...options, entryPoints: [join(here, "browser.tsx")], outfile: script });
  await build({ ...options, entryPoints: [join(here, "server.tsx")], outfile: server, platform: "node" });
  return { script: readFileSync(script), render: createRequire(import.meta.url)(server).render };
}

/** Serves the app and its API, to one visit at a time. */
export async function startSite(dir: string) {
  const { script, render } = await bundle(dir);
  const css = readFileSync(join(here, "page.css"), "utf8");
  let visit: Visit;
  let released: Promise<void>;

  function sendPage(response: ServerResponse) {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
    response.write(`<!doctype html><link rel="icon" href="data:,"><style>${css}</style>`);
    response.write(
      `<script id="settings" type="application/json">${JSON.stringify(visit)}</script><div id="root">`,
    );
    const tail = '</div><script async src="/app.js"></script>';
    if (!visit.ssr) return response.end(tail);
    const html = new PassThrough();
    // The shell comes in one turn of the event loop, before anything that waits for the API.
    html.once("data", () => setImmediate(() => response.write(tail)));
    html.pipe(response);
    return render(visit, `${server.url}/api`, html);
  }

  const server = await serve(async ({ url = "" }, response) => {
    if (url === "/") return sendPage(response);
    if (url === "/app.js") return response.writeHead(200, { "content-type": "text/javascript" }).end(script);
    await released;
    const data = url.startsWith("/api/users/") ? user(101, visit.seed) : users(visit.rows, visit.seed);
    return response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(data));
  });

  /** Loads the page, lets the API answer once the loading state has been painted, and gives the sum of all shifts. */
  async function load(page: Page, next: Visit) {
    let release = () => {};
    visit = next;
    released = new Promise((resolve) => {
      release = resolve;
    });
    await page.goto(server.url, { waitUntil: "commit" });
    await page.waitForFunction("window.hasStarted && document.querySelector('footer')");
    await painted(page);
    await painted(page);
    release();
    await page.locator("main").getByText(user(101, visit.seed).name).first().waitFor();
    await page.waitForLoadState();
    await painted(page);
    return page.evaluate(() => {
      const observer = new PerformanceObserver(() => {});
      observer.observe({ type: "layout-shift", buffered: true });
      return observer.takeRecords().reduce((sum, entry) => sum + Reflect.get(entry, "value"), 0);
    });
  }

  return { load, close: server.close };
}
