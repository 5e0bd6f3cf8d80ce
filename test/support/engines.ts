// One small interface to Chromium, Firefox and WebKit. Playwright drives only its own builds of the last two.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { findProgram } from "../../scripts/find-browser.js";
import { installed, refuseInQuickTest } from "../../scripts/outside.js";
import { launchBrowser } from "./browser.js";
import { serve } from "./server.js";

export interface Tab {
  goto(url: string): Promise<unknown>;
  evaluate<Result, Input>(run: (input: Input) => Result, input?: Input): Promise<Awaited<Result>>;
  /** The viewport, as a PNG. */
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

const VIEWPORT = { width: 800, height: 900 };

function programOf(...names: string[]) {
  refuseInQuickTest(names[0]);
  const path = findProgram(names);
  if (!path) throw new Error(`No ${names[0]} on PATH. docs/architecture.md names the packages to install.`);
  return path;
}

const tabOf = (page: any, browser: any): Tab => ({
  goto: (url) => page.goto(url),
  evaluate: (run, input) => page.evaluate(run, input),
  screenshot: async () => Buffer.from(await page.screenshot()),
  close: () => browser.close(),
});

async function chromium() {
  const browser = await launchBrowser();
  return tabOf(await browser.newPage({ viewport: VIEWPORT }), browser);
}

async function firefox() {
  const puppeteer = createRequire(join(installed("test/tools/browsers"), "package.json"))("puppeteer-core");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: programOf("firefox-esr", "firefox"),
    defaultViewport: VIEWPORT,
    // Loopback bypasses a proxy, and all else ends at this closed port.
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": 9,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": 9,
      "network.proxy.failover_direct": false,
    },
  });
  return tabOf(await browser.newPage(), browser);
}

const stop = (child: ChildProcess) => child.kill() && once(child, "exit");

/** WebKitGTK has no headless mode, so it gets a virtual display. */
async function webkit(): Promise<Tab> {
  const xvfb = spawn(programOf("Xvfb"), [
    "-displayfd",
    "1",
    "-nolisten",
    "tcp",
    "-screen",
    "0",
    "1280x1100x24",
  ]);
  const display = `:${String(await once(xvfb.stdout, "data")).trim()}`;
  const freePort = await serve(() => {});
  await freePort.close();
  const driver = spawn(programOf("WebKitWebDriver"), [`--port=${new URL(freePort.url).port}`], {
    env: { ...process.env, DISPLAY: display, NO_AT_BRIDGE: "1" },
    stdio: "ignore",
  });

  async function command(path: string, body?: object, method = body ? "POST" : "GET") {
    const response = await fetch(freePort.url + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  // The driver says nothing when it begins to listen.
  while (driver.exitCode === null && !(await command("/status").catch(() => false))) await setTimeout(50);
  const session = `/session/${(await command("/session", { capabilities: {} })).sessionId}`;
  await command(`${session}/window/rect`, VIEWPORT);
  return {
    goto: (url) => command(`${session}/url`, { url }),
    evaluate: (run, input) =>
      command(`${session}/execute/sync`, { script: `return (${run})(arguments[0])`, args: [input ?? null] }),
    screenshot: async () => Buffer.from(await command(`${session}/screenshot`), "base64"),
    async close() {
      await command(session, undefined, "DELETE");
      await stop(driver);
      await stop(xvfb);
    },
  };
}

export const ENGINES = { Chromium: chromium, Firefox: firefox, WebKit: webkit };
