import { checkMocks } from "../../scripts/corpus/mocks.js";
import { backEndOf } from "../../src/model/mocks/back-end.js";
import { ShapeBuilder } from "../../src/model/placeholder/shape-builder.js";
import { bySpecificity } from "../../src/model/route-order.js";
import { hasFlag } from "../../src/model/schema/directions.js";
import { flatten } from "../../src/model/schema/flatten.js";
import { sampleRows } from "../../src/runtime/mocks/sample.js";

const tools = { backEndOf, bySpecificity, flatten, hasFlag, ShapeBuilder, sampleRows };

/** Runs a seeded sequence of writes and reads, and gives the answers that the output's Zod schemas refuse. */
export async function failuresOf({ api, load }: any, seed: number) {
  const rows: any[] = await checkMocks(api, load, tools, seed);
  return { failures: rows.filter(({ reason }) => reason), count: rows.length };
}
