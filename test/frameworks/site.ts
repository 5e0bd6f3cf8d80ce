// A server-rendered recipe in Chromium, on one origin with an API whose answers depend on the visitor's cookie.
import { fork } from "node:child_process";
import { once } from "node:events";
import { copyFileSync } from "node:fs";
import { request as forward } from "node:http";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { newerNode } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { userEnv } from "../support/pack.js";
import { serve } from "../support/server.js";
import { OFFLINE_ENV, recipeApp } from "./recipe.js";

/** Builds and starts the recipe under a heading. `cleanUps` gets what stops it, even if it fails to start. */
export async function startSite(heading: string, output: string, cleanUps: (() => unknown)[]) {
  /** Such as "server: alice reads 1". */
  const requests: string[] = [];
  let gate = Promise.resolve();
  let appUrl = "";
  const front = await serve(async (request, response) => {
    const { url = "", method, headers } = request;
    const [, prefix, id] = /^\/(api|internal)\/pet\/(\d+)$/.exec(url) ?? [];
    if (!id) {
      const forwarded = forward(appUrl, { path: url, method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode as number, answer.headers)),
      );
      return request.pipe(forwarded).on("error", () => response.destroy());
    }
    const visitor = /session=(\w+)/.exec(headers.cookie ?? "")?.[1] ?? "nobody";
    requests.push(`${prefix === "api" ? "browser" : "server"}: ${visitor} reads ${id}`);
    await gate;
    const owner = { name: visitor, city: "Bergen" };
    const pet = { id: Number(id), name: `Pet ${id} of ${visitor}`, species: "dog", status: "sold", owner };
    response
      .writeHead(id === "99" ? 404 : 200, {
        "content-type": "application/json",
        "x-internal": "private-header",
      })
      .end(JSON.stringify(id === "99" ? { message: "There is no such pet." } : pet));
  });
  cleanUps.push(front.close);

  const app = await recipeApp(heading, { apiUrl: `${front.url}/internal`, output });
  cleanUps.push(app.remove);
  await app.run("node_modules/vite/bin/vite.js", "build");
  copyFileSync(join(import.meta.dirname, "serve-build.js"), join(app.dir, "serve-build.js"));
  const server = fork("serve-build.js", {
    cwd: app.dir,
    execPath: newerNode(),
    execArgv: [],
    env: userEnv({ ...OFFLINE_ENV, NODE_ENV: "production" }),
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  const closed = once(server, "close");
  cleanUps.push(() => server.kill("SIGKILL") && closed);
  let log = "";
  server.stderr?.on("data", (chunk) => {
    log += chunk;
  });
  [appUrl] = await Promise.race([once(server, "message"), closed.then(() => Promise.reject(new Error(log)))]);
  const browser = await launchBrowser();
  cleanUps.push(() => browser.close());

  return {
    app,
    requests,
    /** Holds the API's answers until the returned function is called. */
    hold() {
      let release = () => {};
      gate = new Promise((resolve) => {
        release = resolve;
      });
      onTestFinished(() => release());
      return release;
    },
    /** A signed-in visitor's own browser. `errors` has what React reports of a failed hydration. */
    async visitor(name: string) {
      const context = await browser.newContext({
        baseURL: front.url,
        viewport: { width: 480, height: 200 },
        // The frameworks take headless Chromium for a crawler, and do not stream to one.
        userAgent:
          "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
      });
      onTestFinished(() => context.close());
      await context.addCookies([{ name: "session", value: name, url: front.url }]);
      const page = await context.newPage();
      const errors: string[] = [];
      page.on("console", (entry) => /error|warning/.test(entry.type()) && errors.push(entry.text()));
      page.on("pageerror", (error) => errors.push(String(error)));
      const hydrated = () => page.locator("body[data-hydrated]").waitFor();
      return {
        page,
        errors,
        hydrated,
        /** Gives the server's response, once the page is hydrated. */
        async open(path: string) {
          const response = await page.goto(path);
          await hydrated();
          return { status: response?.status(), html: await response?.text() };
        },
        shoot: (state: string) =>
          page.screenshot({ path: join(root, `test/.output/${app.name}-${state}.png`) }),
      };
    },
  };
}

export type Site = Awaited<ReturnType<typeof startSite>>;
