// The figures are in docs/zod.md.
import { expect, test } from "vitest";
import { githubSpec, SAMPLE, sampleSpec } from "../../scripts/outside.js";
import { compare } from "./comparison/compare.js";

test.each([
  ["by default", undefined],
  ["with dates and int64", { dates: true, int64: "bigint" } as const],
])(
  "on the corpus sample, Zod and an independent validator differ only for known reasons, %s",
  async (_name, model) => {
    const totals: Record<string, number> = {};
    for (const path of [githubSpec(), ...SAMPLE.map(sampleSpec)]) {
      const { counts, unexplained } = await compare(path, model);
      expect(unexplained.slice(0, 3), path).toEqual([]);
      for (const [label, count] of Object.entries(counts)) totals[label] = (totals[label] ?? 0) + count;
    }
    console.table(totals);
    const { valid = 0, invalid = 0, ...disagreements } = totals;
    expect(Math.min(valid, invalid)).toBeGreaterThan(5000);
    expect(Object.values(disagreements).reduce((sum, count) => sum + count)).toBeLessThan(
      (valid + invalid) / 50,
    );
  },
  300_000,
);
