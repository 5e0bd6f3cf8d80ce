import { expect, test } from "vitest";
import { likelyReadKeys } from "../../src/cli/reads-hint.js";
import type { Job } from "../../src/config/jobs.js";
import { runPipeline } from "../../src/pipeline.js";
import { folderWith } from "../spec-loading/helpers.js";
import { flowsSpec } from "../support/flows.js";
import { listOf, object, type Sketch, specOf } from "../writes/support.js";
import { appWith, inTerminal } from "./helpers.js";

const list = { returns: listOf(object({ id: "string" })) };
const searches = { "POST /a/search": list, "POST /b/search": list };

test.each<[string, Record<string, Sketch>, string[], Partial<Job>?]>([
  ["one pattern for several", searches, ["POST */search"]],
  ["custom verbs", { "POST /a:search": list, "POST /b:search": list }, ["POST *:search"]],
  ["procedures", { "POST /a.list": list, "POST /findPets": list }, ["POST /a.list", "POST /findPets"]],
  ["a count", { "POST /a/count/": { returns: { type: "integer" } } }, ["POST /a/count/"]],
  [
    "exact keys where the pattern would match a write",
    { ...searches, "POST /saved/search": { ...list, id: "createSearch" } },
    ["POST /a/search", "POST /b/search"],
  ],
  [
    "exact keys where a filter hides operations",
    { ...searches, "POST /saved/search": { id: "createSearch" } },
    ["POST /a/search", "POST /b/search"],
    { exclude: { paths: ["/saved/**"] } },
  ],
  ["what the config left open", searches, ["POST /b/search"], { operations: { "/a/*": { kind: "write" } } }],
  ["nothing without hooks", searches, [], { fetchersOnly: true }],
  ["nothing for a thing called a filter", { "POST /filter": list, "GET /filter/{id}": {} }, []],
  ["nothing for adding to a list", { "POST /a/list": list, "GET /a/list": list }, []],
  ["nothing for a statement", { "POST /db/query": { ...list, takes: object({ sql: "string" }) } }, []],
  ["nothing for a read that also acts", { "POST /a/find-or-create": list, "POST /a/import": list }, []],
  ["nothing for a token", { "POST /getToken": { returns: object({ token: "string" }) } }, []],
  ["nothing for a job's id", { "POST /a/search": { returns: { type: "string" } } }, []],
  ["nothing for a job", { "POST /a/search": { more: { responses: { 202: { description: "" } } } } }, []],
])("suggests %s", async (_name, operations, keys, settings) => {
  const root = folderWith();
  const plan = await runPipeline({ input: specOf(operations), root, output: root, ...settings }, {});
  expect(likelyReadKeys(plan)).toEqual(keys);
});

const toPaste = (output: string): string => output.match(/^ {4}.*$/gm)?.join("\n") ?? "no hint";

test.each([
  ["ts", 'export default { § input: "spec.json" };'],
  ["ts", 'export default { input: "spec.json", operations: { § readFlow: { name: "flow" } } };'],
  ["json", '{ § "input": "spec.json" }'],
  ["json", '{ "input": "spec.json", "operations": { § "readFlow": { "name": "flow" } } }'],
])("the hint changes nothing until it is pasted into a .%s config: %s", async (extension, text) => {
  const file = `openapi-suspense.config.${extension}`;
  const app = await appWith({ "spec.json": flowsSpec(), [file]: text.replace("§", "") });
  const { stdout } = await app.gen();
  expect(app.read("src/api/hooks/flows.ts")).not.toContain("useSuspenseFilterFlows");

  app.write({ [file]: text.replace("§", toPaste(stdout)) });
  expect(await app.gen()).toMatchObject({ code: 0, stdout: expect.not.stringContaining("look like reads") });
  expect(app.read("src/api/hooks/flows.ts")).toContain("useSuspenseInfiniteFilterFlows");
  expect(app.read("src/api/hooks/flows.ts")).not.toContain("useSuspenseCreateFlow");
});

test("with no config the hint says how to get one, and init with no terminal only hints", async () => {
  const app = await appWith({ "spec.json": flowsSpec() });
  expect((await app.gen("spec.json")).stdout).toMatch(/gen init.*\n {4}operations: {\n/);
  expect((await app.gen("init", "spec.json")).stdout).toContain('"POST */filter": { kind: "read" },');
  expect(app.read("openapi-suspense.config.ts")).not.toContain("*/filter");
});

test.each([
  ["y", true],
  ["\r", false],
])("init offers the reads, and the key %j takes them: %s", async (key, isTaken) => {
  const app = await appWith({ "spec.json": flowsSpec(), "package.json": { dependencies: { react: "*" } } });
  const terminal = inTerminal(app, ["init", "spec.json", "--name", "a", "-o", "api", "--names", "short"]);
  await terminal.sees('"POST */filter"');
  terminal.type(key);
  expect(await terminal.closed).toBe(0);
  expect(app.read("openapi-suspense.config.ts").includes('"POST */filter": { kind: "read" }')).toBe(isTaken);
  expect(app.read("api/hooks/flows.ts").includes("useSuspenseFilterFlows")).toBe(isTaken);
  expect((await app.gen("--check")).code).toBe(0);
});
