// The docs' recipe for Django's session, as it is written there, in a browser that signed in through Django's own form.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root, sourceAliases } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { startServer } from "./servers.js";

test("a write is refused without the recipe, and saved with it", async () => {
  const server = await startServer("Django REST framework");
  onTestFinished(server.close);
  await server.reset();
  const docs = readFileSync(join(root, "docs/back-ends.md"), "utf8");
  const { dir } = await generated(await server.spec(), {
    output: { fetchersOnly: true },
    files: {
      "recipe.ts": /## Django's session.*?```ts\n(.*?)```/s.exec(docs)?.[1] as string,
      "main.ts": `import { fetchAuthorsCreate } from "./api";
        window.applyRecipe = () => import("./recipe").then(() => {});
        window.create = (name) => fetchAuthorsCreate({ body: { name } }).catch((error) => error.body);`,
    },
  });
  const { outputFiles } = await build({
    entryPoints: [join(dir, "main.ts")],
    alias: sourceAliases,
    bundle: true,
    write: false,
    logLevel: "error",
  });

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(0);
  await page.goto(`${server.url}/api-auth/login/?next=/api/`);
  await page.fill("[name=username]", "ada");
  await page.fill("[name=password]", "secret");
  await page.click("[type=submit]");
  await page.waitForURL(`${server.url}/api/`);
  await page.addScriptTag({ content: outputFiles[0]?.text as string });

  expect(await page.evaluate("create('Refused')")).toEqual({
    detail: expect.stringContaining("CSRF Failed"),
  });
  await page.evaluate("applyRecipe()");
  expect(await page.evaluate("create('Saved')")).toEqual({ id: 4, name: "Saved" });
  expect((await server.rows("authors")).slice(3)).toEqual([{ id: 4, name: "Saved" }]);
});
