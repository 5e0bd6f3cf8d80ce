import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { expectSamePicture, settledScreenshot } from "../support/screenshots.js";
import { colouredShare, readableText } from "./looks.js";
import { axeViolations, painted, type Site, startSite } from "./site.js";

let site: Site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site?.close());

const STILL = { reducedMotion: "reduce" };
const styleOf = (page: Page, selector: string, name: string) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, key) => getComputedStyle(element).getPropertyValue(key), name);

/** Digits are equally wide, so two skeletons differ only if a value shows through. */
async function expectUnreadable(screen: string, options: object, props = {}) {
  const shots: Buffer[] = [];
  for (const placeholder of [
    { name: "1111", vaccinated: true },
    { name: "8080", vaccinated: false },
  ]) {
    await using visit = await site.visit(screen, {
      media: STILL,
      ...options,
      props: { ...props, placeholder },
    });
    expect(await visit.page.locator("main").textContent()).toContain(placeholder.name);
    shots.push(await settledScreenshot(visit.page));
    expect(visit.logs).toEqual([]);
  }
  expectSamePicture(shots);
}

describe.concurrent.each([18, 19])("React %i", (react) => {
  test("no value shows through the mask", () => expectUnreadable("Kinds", { react }, { gradient: true }));

  test.each([undefined, "n0nce"])("server HTML is masked without the app's script, nonce %s", (nonce) =>
    expectUnreadable("Kinds", { react, nonce, ssr: true, script: false }),
  );

  test.each(["Table", "List", "Form"])(
    "%s passes axe while it loads and when it fails, and retries",
    async (screen) => {
      await using visit = await site.visit(screen, { react, status: 404 });
      const { page } = visit;
      await page.getByRole("status").filter({ hasText: "Loading…" }).waitFor();
      expect(await axeViolations(page)).toEqual([]);
      expect(visit.logs).toEqual([]);

      await visit.load();
      expect(await page.getByRole("alert").innerText()).toContain("404");
      expect(await axeViolations(page)).toEqual([]);
      const place = { Table: 'tbody > tr > td[colspan="3"]', List: "ul > li", Form: "form" }[screen];
      expect(await page.locator(`${place} > [role=alert]`).count()).toBe(1);

      visit.status = 200;
      await page.getByRole("button", { name: "Try again" }).click();
      await page.getByRole("alert").waitFor({ state: "detached" });
      await visit.load();
      expect(await page.locator("main").innerText()).toContain("Pumpernickel");
      expect(visit.requests.filter((url) => url.startsWith("/api"))).toHaveLength(2);
      expect(await page.getByRole("status").count()).toBe(0);
      // React and the browser report the failure itself; nothing else may be logged.
      expect(visit.logs.filter((log) => !/404|ApiError|The above error occurred/.test(log))).toEqual([]);
    },
  );

  test("streams rows into their table, then hydrates with no mismatch", async () => {
    await using visit = await site.visit("Table", { react, ssr: true, nonce: "n0nce" });
    expect(await visit.page.locator("tbody > tr[data-skeleton]").count()).toBe(8);
    await visit.load();
    await visit.page.waitForFunction(() => Object.keys(document.querySelector("td") ?? {}).length > 0);
    expect(await visit.page.locator("tbody > tr").count()).toBe(8);
    expect(visit.logs).toEqual([]);
  });

  test("clientOnly sends nothing from the server, and hydrates its skeleton", async () => {
    const options = { react, ssr: true, props: { clientOnly: true, delay: 600_000 } };
    await using inert = await site.visit("Several", { ...options, script: false });
    await inert.page.waitForLoadState();
    expect(await inert.page.locator("section[data-skeleton]").count()).toBe(1);
    expect(inert.requests).toEqual([]);
    const preconnect = inert.page.locator(`link[rel=preconnect][href="${inert.origin}"]`);
    expect(await preconnect.count()).toBe(react === 19 ? 1 : 0);

    await using visit = await site.visit("Several", options);
    // What the server has shown does not go back to waiting for its delay.
    await visit.page.getByRole("status").waitFor();
    await visit.load();
    await visit.page.getByText("owner801@example.com").waitFor();
    expect(visit.requests.toSorted()).toEqual(["/api/owners/801", "/api/owners/9", "/api/pets/101"]);
    expect(visit.logs).toEqual([]);
  });
});

