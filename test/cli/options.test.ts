import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { npm } from "../../scripts/outside.js";
import { root } from "../support/aliases.js";
import { packedTarball, runIn, writeFiles } from "../support/pack.js";
import { array, content, object, operation, ref, spec, string } from "../support/specs.js";
import { appWith, inTerminal } from "./helpers.js";

const SPEC = spec(
  { "/api/v1/users": { get: operation("read_users_api_v1_users_get", array(ref("User"))) } },
  { User: object({ name: string, role: { enum: ["admin", "guest"] } }) },
);
const listing = (...names: string[]) => ({
  type: "module",
  dependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});

test("the summary suggests short names, and the flags turn options on and off", async () => {
  const app = await appWith({ "spec.json": SPEC });
  expect((await app.gen("spec.json")).stdout).toContain(
    "--names short, fetchReadUsersApiV1UsersGet becomes fetchReadUsers.",
  );
  const { stdout } = await app.gen("spec.json", "--names", "short", "--zod");
  expect(stdout).toContain("useSuspenseReadUsers,");
  expect(stdout).not.toContain("--names");
  expect(app.read("src/api/zod.ts")).toContain("readUsersResponseSchema");

  app.write({ "openapi-suspense.config.json": { input: "spec.json", names: "short", zod: true } });
  expect((await app.gen("--check")).code).toBe(0);
  await app.gen("--no-zod");
  expect(existsSync(join(app.dir, "src/api/zod.ts"))).toBe(false);
  expect(await app.gen("--names", "tiny")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("spec, short"),
  });
});

test("init offers what suits the app, and saves the answers", async () => {
  const app = await appWith({ "spec.json": SPEC, "package.json": listing("react", "react-hook-form") });
  const terminal = inTerminal(app, ["init", "spec.json", "--name", "shop", "-o", "src/api"]);
  await terminal.sees("Shorten names?");
  terminal.type("\r");
  await terminal.sees("Write Zod schemas");
  terminal.type("y");
  expect(await terminal.closed).toBe(0);
  expect(terminal.text()).toMatch(/npm install .* zod\n[\s\S]*<ReadUsersBoundary>/);
  expect(app.read("openapi-suspense.config.ts")).toContain('  names: "short",\n  zod: true,\n');
  expect((await app.gen("--check")).code).toBe(0);
});

test("dates and int64 are offered where the spec has them, and are flags and config keys", async () => {
  const fields = { "at!": { ...string, format: "date-time" }, "id!": { type: "integer", format: "int64" } };
  const app = await appWith({
    "spec.json": spec({ "/post": { get: operation("getPost", ref("Post")) } }, { Post: object(fields) }),
    "package.json": listing("react"),
  });
  const terminal = inTerminal(app, ["init", "spec.json", "--name", "blog", "-o", "src/api"]);
  for (const question of ["Make date-time values Dates?", "Make them bigints?"]) {
    await terminal.sees(question);
    terminal.type("y");
  }
  expect(await terminal.closed).toBe(0);
  expect(app.read("openapi-suspense.config.ts")).toContain('  dates: true,\n  int64: "bigint",\n');
  expect(app.read("src/api/schemas.ts")).toMatch(/at: Date;.*id: bigint;/s);
  await app.gen("--no-dates", "--int64", "string");
  expect(app.read("src/api/schemas.ts")).toMatch(/at: string;.*id: string;/s);
  expect(await app.gen("--int64", "long")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("bigint, string"),
  });
});

test("the options that fit types to an app work as flags and in the config", async () => {
  const Event = object({
    "at!": { type: "string", format: "date-time" },
    seats: { type: "integer", default: 1 },
  });
  const post = operation("addEvent", ref("Event"), { requestBody: content(ref("Event")) });
  const app = await appWith({ "spec.json": spec({ "/events": { post } }, { Event }) });
  await app.gen("spec.json", "--dates", "--require-defaults");
  expect(app.read("src/api/schemas.ts")).toMatch(/at: Date;.*seats: number;.*at: Date;.*seats\?:/s);
  const config = { input: "spec.json", dates: true, requireDefaults: true };
  app.write({ "openapi-suspense.config.json": config });
  expect((await app.gen("--check")).code).toBe(0);
});

test("a first run into a folder with other source says so and names -o, also under --strict", async () => {
  const app = await appWith({ "spec.json": SPEC, "src/api/users/list.ts": "export {};" });
  const { code, stderr } = await app.gen("spec.json", "--strict");
  expect(code).toBe(0);
  expect(stderr).toMatch(
    /src\/api already holds other source, such as users\/list\.ts\..* -o src\/api\/generated/,
  );
  expect((await app.gen("spec.json")).stderr).toBe("");
  expect((await app.gen("spec.json", "-o", "src/api/generated")).stderr).toBe("");
});

test("patch walks the operations with no cast", async () => {
  const app = await appWith({
    "spec.json": SPEC,
    "openapi-suspense.config.ts": `import { defineConfig } from "openapi-suspense";
      export default defineConfig({
        input: "spec.json",
        patch(_spec, operations) {
          for (const { method, operation } of operations)
            operation.operationId = method.toLowerCase() + "_" + operation.operationId?.split("_")[1];
        },
      });`,
    "src/config.ts": 'import "../openapi-suspense.config.js";\nexport { fetchGetUsers } from "./api";',
  });
  expect((await app.gen()).code).toBe(0);
  expect(await app.typecheck()).toBe("");
});

test("fetchers alone are generated, compiled and run where no React is installed", async () => {
  const dir = mkdtempSync(join(tmpdir(), "fetchers-only-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  writeFiles(dir, {
    "package.json": listing(),
    "spec.json": SPEC,
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "NodeNext", types: [], rootDir: "src", outDir: "dist" },
      include: ["src"],
    },
    "src/main.ts": `import { ApiError, client, fetchReadUsers, UserRole } from "./api/index.js";
      client.configure({ fetch: async () => Response.json([{ role: UserRole.Admin }]) });
      console.log((await fetchReadUsers())[0]?.role, ApiError.name);`,
  });
  npm(dir, "install", "--prefer-offline", "--omit=peer", await packedTarball());
  expect(
    ["react", "react-dom", "@tanstack/react-query"].filter((name) =>
      existsSync(join(dir, "node_modules", name)),
    ),
  ).toEqual([]);

  const run = (...args: string[]) => runIn(dir, [process.execPath, ...args]);
  const { stdout } = await run(
    "node_modules/openapi-suspense/bin/gen.js",
    "init",
    "spec.json",
    "--fetchers-only",
    "--names",
    "short",
  );
  expect(stdout).toContain("import { fetchReadUsers }");
  expect(stdout).not.toMatch(/react/i);
  expect(await run(join(root, "node_modules/typescript/bin/tsc"))).toMatchObject({ code: 0, stdout: "" });
  expect(await run("dist/main.js")).toMatchObject({ stdout: "admin ApiError\n", stderr: "" });
});
