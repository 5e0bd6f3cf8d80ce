// For a longer search: FIRST_SEED=1000 SEEDS=2000 npx vitest run test/generated-code/random-graphs
// Give it a time limit, as Zod does not finish on a rare graph, such as seed 1024. Its check for recursion remembers
// nothing that rests on a `z.lazy`, and so walks every path through densely recursive schemas.
import { mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { getResponse } from "msw";
import { expect, test } from "vitest";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { typecheckFolder } from "../support/compiler.js";
import { generated } from "../support/generated.js";
import { randomSpec } from "./random-spec.js";

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const SEEDS = Number(process.env.SEEDS ?? 40);
/** So many outputs share one run of the compiler. */
const BATCH = 20;

/** Generates with every option, and builds each placeholder and each mock's data, which Zod then looks at. */
async function generateAndRun(seed: number) {
  const out = await generated(randomSpec(seed), {
    model: {
      names: "short",
      dates: seed % 4 > 0,
      requireDefaults: seed % 2 === 0,
      int64: ([undefined, "bigint", "string"] as const)[seed % 3],
    },
    output: { mocks: true, zod: true },
  });
  const [api, shapes, mocks, zod] = await Promise.all(["index", "shapes", "mocks", "zod"].map(out.load));
  for (const shape of Object.values<any>(shapes)) expect(createPlaceholder(shape)).toBeDefined();

  for (const handlers of [mocks.handlers, mocks.statefulHandlers?.() ?? mocks.handlers]) {
    api.client.configure({
      fetch: (url: string, init: any) => getResponse(handlers, new Request(url, init)),
    });
    for (const { names } of out.api.operations.filter(({ kind }) => kind === "read")) {
      const data = await api[names.fetcher]({ pathParams: { id: 1 } }).catch((error: any) => {
        // The fake back end may give its rows other ids.
        if (error.status !== 404) throw error;
      });
      // Many of these schemas have no value that fits, so only an answer is asked for.
      expect(zod[`${names.id}ResponseSchema`].safeParse(data)).toHaveProperty("success");
    }
  }
  return out.dir;
}

const batches = Array.from({ length: Math.ceil(SEEDS / BATCH) }, (_, index) => FIRST_SEED + index * BATCH);

test.each(batches)("the schema graphs from seed %i on generate, run and compile", async (first) => {
  let all: string | undefined;
  for (let seed = first; seed < Math.min(first + BATCH, FIRST_SEED + SEEDS); seed++) {
    const dir = await generateAndRun(seed).catch((cause) => {
      throw new Error(`Seed ${seed}`, { cause });
    });
    all ??= mkdtempSync(`${dir}-batch-`);
    renameSync(dir, join(all, `seed-${seed}`));
  }
  expect(typecheckFolder(all as string)).toBe("");
  rmSync(all as string, { recursive: true });
});

test("a hook's call infers nothing from its variables, which in this graph would never end", async () => {
  expect(typecheckFolder(await generateAndRun(1333))).toBe("");
});
