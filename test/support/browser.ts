import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/find-browser.js";

/** Headless Chromium that can resolve loopback and nothing else. */
export function launchBrowser() {
  const executablePath = findBrowser();
  if (!executablePath)
    throw new Error("No Chromium found. Run `npm test`, which gets one, or set CHROMIUM_PATH.");
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ],
  });
}
