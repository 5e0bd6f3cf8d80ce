import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readmeSpec } from "../../scripts/outside.js";
import { ref, serverWith, shop, specOf } from "../spec-loading/helpers.js";
import { filesIn, runIn } from "../support/pack.js";
import { appWith, inTerminal } from "./helpers.js";

test("npx gen turns a served Petstore into code that compiles, as does the import it suggests", async () => {
  const app = await appWith();
  const { url } = await serverWith({
    "/petstore": readFileSync(readmeSpec("3.0/yaml/petstore.yaml"), "utf8"),
  });
  const { code, stdout, stderr } = await runIn(app.dir, ["npx", "--no", "gen", `${url}/petstore`]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toContain("Swagger Petstore: 20 operations, 6 schemas in src/api");
  expect(stdout).not.toContain("\x1b");
  app.write({
    "src/try.ts": /import .*/.exec(stdout)?.[0] ?? "no import line",
    "src/pet.tsx": `import { GetPetByIdBoundary, useSuspenseGetPetById } from "./api";
      export const name: string = useSuspenseGetPetById({ pathParams: { petId: 1 } }).data.name;
      export const view = <GetPetByIdBoundary variables={{ pathParams: { petId: 1 } }}>{({ data }) => data.name}</GetPetByIdBoundary>;
      // @ts-expect-error
      useSuspenseGetPetById({ pathParams: { petId: "1" } });`,
  });
  expect(await app.typecheck()).toBe("");
});

test("generate() is the same job as a function", async () => {
  const app = await appWith({
    "spec.json": shop(),
    "make.js": 'import { generate } from "openapi-suspense"; await generate({ input: "spec.json" });',
  });
  expect(await runIn(app.dir, [process.execPath, "make.js"])).toEqual({ code: 0, stdout: "", stderr: "" });
  const turkish = { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" };
  expect((await runIn(app.dir, [process.execPath, app.bin, "spec.json", "--check"], turkish)).code).toBe(0);
});

test("bad usage, spec or download exits 2 with one line, and leaves the output alone", async () => {
  const app = await appWith({ "spec.json": shop(), "bad.yaml": "a: [" });
  const { url } = await serverWith({});
  await app.gen("spec.json");
  const before = filesIn(app.dir, "src");
  const cases = {
    "File not found: gone.yaml": ["gone.yaml"],
    "404 Not Found": [`${url}/spec`, "-H", "Authorization: Bearer s3cret"],
    "package.json is not an OpenAPI spec": ["package.json"],
    "bad.yaml:2:1": ["bad.yaml"],
    "No spec given": ["--watch"],
    "Did you mean --check?": ["spec.json", "--chek"],
    "unknown option '--heder'": ["spec.json", "--heder=Authorization: s3cret"],
    '"Name: value"': ["spec.json", "--header", "s3cret"],
    "no terminal": ["init"],
    "Put init first": ["--check", "init", "spec.json"],
  };
  for (const [message, args] of Object.entries(cases)) {
    const result = await app.gen(...args);
    expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(result.stderr).toContain(message);
    expect(result.stderr).not.toContain("s3cret");
  }
  expect(filesIn(app.dir, "src")).toEqual(before);
});

test("flags reach the download and the output; a header's value reaches neither output nor log", async () => {
  const app = await appWith();
  const server = await serverWith({ "/spec": shop() });
  const flags =
    "-o out --name store --base-url /v9 --mocks --import-extension none --include-tag pets,search --exclude-path /search";
  const result = await app.gen(
    `${server.url}/spec`,
    "--header",
    "X-Key: s3:cret",
    "--json",
    ...flags.split(" "),
  );
  expect(server.requests[0]?.headers["x-key"]).toBe("s3:cret");
  expect(JSON.parse(result.stdout).apis).toMatchObject([
    { name: "store", output: "out", counts: { operations: 2 } },
  ]);
  expect(app.read("out/api.ts")).toMatch(/from "\.\/client";.*"\/v9"/s);
  expect(existsSync(join(app.dir, "out/mocks.ts"))).toBe(true);
  expect(JSON.stringify([result, filesIn(app.dir, "out")])).not.toContain("s3:cret");
});

test("a warning has its place and cannot steer the terminal; --strict makes it fatal", async () => {
  const spec = specOf({}, { "A\x1b[2J\n::error::": ref("#/gone") });
  const app = await appWith({ "spec.json": { ...spec, info: { title: "a\n::error::" } } });
  const strict = await app.gen("spec.json", "--strict", "--json");
  expect([strict.code, existsSync(join(app.dir, "src"))]).toEqual([2, false]);
  expect(JSON.parse(strict.stdout).error).toMatchObject({
    code: "strict",
    warnings: [{ code: "dangling-ref" }],
  });
  const { code, stdout, stderr } = await app.gen("spec.json");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: .*#\/components\/schemas\/A/)]);
  for (const text of [stdout, stderr, strict.stderr])
    expect(text.replaceAll("\x1b", "\n::")).not.toContain("\n::");
});

test("--check lists stale files and operations for people, machines and GitHub", async () => {
  const spec = shop();
  const app = await appWith({ "spec.json": spec, "openapi-suspense.config.json": { input: "spec.json" } });
  await app.gen();
  expect(await app.gen("--check")).toMatchObject({ code: 0, stdout: expect.stringContaining("up to date") });

  spec.components.schemas.Owner.required = ["city"];
  spec.paths["/find"] = { post: { ...spec.paths["/search"].post, operationId: "find", tags: ["find"] } };
  delete spec.paths["/search"];
  app.write({ "spec.json": spec });
  const before = filesIn(app.dir, "src");
  const explained = await app.gen("--explain", "find");
  expect(explained).toMatchObject({ code: 0, stdout: expect.stringContaining("Shop: find (POST /find)") });
  const { code, stdout } = await app.gen("--check");
  expect(code).toBe(1);
  for (const line of [
    "changed  src/api/schemas.ts",
    "added    src/api/hooks/find.ts",
    "removed  src/api/hooks/search.ts",
    "added    find (POST /find)",
    "changed  listPets (GET /pets)",
    "removed  search (POST /search)",
  ])
    expect(stdout).toContain(line);
  expect(stdout).not.toContain("::");

  const actions = { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: join(app.dir, "..") };
  const machine = await runIn(app.dir, [process.execPath, app.bin, "--check", "--json"], actions);
  expect(machine.code).toBe(1);
  expect(JSON.parse(machine.stdout)).toMatchObject({
    stale: true,
    apis: [{ operations: { changed: [{ name: "listPets", key: "GET /pets" }] } }],
  });
  expect(machine.stderr).toMatch(/^::error file=app-\w+\/src\/api\/schemas\.ts,title=openapi-suspense::/m);
  expect(machine.stderr).toContain("%0AOperations removed: search");
  expect(filesIn(app.dir, "src")).toEqual(before);
});

test("a slow download shows progress in a terminal, and none in CI", async () => {
  const app = await appWith();
  const body = JSON.stringify(shop()).padEnd(4096);
  const finishers: (() => void)[] = [];
  const { url } = await serverWith({
    "/held": (_, response) => {
      response.writeHead(200, { "content-length": body.length }).write(body.slice(0, 1024));
      finishers.push(() => response.end(body.slice(1024)));
    },
  });
  // CI's download starts first and ends last, so it lasts longer than one that shows progress.
  const ci = inTerminal(app, [`${url}/held`], { CI: "true" });
  await expect.poll(() => finishers, { timeout: 60_000 }).toHaveLength(1);
  const person = inTerminal(app, [`${url}/held`]);
  await person.sees("Downloading (1 kB of 4 kB)");
  finishers[1]();
  await person.sees("4 operations");
  finishers[0]();
  expect(await ci.closed).toBe(0);
  expect(ci.raw()).toMatch(/^Shop: 4 operations/);
  expect(ci.raw()).not.toContain("\x1b");
});
