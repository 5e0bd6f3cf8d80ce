// What a person sees of a skeleton.
import type { Page } from "playwright-core";
import type { Tab } from "../support/engines.js";

/** The skeleton's text that is painted, in the page's order. */
export const readableText = (page: Pick<Tab, "evaluate">) =>
  page.evaluate(() =>
    [...document.querySelectorAll("[data-skeleton], [data-skeleton] *")]
      .filter((element) => element.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
      .filter((element) => getComputedStyle(element).webkitTextFillColor !== "rgba(0, 0, 0, 0)")
      .flatMap((element) => [...element.childNodes].filter((node) => node instanceof Text))
      .map((node) => node.data.trim())
      .filter(Boolean),
  );

/** Runs `measure` in the page, on a screenshot of the first element that matches. */
async function measurePixels<T>(page: Page, selector: string, measure: (image: ImageData) => T): Promise<T> {
  const shot = await page.locator(selector).first().screenshot();
  const image = await page.evaluateHandle(async (base64) => {
    const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob());
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    canvas?.drawImage(bitmap, 0, 0);
    return canvas?.getImageData(0, 0, bitmap.width, bitmap.height) as ImageData;
  }, shot.toString("base64"));
  return image.evaluate(measure);
}

/** The share of an element's pixels that are not grey. */
export const colouredShare = (page: Page, selector: string) =>
  measurePixels(page, selector, ({ data }) => {
    let coloured = 0;
    for (let at = 0; at < data.length; at += 4) {
      const channels = [data[at], data[at + 1], data[at + 2]];
      if (Math.max(...channels) - Math.min(...channels) > 12) coloured++;
    }
    return coloured / (data.length / 4);
  });

/** The share of an element's pixels that are not white. */
export const paintedShare = (page: Page, selector: string) =>
  measurePixels(
    page,
    selector,
    ({ data }) => data.filter((red, at) => at % 4 === 0 && red < 250).length / (data.length / 4),
  );
