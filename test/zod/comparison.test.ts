// The figures are in docs/measurements.md.
import { expect, test } from "vitest";
import { githubSpec, SAMPLE, sampleSpec } from "../../scripts/outside.js";
import { compare, RUNS } from "./comparison/compare.js";

test("on the corpus sample, Zod and an independent validator differ only for known reasons", async () => {
  const totals: Record<string, Record<string, number>> = {};
  const count = (label: string, run: string) => {
    totals[label] = { ...totals[label], [run]: (totals[label]?.[run] ?? 0) + 1 };
  };
  for (const path of [githubSpec(), ...SAMPLE.map(sampleSpec)])
    expect((await compare(path, count)).slice(0, 3), path).toEqual([]);
  console.table(totals);
  const { valid, invalid, ...disagreements } = totals;
  for (const { name } of RUNS) {
    expect(Math.min(valid[name], invalid[name])).toBeGreaterThan(5000);
    const sum = Object.values(disagreements).reduce((all, counts) => all + (counts[name] ?? 0), 0);
    expect(sum).toBeLessThan((valid[name] + invalid[name]) / 50);
  }
}, 300_000);
