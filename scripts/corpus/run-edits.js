// Makes one edit through every edit hook of the real specs. See docs/measurements.md.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { generateFiles } from "../../dist/generators/index.js";
import { buildModel } from "../../dist/model/index.js";
import * as client from "../../dist/runtime/client/index.js";
import { createPlaceholder } from "../../dist/runtime/placeholder/create.js";
import * as query from "../../dist/runtime/query/index.js";
import * as react from "../../dist/runtime/react/index.js";
import { loadSpec } from "../../dist/spec/index.js";
import { checkEdits } from "./edits.js";
import { listSpecs } from "./specs.js";

const { values: args } = parseArgs({
  options: { all: { type: "boolean" }, only: { type: "string", default: "" } },
});

const rows = [];
for (const { id, path } of listSpecs({ sample: !args.all })) {
  if (!new RegExp(args.only).test(id)) continue;
  const spec = await loadSpec(path);
  const api = buildModel(spec, {}, () => {});
  if (!api.operations.some(({ edit }) => edit)) continue;
  const files = generateFiles(api, { importExtension: "", mocks: false });
  const found = await checkEdits(spec.document, api, files, { client, query, react, createPlaceholder });
  rows.push(...found.map((row) => ({ spec: id, ...row })));
}

const dir = join(import.meta.dirname, "../../.corpus");
mkdirSync(dir, { recursive: true });
writeFileSync(join(dir, "edits.jsonl"), rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
for (const { spec, write, result, reason } of rows) {
  if (result === "fail") console.log(`${spec}: ${write}: ${reason.slice(0, 160)}`);
}
console.log(`\n${rows.length} edit hooks in ${new Set(rows.map(({ spec }) => spec)).size} specs`);
for (const result of ["send", "refuse", "fail", "untried"]) {
  console.log(`${result}: ${rows.filter((row) => row.result === result).length}`);
}
