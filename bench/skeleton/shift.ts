// The layout shift of three screens behind a spinner, a hand-written skeleton, boneyard-js and our skeleton.
import { mkdirSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { generate } from "../../src/index.js";
import { spec } from "../../test/component-libraries/api.js";
import { VIEWPORTS } from "../../test/component-libraries/site.js";
import { root } from "../../test/support/aliases.js";
import { launchBrowser } from "../../test/support/browser.js";
import { startSite, type Visit } from "./shift-app/site.js";
import { mean, printRow } from "./visits.js";

const SCREENS = ["table", "grid", "profile"];
const LEARNED_ROWS = 12;
const SEEDS_TO_LEARN = [101, 102, 103, 104, 105];
const SEEDS_TO_MEASURE = [1, 2, 3, 4, 5];
/** A later visit follows one that got the same data. */
const CASES = [
  { name: "First visit", rows: LEARNED_ROWS },
  { name: "First visit", rows: 6 },
  { name: "First visit", rows: 18 },
  { name: "Later visit", rows: LEARNED_ROWS, isLater: true },
  { name: "Later visit", rows: 6, isLater: true },
  { name: "Server HTML", rows: LEARNED_ROWS, ssr: true },
  { name: "Server HTML", rows: 6, ssr: true },
];

mkdirSync(join(root, "test/.output"), { recursive: true });
const dir = mkdtempSync(join(root, "test/.output/shift-"));
const har = join(dir, "traffic.har");
const browser = await launchBrowser();
console.log(`Chromium ${browser.version()}`);

async function siteOf(folder: string, learn?: string[]) {
  await generate({ input: structuredClone(spec), output: join(dir, folder), mocks: false, learn });
  return startSite(join(dir, folder));
}
const plain = await siteOf("plain");

async function recordTraffic() {
  const page = await browser.newPage({ recordHar: { path: har, urlFilter: /\/api\// } });
  for (const screen of SCREENS)
    for (const seed of SEEDS_TO_LEARN)
      await plain.load(page, { screen, loading: "spinner", seed, rows: LEARNED_ROWS });
  await page.context().close();
}

/** Does what `boneyard-js build` does, at exactly the widths that are measured. It takes one rendering. */
async function captureBones(screen: string) {
  const breakpoints: Record<number, unknown> = {};
  for (const viewport of Object.values(VIEWPORTS)) {
    const page = await browser.newPage({ viewport });
    await page.addInitScript("window.__BONEYARD_BUILD = true");
    await plain.load(page, { screen, loading: "boneyard", seed: SEEDS_TO_LEARN[0], rows: LEARNED_ROWS });
    breakpoints[viewport.width] = await page.evaluate(
      `__BONEYARD_SNAPSHOT(document.querySelector("[data-boneyard]").firstElementChild, "${screen}")`,
    );
    await page.close();
  }
  return { breakpoints };
}

await recordTraffic();
const learned = await siteOf("learned", [har]);
const bones: Record<string, object> = {};
for (const screen of SCREENS) bones[screen] = await captureBones(screen);

const CONTENDERS = {
  Spinner: [plain, "spinner"],
  "Hand-written": [plain, "hand-written"],
  "boneyard-js": [plain, "boneyard"],
  "Nothing learned": [plain, "generated"],
  Learned: [learned, "generated"],
} as const;

async function shiftsOf(site: typeof plain, visit: Omit<Visit, "seed">, isLater = false) {
  const shifts: number[] = [];
  for (const viewport of Object.values(VIEWPORTS)) {
    const page = await browser.newPage({ viewport });
    page.on("pageerror", (error) => console.error(visit.loading, error.message));
    for (const seed of SEEDS_TO_MEASURE) {
      if (isLater) await site.load(page, { ...visit, seed });
      shifts.push(await site.load(page, { ...visit, seed }));
      await page.evaluate(() => sessionStorage.clear());
    }
    await page.close();
  }
  return shifts;
}

printRow("Visit", "Screen", ...Object.keys(CONTENDERS));
for (const { name, rows, ssr, isLater } of CASES) {
  for (const screen of SCREENS.filter((each) => each !== "profile" || rows === LEARNED_ROWS)) {
    const cells: string[] = [];
    for (const [site, loading] of Object.values(CONTENDERS)) {
      const visit = { screen, loading, rows, ssr, ...(loading === "boneyard" && { bones: bones[screen] }) };
      const shifts = await shiftsOf(site, visit, isLater);
      cells.push(`${mean(shifts).toFixed(3)} (${Math.max(...shifts).toFixed(3)})`);
    }
    printRow(name, screen === "profile" ? screen : `${screen}, ${rows} rows`, ...cells);
  }
}
await Promise.all([browser.close(), plain.close(), learned.close()]);
