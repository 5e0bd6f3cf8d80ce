// What a skeleton costs on a dashboard: the time from the answer to the content, and the cost of waiting.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Page } from "playwright-core";
import { bundleOnLibraries } from "../../test/component-libraries/build.js";
import { launchBrowser } from "../../test/support/browser.js";
import { ENGINES } from "../../test/support/engines.js";
import { serve } from "../../test/support/server.js";
import { median, printRow } from "./visits.js";

const RUNS = Number(process.argv[2] ?? 7);
const WAIT_MS = 3000;
const PAGE = `<!doctype html><style>.pulse{height:44px;margin:8px;background:#ddd;animation:pulse 1.6s infinite}
@keyframes pulse{50%{opacity:.5}}</style><div id="root"></div><script type="module" src="/app.js"></script>`;

const [script] = await bundleOnLibraries(join(import.meta.dirname, "dashboard-app.tsx"), "production");
const server = await serve((request, response) => {
  const isScript = request.url === "/app.js";
  response.writeHead(200, { "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8` });
  response.end(isScript ? script.text : PAGE);
});
const urlOf = (settings: object) =>
  `${server.url}/?${encodeURIComponent(JSON.stringify({ rows: 100, latency: 1500, ...settings }))}`;
const browser = await launchBrowser();

/** The medians of `measure` for each loading state. They take turns, so that a busy moment slows all. */
async function compare(states: string[], settings: object, measure: (page: Page) => Promise<number>) {
  const samples = states.map(() => [] as number[]);
  for (let run = 0; run < RUNS; run++) {
    for (const [at, loading] of states.entries()) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(urlOf({ ...settings, loading }));
      samples[at].push(await measure(page));
      await page.close();
    }
  }
  return samples.map(median);
}

printRow("The table is", "Spinner", "Skeleton", "Ratio");
for (const [name, settings] of Object.entries({
  "in the page's boundary": {},
  "in a nested boundary": { heavy: "nested" },
  "beside a clock that ticks every 50 ms": { clock: true },
  "only 12 rows long": { rows: 12 },
})) {
  const [spinner, skeleton] = await compare(["spinner", "skeleton"], settings, async (page) => {
    await page.waitForFunction("times.content", undefined, { polling: 500 });
    return page.evaluate("times.content - times.answer");
  });
  printRow(
    name,
    `${Math.round(spinner)} ms`,
    `${Math.round(skeleton)} ms`,
    `${(skeleton / spinner).toFixed(2)}×`,
  );
}

const WAITING = { latency: 600_000 };
const busy = await compare(["pulse", "skeleton"], WAITING, async (page) => {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const taskSeconds = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
  await setTimeout(2000);
  const before = await taskSeconds();
  await setTimeout(WAIT_MS);
  return ((await taskSeconds()) - before) * (1e6 / WAIT_MS);
});
await browser.close();
printRow("While waiting", "Hand-written pulse", "Skeleton");
printRow("Chromium, main thread per second", ...busy.map((ms) => `${ms.toFixed(1)} ms`));

for (const [name, launch] of Object.entries(ENGINES)) {
  const tab = await launch();
  const rates: string[] = [];
  for (const loading of ["pulse", "skeleton"]) {
    await tab.goto(urlOf({ ...WAITING, loading }));
    await setTimeout(2000);
    const frames = await tab.evaluate(async (ms) => {
      let count = 0;
      for (const end = performance.now() + ms; performance.now() < end; count++)
        await new Promise(requestAnimationFrame);
      return count;
    }, WAIT_MS);
    rates.push(`${Math.round((frames * 1000) / WAIT_MS)}`);
  }
  await tab.close();
  printRow(`${name}, frames per second`, ...rates);
}
await server.close();
