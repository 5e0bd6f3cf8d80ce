// What the mask looks like in each browser engine. The screenshots stay in test/.output, to be looked at.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/aliases.js";
import { ENGINES, type Tab } from "../support/engines.js";
import { generated } from "../support/generated.js";
import { expectSamePicture, settledScreenshot } from "../support/screenshots.js";
import { readableText } from "./looks.js";
import { bundle, type PageOptions, serveScreen } from "./site-server.js";
import { spec } from "./spec.js";

type Colour = [red: number, green: number, blue: number];

const built = new Map<number, Awaited<ReturnType<typeof bundle>>>();
beforeAll(async () => {
  const { dir } = await generated(spec);
  for (const react of [18, 19]) built.set(react, await bundle(dir, react));
});

const poll = <T>(read: () => T) => expect.poll(read, { timeout: 60_000 });
const isGrey = ([red, , blue]: Colour) => red > 190 && red < 240 && Math.abs(red - blue) < 9;

/** The lengths of the unbroken stretches of `true`. */
const runsOf = (flags: boolean[]) =>
  flags
    .map(Number)
    .join("")
    .match(/1+/g)
    ?.map((run) => run.length) ?? [];

describe.each(Object.keys(ENGINES))("%s", (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await ENGINES[engine]();
  });
  afterAll(() => tab?.close());

  /** Shows a screen's skeleton, with its pulse stopped. */
  async function open(screen: string, options: PageOptions & { react?: number; css?: string } = {}) {
    const { react = 19, css = "", ...page } = options;
    const { url, server, state, release } = await serveScreen(built.get(react), screen, page);
    await tab.goto(url);
    await poll(() => tab.evaluate(() => !!document.querySelector("[data-skeleton]"))).toBe(true);
    await tab.evaluate((rules) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(rules);
      document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    }, `:root { --skeleton-duration: 0s } ${css}`);
    const shot = await settledScreenshot(tab);
    return {
      shot,
      release,
      requests: state.requests,
      /** The colours along a line through an element: across its middle, or down near its start. */
      colours: (selector: string, direction: "across" | "down" = "across"): Promise<Colour[]> =>
        tab.evaluate(
          async ([png, selector, direction]) => {
            const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
            const image = await createImageBitmap(new Blob([bytes]));
            const canvas: any = new OffscreenCanvas(image.width, image.height).getContext("2d");
            canvas.drawImage(image, 0, 0);
            const { x, y, width, height } = (
              document.querySelector(selector) as Element
            ).getBoundingClientRect();
            const line = direction === "down" ? [x + 12, y, 1, height] : [x, y + height / 2, width, 1];
            const { data } = canvas.getImageData(...line.map(Math.round));
            return Array.from({ length: data.length / 4 }, (_, at) => [...data.slice(4 * at, 4 * at + 3)]);
          },
          [shot.toString("base64"), selector, direction],
        ) as Promise<Colour[]>,
      async [Symbol.asyncDispose]() {
        await tab.goto("about:blank");
        release();
        await server.close();
      },
    };
  }

  test.each([
    ["in the browser", { props: { gradient: true } }],
    ["in server HTML", { ssr: true, script: false }],
    ["in server HTML with a nonce", { ssr: true, script: false, nonce: "n0nce" }],
    ["in server HTML of React 18", { ssr: true, script: false, react: 18 }],
  ])("no value shows through the mask %s", async (_, options: PageOptions) => {
    const shots: Buffer[] = [];
    // Digits are equally wide, so two skeletons differ only if a value shows through.
    for (const placeholder of [
      { name: "1111", vaccinated: true },
      { name: "8080", vaccinated: false },
    ]) {
      const props = { ...options.props, placeholder, clientOnly: true };
      await using screen = await open("Kinds", { ...options, props });
      expect(await tab.evaluate(() => document.body.textContent)).toContain(placeholder.name);
      shots.push(screen.shot);
    }
    expectSamePicture(shots);
  });

  test.each([
    ["the default grey", "", undefined],
    ["a theme's colour", ":root { --skeleton-color: #ddf }", [221, 221, 255]],
  ])("a skeleton shows no colour of its values, and leaves no hole, in %s", async (_, css, theme) => {
    const shots: Buffer[] = [];
    for (const vaccinated of [true, false]) {
      await using screen = await open("Looks", { css, props: { placeholder: { vaccinated } } });
      shots.push(screen.shot);
      const bars = ["#badge", "#chip", "#beside"].map((part) => `${part} skeleton-bar`);
      for (const part of [...bars, "#hero", "#link", "#fill", "#cover", "#avatar"]) {
        const colours = await screen.colours(part);
        const middle = colours[colours.length >> 1];
        if (theme && part !== "#fill") expect(middle, part).toEqual(theme);
        else expect(middle, part).toSatisfy(isGrey);
      }
      expect(screen.requests).toEqual(["/api/pets/101"]);
    }
    expectSamePicture(shots);
  });

  test("headings, tabs and labels stay readable, unless they show a value", async () => {
    for (const [name, words] of Object.entries({
      Page: ["Our guest", "Profile", "History", "About"],
      Labels: ["Step 2", "Sortable", "Translated", "Nickname"],
    })) {
      await using _ = await open(name);
      expect(await readableText(tab)).toEqual(words);
    }
  });

  test("each line of text is a thin bar of its own, also beside an element", async () => {
    await using screen = await open("Page");
    writeFileSync(join(root, `test/.output/mask-${engine}.png`), screen.shot);
    for (const [text, lines] of Object.entries({ "#prose": 2, "#mixed": 1 })) {
      const bars = runsOf((await screen.colours(text, "down")).map(isGrey));
      expect(bars.length, text).toBeGreaterThanOrEqual(lines);
      // The font is 16 px high.
      for (const thickness of bars) expect(Math.abs(thickness - 13), text).toBeLessThanOrEqual(2);
    }
  });

  test("tabs and grouped buttons stay apart", async () => {
    await using screen = await open("Page");
    for (const [group, count] of Object.entries({ "#counts": 3, "#group": 2 }))
      expect(runsOf((await screen.colours(group)).map(([red]) => red < 215)), group).toHaveLength(count);
  });

  test.each([true, false])("a card shows no colour of an invented status (%s)", async (vaccinated) => {
    await using screen = await open("Page", { props: { placeholder: { vaccinated } } });
    for (const colour of await screen.colours("#status"))
      expect(Math.max(...colour) - Math.min(...colour)).toBeLessThan(9);
  });

  test("the content takes the skeleton's place exactly", async () => {
    const footerTop = () => tab.evaluate(() => document.querySelector("footer")?.getBoundingClientRect().top);
    for (const name of ["Table", "Grid", "List", "Detail", "Form"]) {
      await using screen = await open(name);
      const before = await footerTop();
      screen.release();
      await poll(() => tab.evaluate(() => !document.querySelector("[data-skeleton]"))).toBe(true);
      expect(await footerTop(), name).toBe(before);
    }
  });
});
