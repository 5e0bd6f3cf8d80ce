import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ref, serverWith, shop, specReturning } from "../spec-loading/helpers.js";
import { appWith, follow } from "./helpers.js";

test("--watch follows the spec, its files, the config and its imports, and survives broken edits", async () => {
  const config = 'import { name } from "./name.ts"; export default { input: "spec.json", name };';
  const app = await appWith({
    "openapi-suspense.config.mjs": config,
    "name.ts": 'export const name = "first";',
    "spec.json": specReturning(ref("pet.yaml")),
  });
  const watcher = follow(app.start("--watch"));
  await watcher.sees("dangling-ref");
  const edit = async (files: Record<string, string | object>, path: string, wanted: string) => {
    app.write(files);
    await expect.poll(() => app.read(`src/api/${path}`), { timeout: 60_000 }).toContain(wanted);
  };

  await edit({ "pet.yaml": "enum: [created]" }, "schemas.ts", "created");
  app.write({ "pet.yaml": "enum: [" });
  await watcher.sees("pet.yaml:2:1");
  expect(app.read("src/api/schemas.ts")).toContain("created");
  await edit({ "pet.yaml": "enum: [mended]" }, "schemas.ts", "mended");

  app.write({ "spec.tmp": shop() });
  renameSync(join(app.dir, "spec.tmp"), join(app.dir, "spec.json"));
  await edit({}, "schemas.ts", "Owner");

  await edit({ "name.ts": 'export const name = "second";' }, "api.ts", '"second"');
  app.write({ "openapi-suspense.config.mjs": config.replace("input", "inptu") });
  await watcher.sees('Did you mean "input"?');
  await edit(
    { "openapi-suspense.config.mjs": config.replace("name };", 'name: "third" };') },
    "api.ts",
    '"third"',
  );
});

test("--watch polls a URL, survives an outage, and is silent while nothing changes", async () => {
  const app = await appWith();
  let spec: object | undefined = shop();
  const server = await serverWith({
    "/spec": (_, response) => response.writeHead(spec ? 200 : 503).end(JSON.stringify(spec)),
  });
  const watcher = follow(app.start(`${server.url}/spec`, "--watch", "--poll", "0.05"));
  const polls = (more: number) => {
    const wanted = server.requests.length + more;
    return expect.poll(() => server.requests.length, { timeout: 60_000 }).toBeGreaterThanOrEqual(wanted);
  };
  await watcher.sees("4 operations");
  await polls(2);
  spec = undefined;
  await watcher.sees("503");
  await polls(2);
  spec = specReturning({ type: "string" });
  await watcher.sees("1 operation,");
  expect(watcher.text().match(/operations?,|answered 503/g)).toEqual([
    "operations,",
    "answered 503",
    "operation,",
  ]);
});
