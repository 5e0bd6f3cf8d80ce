import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
export const WORK = join(import.meta.dirname, ".output");

function binOf(name) {
  const dir = join(import.meta.dirname, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(dir, "package.json"), "utf8"));
  return join(dir, typeof bin === "string" ? bin : Object.values(bin)[0]);
}

/** A command that generates into `out` of its own folder, which is emptied before each run. */
function tool(name, args, config) {
  const cwd = join(WORK, name);
  mkdirSync(cwd, { recursive: true });
  if (config) writeFileSync(join(cwd, "config.mjs"), `export default ${JSON.stringify(config)};`);
  return { cwd, args, before: () => rmSync(join(cwd, "out"), { recursive: true, force: true }) };
}

export const ours = (spec, ...flags) =>
  tool("ours", [join(root, "bin/gen.js"), spec, "-o", "out", "--no-mocks", ...flags]);

export const floor = (spec) => ({
  args: ["-e", "JSON.parse(fs.readFileSync(process.argv[1], 'utf8'))", spec],
});

const ORVAL_HOOKS = {
  target: "out/api.ts",
  client: "react-query",
  httpClient: "fetch",
  override: { query: { useSuspenseQuery: true, version: 5 } },
};

function orvalWith(name, spec, ...outputs) {
  const config = Object.fromEntries(outputs.map((output, index) => [`api${index}`, { input: spec, output }]));
  return tool(name, [binOf("orval"), "--config", "config.mjs"], config);
}

export const orval = (spec) => orvalWith("orval", spec, ORVAL_HOOKS);

/** MSW handlers, and factories for their data. */
export const orvalWithMocks = (spec) => orvalWith("orval-mocks", spec, { ...ORVAL_HOOKS, mock: true });

/** orval's two ways to Zod: a second output for the operations, or Zod schemas in place of its types. */
export const orvalWithZod = (spec) => ({
  "orval, a second output": orvalWith("orval-zod-output", spec, ORVAL_HOOKS, {
    target: "out/zod.ts",
    client: "zod",
  }),
  "orval, as its types": orvalWith("orval-zod-types", spec, {
    ...ORVAL_HOOKS,
    schemas: { path: "out/model", type: "zod" },
  }),
});

export const heyApi = (spec) =>
  tool("hey-api", [binOf("@hey-api/openapi-ts"), "--file", "config.mjs"], {
    input: spec,
    output: "out",
    logs: { level: "silent", file: false },
    plugins: ["@hey-api/client-fetch", "@hey-api/typescript", "@hey-api/sdk", "@tanstack/react-query"],
  });

/** TypeScript 7 on what a tool generated last. */
export function typecheck(name) {
  const cwd = join(WORK, name);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "ES2022",
    module: "ESNext",
    moduleResolution: "bundler",
    types: [],
    paths: { "openapi-suspense/*": [join(root, "dist/runtime/*/index.d.ts")] },
  };
  writeFileSync(join(cwd, "check.json"), JSON.stringify({ compilerOptions, include: ["out"] }));
  return {
    cwd,
    args: [join(root, "node_modules/typescript/bin/tsc"), "-p", "check.json"],
    mayFail: name !== "ours",
  };
}
