// Screenshots that can be compared pixel by pixel.
import { mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "./aliases.js";
import type { Tab } from "./engines.js";

/**
 * A screenshot of the page at rest, painted in one go. A browser repaints only the boxes that changed, and a rounded
 * edge is smoothed a little beyond its box. So the pixels there depend on which earlier frames there was time to paint.
 */
export async function settledScreenshot(tab: Pick<Tab, "evaluate" | "screenshot">) {
  await tab.evaluate(async () => {
    const painted = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const images = [...document.images].map((image) => image.decode());
    await Promise.allSettled([document.fonts.ready, ...images]);
    const { style } = document.documentElement;
    style.display = "none";
    await painted();
    style.display = "";
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
    await painted();
  });
  return tab.screenshot();
}

/** Fails with the area in which two screenshots differ, and keeps both to be looked at. */
export function expectSamePicture(shots: Buffer[]) {
  const { PNG } = createRequire(import.meta.url)("playwright-core/lib/utilsBundle");
  const [first, second] = shots.map((shot) => PNG.sync.read(shot));
  expect([second.width, second.height], "the size of the screenshots").toEqual([first.width, first.height]);
  if (first.data.equals(second.data)) return;

  const colourAt = ({ data }: { data: Buffer }, pixel: number) =>
    data.toString("hex", 4 * pixel, 4 * pixel + 4);
  const pixels = [...Array(first.width * first.height).keys()].filter(
    (pixel) => colourAt(first, pixel) !== colourAt(second, pixel),
  );
  const rangeOf = (all: number[]) => `${all.sort((a, b) => a - b)[0]} to ${all.at(-1)}`;
  const columns = rangeOf(pixels.map((pixel) => pixel % first.width));
  const rows = rangeOf(pixels.map((pixel) => Math.floor(pixel / first.width)));
  const dir = mkdtempSync(join(root, "test/.output/screenshots-"));
  for (const [index, shot] of shots.entries()) writeFileSync(join(dir, `${index}.png`), shot);
  expect.fail(
    `${pixels.length} pixels differ, at x ${columns} and y ${rows}. The first is #${colourAt(first, pixels[0])} ` +
      `against #${colourAt(second, pixels[0])}. Both screenshots are in ${dir}.`,
  );
}
