import { existsSync, readFileSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { runIn } from "../support/pack.js";
import { serve } from "../support/server.js";
import { lineOf, trackedApp } from "./app.js";

let app: Awaited<ReturnType<typeof trackedApp>>;
let browser: Browser;
beforeAll(async () => {
  [app, browser] = await Promise.all([trackedApp(), launchBrowser()]);
});
afterAll(async () => {
  await browser?.close();
  app?.remove();
});

const PLUGIN_CODE = /main\.tsx:\d|\$boundary/;
const json = JSON.stringify;
const boundaries = [{ component: "Catch", from: "./src/catch" }];

async function run(...args: string[]) {
  const { code, stdout, stderr } = await runIn(app.dir, [process.execPath, ...args]);
  expect(code, stdout + stderr).toBe(0);
}

async function vite(options: object) {
  app.write({
    "vite.config.js": `import trackBoundaries from "openapi-suspense/vite";
      export default {
        plugins: [trackBoundaries(${json({ boundaries, ...options })})],
        build: { sourcemap: true, rolldownOptions: { output: { entryFileNames: "main.js" } } },
      };`,
  });
  await run(join(root, "node_modules/vite/bin/vite.js"), "build");
}

async function webpack(compiler: "swc" | "babel", mode: string, options: object = {}) {
  const tool = createRequire(join(installed("test/tools/webpack-loaders"), "package.json")).resolve;
  const use = {
    swc: {
      jsc: { parser: { syntax: "typescript", tsx: true }, transform: { react: { runtime: "automatic" } } },
    },
    babel: {
      presets: [tool("@babel/preset-typescript"), [tool("@babel/preset-react"), { runtime: "automatic" }]],
    },
  }[compiler];
  const config = {
    mode,
    devtool: "source-map",
    entry: "./src/main.tsx",
    resolve: { extensions: [".tsx", ".ts", ".js"], extensionAlias: { ".js": [".ts", ".js"] } },
    // Minifying React would take most of the test's time.
    optimization: { minimize: false },
  };
  app.write({
    "build.cjs": `const { default: trackBoundaries } = require("openapi-suspense/webpack");
      require(${json(join(root, "node_modules/webpack"))})({
        ...${json(config)},
        module: { rules: [{ test: /\\.tsx?$/, loader: ${json(tool(`${compiler}-loader`))}, options: ${json(use)} }] },
        plugins: [trackBoundaries(${json({ boundaries, ...options })})],
      }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
      });`,
  });
  await run("build.cjs");
}

/** Runs the last build in Chromium, and returns what its hooks saw. */
async function seen() {
  const server = await serve(({ url = "" }, response) => {
    const file = join(app.dir, "dist", url);
    const isScript = url.endsWith(".js") && existsSync(file);
    response.setHeader("content-type", `text/${isScript ? "javascript" : "html"}; charset=utf-8`);
    response.end(
      isScript ? readFileSync(file) : '<div id="root"></div><script type="module" src="/main.js"></script>',
    );
  });
  const page = await browser.newPage();
  try {
    const errors: string[] = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.goto(server.url);
    await page.waitForFunction("window.seen?.use");
    await page.evaluate("resolve()");
    await page.getByRole("heading", { name: "Rex" }).waitFor();
    expect(errors).toEqual([]);
    return await page.evaluate("seen");
  } finally {
    await page.close();
    await server.close();
  }
}

/** The source line that the bundle's map gives for a string in the boundaries' midst. */
function mappedLine() {
  const bundle = app.read("dist/main.js");
  const line = lineOf("mapped", bundle.replace(/(?<!["`])mapped/g, "")) - 1;
  const column = bundle.split("\n")[line]?.search(/["`]mapped/) ?? 0;
  const entry: any = new SourceMap(JSON.parse(app.read("dist/main.js.map"))).findEntry(line, column);
  return [entry.originalSource.split("/").at(-1), entry.originalLine + 1, entry.originalColumn];
}

const [outer, catcher, inner, generated] = [
  "<React.Suspense",
  "<Catch",
  "<Wait fallback",
  "<GetPetBoundary",
].map((tag) => `src/main.tsx:${lineOf(tag)}`);

test.each([
  ["Vite in production, enabled", () => vite({ enabled: true })],
  ["webpack and swc-loader in development", () => webpack("swc", "development")],
  ["webpack and Babel in production, enabled", () => webpack("babel", "production", { enabled: true })],
])("%s gives ids, and keeps key, ref and source map", async (_name, build) => {
  await build();
  expect(await seen()).toEqual({
    getPet: [generated, inner, outer, "../ui/outer.tsx:1"],
    use: [generated, inner, outer, "../ui/outer.tsx:1"],
    stack: ["../ui/outer.tsx:1", outer, catcher, inner, generated, generated],
    mounts: ["a", "b"],
    ref: true,
  });
  const line = lineOf('"mapped"');
  expect(mappedLine()).toEqual([
    "main.tsx",
    line,
    app.read("src/main.tsx").split("\n")[line - 1]?.indexOf('"mapped"'),
  ]);
  expect(app.read("dist/main.js")).toMatch(PLUGIN_CODE);
});

test("Vite's production bundle holds no ids, no wrapper and no warnings", async () => {
  await vite({});
  const bundle = app.read("dist/main.js");
  expect(bundle).not.toMatch(PLUGIN_CODE);
  expect(bundle).not.toMatch(/no tracked|started only after|waitedFor|useProbe/);
  expect(await seen()).toMatchObject({ getPet: ["GetPetBoundary"], use: ["GetPetBoundary"] });
});

test("webpack's production bundle holds no ids and no wrapper", async () => {
  await webpack("swc", "production");
  expect(app.read("dist/main.js")).not.toMatch(PLUGIN_CODE);
});
