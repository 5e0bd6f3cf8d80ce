import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { colouredShare, paintedShare, readableText } from "../boundaries/looks.js";
import { user } from "./api.js";
import { LIBRARIES, type Libraries, SCREENS, startLibraries } from "./site.js";

let site: Libraries;
beforeAll(async () => {
  site = await startLibraries();
});
afterAll(() => site?.close());

const READABLE = {
  Table: ["Name", "Role", "Joined", "Progress", "Active"],
  Card: [],
  Form: ["Name", "Email", "Role", "About", "Active"],
};

describe.each(LIBRARIES)("%s", (library) => {
  describe.each(SCREENS)("%s", (screen) => {
    // Every screen gets other data, by a rule that knows nothing of what it draws.
    const seed = 10 * LIBRARIES.indexOf(library) + 2 * SCREENS.indexOf(screen);

    test.each([
      { width: "phone", colorScheme: "dark", seed: seed + 1 },
      { width: "desktop", colorScheme: "light", seed: seed + 2 },
    ] as const)("is masked at $width width, and stays still after a reload", async (options) => {
      await using visit = await site.visit(library, screen, { ...options, rows: 2 + (options.seed % 7) });
      const { page } = visit;
      expect(await page.locator("[data-skeleton-part]").count(), "parts of the schema skeleton").toBe(0);
      const words = (await readableText(page)).filter((text) => /\w/.test(text));
      const label = library === "aria" && screen === "Card" ? ["Skills"] : [];
      expect(words).toEqual([...READABLE[screen], ...label]);
      // What is left is the view's own, such as the mark of a required field.
      expect(await colouredShare(page, "main")).toBeLessThan(0.002);
      expect(visit.requests).toEqual([expect.stringMatching(/^\/api\/users/)]);
      await visit.load();

      if (screen === "Form") {
        const { name, email, role, bio, active } = user(101, options.seed);
        await page.getByRole("button", { name: "Save" }).click();
        await expect
          .poll(() => visit.saved, { timeout: 20_000 })
          .toEqual([{ name, email, role, bio, active }]);
      } else expect(await page.innerText("main")).toContain(user(101, options.seed).name);

      await visit.reload();
      await visit.load();
      expect(await visit.shift()).toBeLessThan(0.005);
      expect(visit.logs).toEqual([]);
    });
  });

  test("its other controls render on placeholder data, at their height", async () => {
    await using visit = await site.visit(library, "Controls");
    const footer = await visit.page.locator("#end").boundingBox();
    await visit.load();
    expect(await visit.page.locator("#end").boundingBox()).toEqual(footer);
    expect(visit.logs).toEqual([]);
  });
});

test("a boundary inside a collection adds no invented item, and shows its data", async () => {
  await using visit = await site.visit("aria", "ListBox", { rows: 3 });
  const options = visit.page.getByRole("option");
  expect(await options.count()).toBe(0);
  await visit.load();
  await options.first().waitFor();
  expect(await options.allInnerTexts()).toEqual([101, 102, 103].map((id) => user(id, visit.seed).name));
  expect(visit.logs).toEqual([]);
});

test("a store that an effect filled cannot be saved, until the person has replaced its text", async () => {
  await using visit = await site.visit("shadcn", "LeakyForm");
  const { page } = visit;
  await visit.load();
  const field = page.getByLabel("Name");
  await field.press("Enter");
  await expect
    .poll(() => visit.logs.join(), { timeout: 20_000 })
    .toContain("body.name holds a skeleton's placeholder");
  expect(visit.saved).toEqual([]);

  // Backspace, only until the field looks empty.
  await field.press("End");
  while (/[ -~]/.test(await field.inputValue())) await field.press("Backspace");
  await field.pressSequentially("Quiet cedars");
  await field.press("Enter");
  await expect.poll(() => visit.saved, { timeout: 20_000 }).toEqual([{ name: "Quiet cedars" }]);
});

test("a field keeps the effects that register it, and no others", async () => {
  await using visit = await site.visit("shadcn", "OwnField");
  expect(await visit.page.title()).toBe("Team");
  await visit.load();
  await visit.page.getByLabel("Name").press("Enter");
  await expect.poll(() => visit.saved, { timeout: 20_000 }).toEqual([{ name: "Ada" }]);
  expect(await visit.page.title()).toBe(user(101, visit.seed).name);
});

test("a chart is not drawn, and is a grey block of its size", async () => {
  await using visit = await site.visit("shadcn", "Charts", { rows: 3 });
  const { page } = visit;
  expect(await page.locator(".chart svg").count()).toBe(0);
  expect(await paintedShare(page, ".chart")).toBeGreaterThan(0.95);
  expect(await paintedShare(page, ".spacer")).toBe(0);
  await visit.load();
  await page.locator(".chart svg").first().waitFor();
  expect(await visit.shift()).toBeLessThan(0.005);
});
