import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { installed, newerNode } from "../../scripts/outside.js";
import { packedApp, runIn } from "../support/pack.js";
import { MOCKED } from "./api.js";

const SCRIPT = `
import { setupServer } from "msw/node";
import { fetchGetPetById, fetchMe, fetchUser } from "./api/index.js";
import { handlers, mockGetPetById } from "./api/mocks.js";

const server = setupServer(mockGetPetById({ status: 404, once: true }), ...handlers);
server.listen();
const pet = () => fetchGetPetById({ pathParams: { petId: 1 } }).then(({ name }) => name, ({ status }) => status);
console.log(await fetchMe(), await fetchUser({ pathParams: { id: "1" } }), await pet(), await pet());
server.close();
`;

test("the packed package's mocks type-check and run on msw 3", async () => {
  const app = await packedApp({ files: { "spec.json": MOCKED, "src/main.ts": SCRIPT } });
  onTestFinished(app.remove);
  symlinkSync(
    join(installed("test/tools/msw3"), "node_modules/msw"),
    join(app.dir, "node_modules/msw"),
    "junction",
  );
  expect(JSON.parse(app.read("node_modules/msw/package.json")).version).toMatch(/^3\./);
  expect((await app.gen("spec.json", "--mocks")).code).toBe(0);
  expect(await app.typecheck()).toBe("");
  buildSync({
    absWorkingDir: app.dir,
    entryPoints: ["src/main.ts"],
    outfile: "main.js",
    bundle: true,
    format: "esm",
    packages: "external",
  });
  expect(await runIn(app.dir, [newerNode(), "main.js"])).toMatchObject({
    code: 0,
    stdout: "me user 404 Rex\n",
  });
});
