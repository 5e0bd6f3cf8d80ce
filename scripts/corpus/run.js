// Generates and type-checks every real spec we can get. See docs/measurements.md.
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { installed } from "../outside.js";
import { runBatch } from "./batch.js";
import { printReport } from "./report.js";
import { listSpecs } from "./specs.js";

const BATCH_BYTES = 4_000_000;
const BATCH_SPECS = 100;

const flag = { type: "boolean", default: false };
const { values: args } = parseArgs({
  options: { sample: flag, resume: flag, nodenext: flag, typescript5: flag, only: { type: "string" } },
});

const root = fileURLToPath(new URL("../..", import.meta.url));
const name = ["corpus", ...["sample", "nodenext", "typescript5", "only"].filter((key) => args[key])].join(
  "-",
);
const dir = join(root, ".corpus", name);
const log = join(dir, "results.jsonl");
if (!args.resume) rmSync(dir, { recursive: true, force: true });
mkdirSync(dir, { recursive: true });

const readResults = () =>
  existsSync(log) ? readFileSync(log, "utf8").split("\n").filter(Boolean).map(JSON.parse) : [];
const done = new Set(readResults().map(({ id }) => id));
const specs = listSpecs(args).filter(({ id }) => !done.has(id) && new RegExp(args.only ?? "").test(id));
const compiler = args.typescript5 ? installed("test/tools/typescript5") : root;
const options = {
  placeholders: args.sample,
  nodenext: args.nodenext,
  tsc: join(compiler, "node_modules/typescript/bin/tsc"),
};

while (specs.length > 0) {
  const batch = [specs.shift()];
  let bytes = batch[0].size;
  while (specs.length > 0 && batch.length < BATCH_SPECS && bytes + specs[0].size < BATCH_BYTES) {
    bytes += specs[0].size;
    batch.push(specs.shift());
  }
  const results = await runBatch(batch, join(dir, "output"), options);
  appendFileSync(log, results.map((result) => `${JSON.stringify(result)}\n`).join(""));
  console.error(`${specs.length} specs left`);
}

const results = readResults();
printReport(results);
process.exitCode = results.some(({ failures }) => failures.length > 0) ? 1 : 0;
