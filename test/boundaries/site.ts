import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "playwright-core";
import type { SizesByOperation } from "../../src/runtime/placeholder/typical-sizes.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { bundle, type PageOptions, serveScreen } from "./site-server.js";
import { spec } from "./spec.js";

/** Two frames, so that what has changed has been painted and measured. */
export const painted = (page: Page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))),
  );

interface Visit extends PageOptions {
  react?: number;
  viewport?: { width: number; height: number };
  media?: Parameters<Page["emulateMedia"]>[0];
}

const MEDIA = { colorScheme: "light", reducedMotion: "no-preference", forcedColors: "none" } as const;

/** The test app in Chromium, on generated code. */
export async function startSite(sizes?: SizesByOperation) {
  const [{ dir }, browser] = await Promise.all([generated(spec, { output: { sizes } }), launchBrowser()]);
  const bundles = new Map<number, ReturnType<typeof bundle>>();
  // Opening a page costs far more than loading the app into one.
  const idle: Page[] = [];

  async function visit(screen: string, { react = 19, viewport, media, ...options }: Visit = {}) {
    if (!bundles.has(react)) bundles.set(react, bundle(dir, react));
    const { server, state, hold, release, url } = await serveScreen(
      await bundles.get(react),
      screen,
      options,
    );
    const page = idle.pop() ?? (await browser.newPage());
    await page.setViewportSize(viewport ?? { width: 800, height: 600 });
    await page.emulateMedia({ ...MEDIA, ...media });
    page.on(
      "console",
      (entry) => ["error", "warning"].includes(entry.type()) && state.logs.push(entry.text()),
    );
    page.on("pageerror", (error) => state.logs.push(String(error)));
    await page.goto(url, { waitUntil: "commit" });
    await page.locator("footer").waitFor();

    return Object.assign(state, {
      page,
      origin: server.url,
      hold,
      release: () => release(),
      /** Lets the API answer, and waits until that is on screen. */
      async load() {
        release();
        await page.waitForFunction(() => !document.querySelector("[data-skeleton], .spinner"));
        await painted(page);
      },
      /** Loads the page anew in its tab. Answers are held back again. */
      async reload() {
        hold();
        await page.reload({ waitUntil: "commit" });
        await page.locator("footer").waitFor();
        await painted(page);
      },
      async [Symbol.asyncDispose]() {
        await page.unrouteAll();
        await page.goto("about:blank");
        page.removeAllListeners("console").removeAllListeners("pageerror");
        idle.push(page);
        release();
        await server.close();
      },
    });
  }

  return { visit, close: () => browser.close() };
}

export type Site = Awaited<ReturnType<typeof startSite>>;

/** The ids of the rules that axe finds broken. */
export async function axeViolations(page: Page) {
  const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
  return page.evaluate(
    `if (!window.axe) { ${axe} }; axe.run().then((result) => result.violations.map(({ id }) => id))`,
  );
}
