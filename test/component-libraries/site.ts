import { launchBrowser } from "../support/browser.js";
import { buildApp } from "./build.js";
import { type ApiOptions, serveApp } from "./server.js";

export const LIBRARIES = ["mui", "antd", "shadcn", "aria"];
export const SCREENS = ["Table", "Card", "Form"];
export const VIEWPORTS = { phone: { width: 375, height: 812 }, desktop: { width: 1280, height: 900 } };

interface Visit extends ApiOptions {
  width?: keyof typeof VIEWPORTS;
  colorScheme?: "light" | "dark";
  /** Shows a spinner in place of each skeleton. */
  spinner?: boolean;
  /** The table's page size; 25 by default. */
  limit?: number;
  /** For the screen's boundary, as JSON. */
  props?: object;
  /** The source of its `placeholder` prop. */
  placeholder?: string;
  /** For `BoundaryDefaults`, as JSON. */
  defaults?: object;
}

const LOADING = "[data-skeleton], .spinner";

/** Screens made with component libraries, in Chromium, on generated code. */
export async function startLibraries(mode: "development" | "production" = "production") {
  const [files, browser] = await Promise.all([buildApp(mode), launchBrowser()]);

  /** Opens a screen with empty storage, and waits for its first paint. */
  async function visit(library: string, screen: string, options: Visit = {}) {
    const { width = "desktop", colorScheme, spinner, limit, props, placeholder, defaults, ...api } = options;
    const { server, state, hold, release } = await serveApp(files, api);
    const page = await browser.newPage({ viewport: VIEWPORTS[width], colorScheme });
    const logs: string[] = [];
    page.on("console", (entry) => ["error", "warning"].includes(entry.type()) && logs.push(entry.text()));
    page.on("pageerror", (error) => logs.push(String(error)));

    /** Two frames, so that what has changed has been painted and measured. */
    const painted = () =>
      page.evaluate(
        () =>
          new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done)))),
      );
    const shown = () => page.locator("#end").waitFor().then(painted);
    const settings = JSON.stringify({ screen, spinner, limit, props, placeholder, defaults });
    await page.goto(`${server.url}/?${new URLSearchParams({ library, settings })}`);
    await shown();

    return Object.assign(state, {
      page,
      logs,
      painted,
      /** Lets the API answer, and waits until that is on screen with its images. */
      async load() {
        release();
        await page.waitForFunction(
          (loading) => !document.querySelector(loading) && [...document.images].every((img) => img.complete),
          LOADING,
        );
        await painted();
      },
      /** Loads the page anew in its tab. Answers are held back again. */
      async reload() {
        hold();
        await page.reload();
        await shown();
      },
      /** The sum of all shifts since the page was last loaded, which is never less than its CLS. */
      shift: () =>
        page.evaluate(() => {
          const observer = new PerformanceObserver(() => {});
          observer.observe({ type: "layout-shift", buffered: true });
          return observer.takeRecords().reduce((sum, entry: any) => sum + entry.value, 0);
        }),
      /** Milliseconds from the start of rendering to the first call of `fetch`, and to the content's paint. */
      times: () => page.evaluate(() => (window as any).times as { fetch: number; content: number }),
      async [Symbol.asyncDispose]() {
        await page.close();
        release();
        await server.close();
      },
    });
  }

  return { visit, close: () => browser.close() };
}

export type Libraries = Awaited<ReturnType<typeof startLibraries>>;
