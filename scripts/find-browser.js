import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** The first program on PATH with one of these names. */
export const findProgram = (names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => names.map((name) => join(dir, name)))
    .find((path) => existsSync(path));

/** `CHROMIUM_PATH`, else a browser on PATH, else the one Playwright has downloaded. */
export const findBrowser = () =>
  process.env.CHROMIUM_PATH ??
  findProgram(NAMES) ??
  [chromium.executablePath()].find((path) => existsSync(path));
