// Checks the mocks of the real specs against their Zod schemas. See docs/measurements.md.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as v4 from "zod/v4";
import { generateFiles } from "../../dist/generators/index.js";
import { buildModel } from "../../dist/model/index.js";
import { backEndOf } from "../../dist/model/mocks/back-end.js";
import { ShapeBuilder } from "../../dist/model/placeholder/shape-builder.js";
import { bySpecificity } from "../../dist/model/route-order.js";
import { hasFlag } from "../../dist/model/schema/directions.js";
import { flatten } from "../../dist/model/schema/flatten.js";
import * as client from "../../dist/runtime/client/index.js";
import * as mocks from "../../dist/runtime/mocks/index.js";
import { sampleRows } from "../../dist/runtime/mocks/sample.js";
import * as zod from "../../dist/runtime/zod/index.js";
import { loadSpec } from "../../dist/spec/index.js";
import { loaderOf } from "./load-generated.js";
import { checkMocks } from "./mocks.js";
import { listSpecs } from "./specs.js";

const { values: args } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    seed: { type: "string", default: "1" },
    "max-mb": { type: "string", default: "Infinity" },
  },
});
const tools = { backEndOf, bySpecificity, flatten, hasFlag, ShapeBuilder, sampleRows };

// The client warns of each empty list in a form.
console.warn = () => {};
const rows = [];
for (const { id, path, size } of listSpecs({ sample: true })) {
  if (!new RegExp(args.only).test(id) || size > Number(args["max-mb"]) * 1e6) continue;
  const api = buildModel(await loadSpec(path), {}, () => {});
  const files = generateFiles(api, { importExtension: "", mocks: true, zod: true, fetchersOnly: true });
  const found = await checkMocks(api, loaderOf(files, { client, mocks, zod, v4 }), tools, Number(args.seed));
  for (const row of found) rows.push({ spec: id, ...row });
}

const dir = join(import.meta.dirname, "../../.corpus");
mkdirSync(dir, { recursive: true });
const failed = rows.filter(({ reason }) => reason);
writeFileSync(join(dir, "mocks.jsonl"), failed.map((row) => `${JSON.stringify(row)}\n`).join(""));
const specsIn = (list) => new Set(list.map(({ spec }) => spec)).size;
for (const source of ["default", "stateful"]) {
  const [all, bad] = [rows, failed].map((list) => list.filter((row) => row.source === source));
  console.log(
    `${source}: ${bad.length} of ${all.length} answers fail, in ${specsIn(bad)} of ${specsIn(all)} specs`,
  );
}
