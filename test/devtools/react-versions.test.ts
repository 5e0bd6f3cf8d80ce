import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Site, startSite } from "../boundaries/site.js";
import { devtoolsOn, eventually } from "./panel.js";

let site: Site;
beforeAll(async () => {
  site = await startSite();
});
afterAll(() => site?.close());

describe.each([18, 19])("React %i", (react) => {
  test.each([
    { name: "in a browser", options: {} },
    { name: "hydrated, under a CSP", options: { ssr: true, nonce: "abc" } },
  ])("sees, measures, holds and releases $name", async ({ options }) => {
    await using visit = await site.visit("WithDevtools", {
      react,
      ...options,
      viewport: { width: 900, height: 900 },
    });
    const { page } = visit;
    const tools = devtoolsOn(page);
    await eventually(tools.tree).toEqual(["ListPetsBoundary (listPets) loading"]);
    await visit.load();
    await eventually(tools.tree).toEqual(["ListPetsBoundary (listPets) ready"]);
    expect((await tools.told())[0]).toMatch(/^The content is \d+ px taller/);

    await page.getByLabel("Note").first().fill("typed");
    const requests = [...visit.requests];
    await tools.forget();
    await tools.holdAll("Loading");
    await eventually(tools.told).toContain("Drew 3 rows, got 13.");
    await tools.holdAll("Error");
    await page.getByRole("button", { name: "Try again" }).click();
    await eventually(() => page.getByLabel("Note").first().inputValue()).toBe("typed");
    expect(visit.requests).toEqual(requests);
    expect(visit.logs).toEqual([]);
  });
});
