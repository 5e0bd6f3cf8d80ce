// What a skeleton costs on a dashboard: the time from the answer to the content, and the cost of waiting.
// It leaves a screenshot of the list with charts in test/.output for each browser.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Page } from "playwright-core";
import { bundleOnLibraries, tailwind } from "../../test/component-libraries/build.js";
import { root } from "../../test/support/aliases.js";
import { launchBrowser } from "../../test/support/browser.js";
import { ENGINES } from "../../test/support/engines.js";
import { serve } from "../../test/support/server.js";
import { median, printRow } from "./visits.js";

const RUNS = Number(process.argv[2] ?? 7);
const WAIT_MS = 3000;
const PAGE = `<!doctype html><style>.pulse{height:44px;margin:8px;background:#ddd;animation:pulse 1.6s infinite}
@keyframes pulse{50%{opacity:.5}}</style><div id="root"></div><script type="module" src="app.js"></script>`;

const sourceOf = (app: string) => join(import.meta.dirname, `${app}-app.tsx`);
const files = new Map([
  ["/dashboard/", PAGE],
  ["/charts/", `${PAGE}<style>${await tailwind(sourceOf("charts"))}</style>`],
]);
for (const app of ["dashboard", "charts"])
  files.set(`/${app}/app.js`, (await bundleOnLibraries(sourceOf(app), "production"))[0].text);
const server = await serve((request, response) => {
  const [path] = `${request.url}`.split("?");
  response.writeHead(200, {
    "content-type": `text/${path.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`,
  });
  response.end(files.get(path));
});
const urlOf = ({ app = "dashboard", ...settings }: Record<string, unknown>) =>
  `${server.url}/${app}/?${encodeURIComponent(JSON.stringify({ rows: 100, latency: 1500, ...settings }))}`;
const browser = await launchBrowser();

/** The medians of what `measure` returns, for each loading state. They take turns, so that a busy moment slows all. */
async function compare(states: string[], settings: object, measure: (page: Page) => Promise<number[]>) {
  const samples = states.map(() => [] as number[][]);
  for (let run = 0; run < RUNS; run++) {
    for (const [at, loading] of states.entries()) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(urlOf({ ...settings, loading }));
      samples[at].push(await measure(page));
      await page.close();
    }
  }
  return samples.map((runs) => runs[0].map((_, at) => median(runs.map((run) => run[at]))));
}

const printRatio = (name: string, spinner: number, skeleton: number) =>
  printRow(
    name,
    `${Math.round(spinner)} ms`,
    `${Math.round(skeleton)} ms`,
    `${(skeleton / spinner).toFixed(2)}×`,
  );

/** Returns a function that tells for how many milliseconds the page's main thread has been busy. */
async function watchMainThread(page: Page, slowdown = 1) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  return async () =>
    1000 *
    (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
}

/** The time until the rows are painted, and the main thread's until their charts and plain reads have come too. */
async function navigate(page: Page, slowdown: number) {
  // A new tab keeps both cores busy for a while, which a navigation inside an app does not have to share.
  await setTimeout(1000);
  const busyTime = await watchMainThread(page, slowdown);
  const before = await busyTime();
  await page.evaluate("navigate()");
  const lastRowIsWhole = `document.querySelector("tr:last-child:has(svg) td:nth-child(4):not(:empty)")`;
  await page.waitForFunction(`times.content && ${lastRowIsWhole}`, undefined, { polling: 100 });
  return [await page.evaluate<number>("times.content - times.start"), (await busyTime()) - before];
}

printRow("A list with charts", "Spinner", "Skeleton", "Ratio");
for (const [cpu, slowdown] of Object.entries({ "full speed": 1, "a quarter of the speed": 4 })) {
  const settings = { app: "charts", rows: 10, latency: 300 };
  const [spinner, skeleton] = await compare(["spinner", "skeleton"], settings, (page) =>
    navigate(page, slowdown),
  );
  printRatio(`rows show, at ${cpu}`, spinner[0], skeleton[0]);
  printRatio(`main thread, at ${cpu}`, spinner[1], skeleton[1]);
}

printRow("The table is", "Spinner", "Skeleton", "Ratio");
for (const [name, settings] of Object.entries({
  "in the page's boundary": {},
  "in a nested boundary": { heavy: "nested" },
  "beside a clock that ticks every 50 ms": { clock: true },
  "only 12 rows long": { rows: 12 },
})) {
  const [[spinner], [skeleton]] = await compare(["spinner", "skeleton"], settings, async (page) => {
    await page.waitForFunction("times.content", undefined, { polling: 500 });
    return page.evaluate("[times.content - times.answer]");
  });
  printRatio(name, spinner, skeleton);
}

const WAITING = { latency: 600_000 };
const busy = await compare(["pulse", "skeleton"], WAITING, async (page) => {
  const busyTime = await watchMainThread(page);
  await setTimeout(2000);
  const before = await busyTime();
  await setTimeout(WAIT_MS);
  return [((await busyTime()) - before) * (1000 / WAIT_MS)];
});
await browser.close();
printRow("While waiting", "Hand-written pulse", "Skeleton");
printRow("Chromium, main thread per second", ...busy.map(([ms]) => `${ms.toFixed(1)} ms`));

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
  await tab.goto(urlOf({ ...WAITING, app: "charts", rows: 10 }));
  await tab.evaluate(() => Reflect.get(window, "navigate")());
  await setTimeout(1000);
  writeFileSync(join(root, `test/.output/charts-${name}.png`), await tab.screenshot());
  await tab.close();
  printRow(`${name}, frames per second`, ...rates);
}
await server.close();
