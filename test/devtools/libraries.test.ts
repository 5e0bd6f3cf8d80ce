import { afterAll, beforeAll, expect, test } from "vitest";
import { type Libraries, startLibraries } from "../component-libraries/site.js";
import { devtoolsOn, eventually } from "./panel.js";

let site: Libraries;
beforeAll(async () => {
  site = await startLibraries("development");
});
afterAll(() => site?.close());

test("a form is told only of the field that it shows, and with the fix pasted nothing moves", async () => {
  await using before = await site.visit("shadcn", "Form", { seed: 3 });
  await before.load();
  await eventually(devtoolsOn(before.page).told).toEqual([
    expect.stringContaining("taller"),
    "Drew 80 characters of bio, got 145.",
    'placeholder={{ bio: "".padEnd(145, "lorem ipsum dolor sit ") }}',
  ]);
  expect(await before.shift()).toBeGreaterThan(0);

  const placeholder = '{ bio: "".padEnd(145, "lorem ipsum dolor sit ") }';
  await using after = await site.visit("shadcn", "Form", { seed: 3, placeholder });
  await after.load();
  await eventually(devtoolsOn(after.page).told).toEqual(["The skeleton has the size of the content."]);
  // The open panel adds nothing to the score either.
  expect(await after.shift()).toBe(0);
});

test("the fixes for a card's text, list and missing part make it still", async () => {
  await using before = await site.visit("mui", "Card", { seed: 3 });
  await before.load();
  const fixes = devtoolsOn(before.page).details.locator("code");
  await eventually(() => fixes.count()).toBe(3);
  const parts = (await fixes.allTextContents()).map((fix) => fix.slice("placeholder={".length, -1));

  await using after = await site.visit("mui", "Card", { seed: 3, placeholder: `Object.assign(${parts})` });
  await after.load();
  await eventually(devtoolsOn(after.page).told).toEqual(["The skeleton has the size of the content."]);
  expect(after.logs).toEqual([]);
});

test("a table is told of columns that move sideways", async () => {
  await using visit = await site.visit("mui", "Table", { rows: 3 });
  await visit.load();
  await eventually(devtoolsOn(visit.page).told).toEqual([
    expect.stringMatching(/^Columns moved sideways by up to \d+ px/),
    'style={{ tableLayout: "fixed" }}',
  ]);
});

test("a held first visit names the image that has no size", async () => {
  await using visit = await site.visit("aria", "Card");
  const tools = devtoolsOn(visit.page);
  await visit.load();
  await tools.holdAll("Loading");
  await eventually(tools.told).toEqual(["The skeleton has the size of the content."]);
  await tools.forget();
  await eventually(tools.told).toContain("An image has no size: cover-101.svg");
});
