// However the package is loaded or bundled, a redirect takes no credential away from its origin.
import type { RequestListener } from "node:http";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import webpack from "webpack";
import { launchBrowser } from "../support/browser.js";
import { packedApp, runIn } from "../support/pack.js";
import { serve } from "../support/server.js";
import { operation, parameter, spec } from "../support/specs.js";

const PROGRAM = `
import { client, fetchMove } from "./api/index";

client.configure({ auth: "SECRET" });
const call = (to) => fetchMove({ pathParams: { to } }).catch((error) => error.status);
call("here").then(async (here) => console.log(JSON.stringify({ here, away: await call("away") })));
`;
const FOLLOWED = { here: { key: "SECRET" }, away: {} };

let app: Awaited<ReturnType<typeof packedApp>>;
let home: Awaited<ReturnType<typeof serve>>;
let other: typeof home;
let sentAway: string[];

const listener: RequestListener = ({ url, headers }, response) => {
  if (url === "/") return response.end();
  const location = { "/move/here": "/end", "/move/away": `${other.url}/end` }[url ?? ""];
  const cors = { "access-control-allow-origin": "*", "access-control-allow-headers": "*" };
  response.writeHead(location ? 307 : 200, location ? { location } : cors);
  response.end(JSON.stringify({ key: headers["x-key"] }));
};

beforeAll(async () => {
  home = await serve(listener);
  other = await serve((request, response) => {
    sentAway.push(JSON.stringify([request.url, request.headers]));
    listener(request, response);
  });
  const document = spec(
    { "/move/{to}": { get: operation("move", {}, { parameters: [parameter("to", "path")] }) } },
    {},
    {
      servers: [{ url: home.url }],
      security: [{ key: [] }],
      components: { securitySchemes: { key: { type: "apiKey", in: "header", name: "X-Key" } } },
    },
  );
  app = await packedApp({ files: { "spec.json": document, "src/main.js": PROGRAM } });
  expect((await app.gen("spec.json", "--no-mocks")).code).toBe(0);
  // The program as it runs with no bundler: only the generated TypeScript is joined.
  const own = { packages: "external", platform: "node" } as const;
  await withEsbuild({ ...own, outfile: "unbundled.mjs" });
  await withEsbuild({ ...own, outfile: "unbundled.cjs", format: "cjs" });
});
afterAll(async () => {
  await Promise.all([home?.close(), other?.close()]);
  app?.remove();
});
beforeEach(() => {
  sentAway = [];
});

const withEsbuild = (options: BuildOptions) =>
  build({
    absWorkingDir: app.dir,
    entryPoints: ["src/main.js"],
    outfile: "out.mjs",
    bundle: true,
    format: "esm",
    ...options,
  });

async function runOnServer(...args: string[]) {
  const { stdout, stderr } = await runIn(app.dir, [process.execPath, ...args]);
  expect(sentAway.join()).not.toContain("SECRET");
  return JSON.parse(stdout || JSON.stringify(stderr));
}

test.each([
  ["as a module", ["unbundled.mjs"]],
  ["with the browser condition", ["--conditions=browser", "unbundled.mjs"]],
  ["as CommonJS", ["--no-experimental-require-module", "--conditions=browser", "unbundled.cjs"]],
])("Node follows redirects %s", async (_, args) => {
  expect(await runOnServer(...args)).toEqual(FOLLOWED);
});

test("a bundle for no platform follows redirects", async () => {
  await withEsbuild({ platform: "neutral" });
  expect(await runOnServer("out.mjs")).toEqual(FOLLOWED);
});

test("Vite's server bundle follows redirects", async () => {
  await vite.build({
    root: app.dir,
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: { ssr: "src/main.js", outDir: "vite" },
  });
  expect(await runOnServer("vite/main.js")).toEqual(FOLLOWED);
});

test.each(["node", "webworker", "web"])("webpack's bundle for %s follows redirects", async (target) => {
  const output = { path: app.dir, filename: "webpack.cjs" };
  const config = { mode: "none", target, entry: join(app.dir, "unbundled.mjs"), output } as const;
  await new Promise((resolve, reject) => webpack(config, (error) => (error ? reject(error) : resolve(null))));
  expect(await runOnServer("webpack.cjs")).toEqual(FOLLOWED);
});

test("a browser's bundle follows redirects on a server, and leaves them to a real browser", async () => {
  await withEsbuild({ platform: "browser" });
  expect(await runOnServer("out.mjs")).toEqual(FOLLOWED);

  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(home.url);
    const logged = page.waitForEvent("console", (message) => message.type() === "log");
    await page.addScriptTag({ content: app.read("out.mjs"), type: "module" });
    expect(JSON.parse((await logged).text())).toEqual({ here: { key: "SECRET" }, away: { key: "SECRET" } });
  } finally {
    await browser.close();
  }
});
