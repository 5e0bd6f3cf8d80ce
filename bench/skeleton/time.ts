// How soon the request leaves and the real rows show, behind a skeleton and behind a spinner.
import { startLibraries } from "../../test/component-libraries/site.js";
import { median, printRow, withVisit } from "./visits.js";

const RUNS = Number(process.argv[2] ?? 9);
const TABLE = { rows: 100, limit: 100, latency: 300 };

const site = await startLibraries();
const samples: Record<string, { fetch: number; content: number }[]> = {};

/** Notes the times of a first visit and of a reload. */
const measure = (name: string, spinner: boolean) =>
  withVisit(site.visit("mui", "Table", { ...TABLE, spinner }), async (visit) => {
    for (const which of ["first visit", "later visit"]) {
      if (which === "later visit") await visit.reload();
      await visit.page.waitForFunction("times.content");
      samples[`${which}, ${name}`] = [...(samples[`${which}, ${name}`] ?? []), await visit.times()];
    }
  });

// In turns, so that a busy moment slows both.
for (let run = 0; run < RUNS; run++) {
  await measure("spinner", true);
  await measure("skeleton", false);
}
await site.close();

const medianOf = (name: string, mark: "fetch" | "content") =>
  median(samples[name].map((times) => times[mark]));

printRow("", "`fetch` is called", "Rows show", "Against the spinner");
for (const name of Object.keys(samples).sort()) {
  const ratio = medianOf(name, "content") / medianOf(name.replace("skeleton", "spinner"), "content");
  const times = (["fetch", "content"] as const).map((mark) => `${Math.round(medianOf(name, mark))} ms`);
  printRow(name, ...times, `${ratio.toFixed(2)}×`);
}
