// An app on another generator's real output gets skeletons, and keeps that output and its calls.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { installed, newerNode } from "../../scripts/outside.js";
import { gzipSize } from "../bundle/measure.js";
import { root } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { serveApp } from "../support/held-api.js";
import { filesIn, packedApp, runIn } from "../support/pack.js";

const SPEC = join(root, "examples/petstore/petstore.yaml");
const FIXTURES = join(import.meta.dirname, "generators");
const MAX_ADDED_BYTES = 21_000;

const GENERATORS = {
  orval: {
    command: ["orval", "--config"],
    config: {
      api: {
        input: SPEC,
        output: { target: "src/theirs/api.ts", client: "react-query", httpClient: "fetch", baseUrl: "/api" },
      },
    },
  },
  "hey-api": {
    command: ["openapi-ts", "--file"],
    config: {
      input: SPEC,
      output: "src/theirs",
      plugins: ["@hey-api/client-fetch", "@hey-api/typescript", "@hey-api/sdk", "@tanstack/react-query"],
    },
  },
};

async function bundle(dir: string, entry: string) {
  const { output } = (await build({
    root: dir,
    configFile: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    oxc: { jsx: { development: false } },
    build: { write: false, rolldownOptions: { input: join(dir, entry) } },
  })) as any;
  expect(output).toHaveLength(1);
  return output[0].code as string;
}

const pets = Array.from({ length: 6 }, (_, index) => ({
  id: index + 1,
  name: `Pet number ${index + 1}`,
  species: "dog",
  status: "available",
  owner: { name: "Harbour Shelter", city: "Bergen" },
}));

test.each(Object.entries(GENERATORS))("an app on %s", async (name, { command: [bin, flag], config }) => {
  const main = readFileSync(join(FIXTURES, "main.tsx"), "utf8");
  const own = Object.entries(filesIn(join(FIXTURES, name))).map(([path, text]) => [`src/${path}`, text]);
  const app = await packedApp({
    files: {
      ...Object.fromEntries(own),
      "src/main.tsx": main,
      "src/before.tsx": main.replace(/^.*skeleton.*\n/gim, ""),
      "config.mjs": `export default ${JSON.stringify(config)};`,
    },
  });
  onTestFinished(app.remove);
  const generator = join(installed("bench"), "node_modules/.bin", bin);
  expect(await runIn(app.dir, [newerNode(), generator, flag, "config.mjs"])).toMatchObject({ code: 0 });
  expect(await app.gen(SPEC, "-o", "src/api")).toMatchObject({ code: 0 });
  expect(await app.typecheck()).toBe("");

  const script = await bundle(app.dir, "src/main.tsx");
  const added = gzipSize(script) - gzipSize(await bundle(app.dir, "src/before.tsx"));
  console.log(`Skeletons add ${added} bytes to the app on ${name}.`);
  expect(added).toBeLessThan(MAX_ADDED_BYTES);

  await using server = await serveApp(
    script,
    ({ pathname }) => [200, pathname === "/api/pet" ? { items: pets, nextCursor: null } : pets[1]],
    "body { font: 16px/1.5 sans-serif; margin: 2em }",
  );
  await using browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 480, height: 420 } });
  const errors: unknown[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const footerTop = async () => (await page.locator("footer").boundingBox())?.y;

  for (const rows of [3, 6]) {
    server.hold();
    await page.goto(`${server.url}/2`);
    await expect.poll(() => page.locator("section[data-skeleton] li").count()).toBe(rows);
    await page.screenshot({ path: join(root, `test/.output/adopting-${name}-${rows}.png`) });
    const top = await footerTop();
    await expect.poll(() => server.requests.length).toBe(2);
    server.release();
    await page.getByText("Lives in Bergen").waitFor();
    // The second visit has the remembered size.
    expect((await footerTop()) === top).toBe(rows === 6);
    expect(server.requests.toSorted()).toEqual(["GET /pet/2", "GET /pet?limit=6"]);
  }
  expect(errors).toEqual([]);
});