describe.concurrent("a skeleton", () => {
  test("cannot be focused, selected or heard, and neither requests nor hoists anything", async () => {
    await using visit = await site.visit("Kinds", {
      props: { portal: true, placeholder: { name: "Secret" } },
    });
    const { page } = visit;
    await page.locator("[data-ref]").waitFor();
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe("BODY");
    await page.keyboard.press("ControlOrMeta+a");
    const selected = await page.evaluate(() => String(getSelection()));
    expect(selected).toContain("Shelter");
    expect(selected).not.toContain("Secret");
    const { nodes } = await (await page.context().newCDPSession(page)).send("Accessibility.getFullAXTree");
    const tree = JSON.stringify(nodes.map(({ name, value }) => [name?.value, value?.value]));
    expect(tree).toContain("Shelter");
    expect(tree).not.toContain("Secret");
    expect(await page.locator("head").innerHTML()).not.toMatch(/Secret|description/);
    for (const portal of ["body > button", "body > aside"])
      expect(await styleOf(page, portal, "-webkit-text-fill-color")).toBe("rgba(0, 0, 0, 0)");
    expect(visit.requests).toEqual(["/api/pets/101"]);
  });

  test("leaves an image its corners", async () => {
    await using visit = await site.visit("Looks");
    expect(await styleOf(visit.page, "#avatar", "border-radius")).toBe("50%");
  });

  test.each(["solid", "pale", "oklch", "gradient"])(
    "shows no status in a card's %s background",
    async (paint) => {
      await using visit = await site.visit("Statuses", { props: { paint }, media: STILL });
      await visit.page.locator("[data-skeleton]").first().waitFor();
      const backgrounds = await visit.page.$$eval("article", (cards) =>
        cards.map((card) => getComputedStyle(card).background),
      );
      expect([backgrounds.length, new Set(backgrounds).size]).toEqual([3, 1]);
      expect(await colouredShare(visit.page, "main > div")).toBe(0);
    },
  );

  test("leaves the surface of a dark theme alone", async () => {
    await using visit = await site.visit("Statuses", { props: { paint: "dark" } });
    expect(await styleOf(visit.page, "article", "background-color")).toBe("rgb(30, 41, 59)");
  });

  test("masks the elements that it gains later", async () => {
    await using visit = await site.visit("Statuses", { props: { paint: "solid", late: true }, media: STILL });
    await visit.page.locator("article").first().waitFor();
    expect(await colouredShare(visit.page, "main > div")).toBe(0);
  });

  test("has no rule that looks into an element, which would make each change to the page slow", async () => {
    await using visit = await site.visit("Table");
    const rules = await visit.page.evaluate(() =>
      [...document.adoptedStyleSheets[0].cssRules].map((rule) => rule.cssText).join(),
    );
    expect(rules).toContain("skeleton-bar");
    expect(rules).not.toContain(":has(");
  });

  test("fits a canvas that no effect has sized to its parent", async () => {
    await using visit = await site.visit("Canvases");
    const sizes = await visit.page.$$eval("canvas", (all) =>
      all.map((each) => [each.offsetWidth, each.offsetHeight]),
    );
    expect(sizes).toEqual([
      [500, 120],
      [80, 20],
    ]);
  });

  test("lets an entry animation play", async () => {
    await using visit = await site.visit("Looks");
    await expect.poll(() => styleOf(visit.page, "section", "opacity")).toBe("1");
  });

  test.each([
    [19, false],
    [18, true],
  ])(
    "keeps headers and labels readable, unless they show a value (React %i, server %s)",
    async (react, ssr) => {
      await using visit = await site.visit("Labels", { react, ssr, props: { clientOnly: true } });
      await visit.page.getByRole("status").waitFor();
      expect(await readableText(visit.page)).toEqual(["Step 2", "Sortable", "Translated", "Nickname"]);
      expect(visit.logs).toEqual([]);
    },
  );

  test("leaves one that has yet to hydrate as the server sent it", async () => {
    await using visit = await site.visit("Staggered", { ssr: true });
    await visit.page.getByRole("status").waitFor();
    await visit.load();
    expect(visit.logs).toEqual([]);
  });

  test("is masked in forced colours too", () =>
    expectUnreadable("Kinds", { media: { ...STILL, forcedColors: "active" } }));

  test("needs no nonce in the browser", () =>
    expectUnreadable("BareText", { nonce: "n0nce", passNonce: false }));

  test("gives a form around it nothing to submit", async () => {
    await using visit = await site.visit("Form");
    expect(await visit.page.$eval("form", (form) => [...new FormData(form).keys()])).toEqual([]);
    await visit.load();
    expect(await visit.page.$eval("form", (form) => [...new FormData(form).keys()])).toContain("name");
  });

  test("has no button that Enter in a real field would press", async () => {
    await using visit = await site.visit("Search");
    await visit.page.$eval("form", (form) =>
      form.addEventListener("submit", (event) => {
        event.preventDefault();
        form.dataset.sent = [...new FormData(form, event.submitter).keys()].join();
      }),
    );
    await visit.page.getByLabel("Search").press("Enter");
    expect(await visit.page.getAttribute("form", "data-sent")).toBe("q");
  });

  test("follows dark mode, reduced motion and its CSS variables", async () => {
    await using visit = await site.visit("Table");
    const { page } = visit;
    const colour = () => styleOf(page, "skeleton-bar", "background-color");
    const animations = () => page.evaluate(() => document.getAnimations().length);
    const light = await colour();
    expect(light).not.toBe("rgba(0, 0, 0, 0)");
    expect(await animations()).toBeGreaterThanOrEqual(8);
    await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
    expect(await colour()).not.toBe(light);
    expect(await animations()).toBe(0);
    await page.addStyleTag({ content: ":root { --skeleton-color: rgb(1, 2, 250) }" });
    expect(await colour()).toBe("rgb(1, 2, 250)");
    expect(await styleOf(page, "tbody td", "filter")).toBe("none");
  });

  test("holds its place unseen during the delay", async () => {
    await using visit = await site.visit("Table", { props: { delay: 600_000 } });
    expect(await styleOf(visit.page, "skeleton-bar", "visibility")).toBe("hidden");
    const footer = await visit.page.locator("footer").boundingBox();
    await visit.load();
    expect(await visit.page.locator("footer").boundingBox()).toEqual(footer);
  });

  test("gives way to the schema on a server when its view throws", async () => {
    await using visit = await site.visit("Throws", { ssr: true, props: { clientOnly: true } });
    expect(await visit.page.locator("[data-skeleton-part=card]").count()).toBe(1);
    await visit.load();
    await visit.page.getByText("Pumpernickel").waitFor();
    expect(visit.logs.filter((log) => !log.includes("Not a real pet"))).toEqual([]);
  });

  test("starts independent queries together on a server", async () => {
    await using visit = await site.visit("Several", { ssr: true, script: false });
    await expect.poll(() => visit.requests.toSorted()).toEqual(["/api/owners/9", "/api/pets/101"]);
  });

  test.each([
    [19, true, 1],
    [19, false, 0],
    [18, true, 0],
  ])("on React %i with viewTransition %s makes %i transitions", async (react, viewTransition, expected) => {
    await using visit = await site.visit("Detail", { react, props: { viewTransition } });
    await painted(visit.page);
    await visit.page.evaluate(() => {
      const start = document.startViewTransition.bind(document);
      document.body.dataset.transitions = "0";
      document.startViewTransition = (options) => {
        document.body.dataset.transitions = "1";
        return start(options);
      };
    });
    await visit.load();
    expect(await visit.page.getAttribute("body", "data-transitions")).toBe(String(expected));
    expect(visit.logs).toEqual([]);
  });
});
