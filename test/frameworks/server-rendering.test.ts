// The recipes for React Router and TanStack Start, each as a production build of the real framework.
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { type Site, startSite } from "./site.js";

/** Starts a recipe for the enclosing suite, and adds the tests that every server must pass. */
function testSite(heading: string, output: string) {
  const site = {} as Site;
  const cleanUps: (() => unknown)[] = [];
  beforeAll(async () => void Object.assign(site, await startSite(heading, output, cleanUps)));
  afterAll(async () => {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp();
  });
  beforeEach(() => void site.requests.splice(0));

  test("the server reads once, with the visitor's cookie, and the page hydrates cleanly", async () => {
    const { page, open, errors, shoot } = await site.visitor("alice");
    expect((await open("/pets/1")).html).toContain("<h1>Pet 1 of alice</h1>");
    await shoot("content");
    // A read that hydration had started would come before this one.
    await page.getByText("Next").click();
    await page.getByRole("heading", { name: "Pet 2 of alice" }).waitFor();
    expect(site.requests).toEqual(["server: alice reads 1", expect.stringMatching(/: alice reads 2$/)]);
    expect(errors).toEqual([]);
  });

  test("visitors get only their own data, at the same time and one after the other", async () => {
    const names = ["alice", "bob", "carol"];
    async function namesSeenBy(name: string) {
      const { page, open } = await site.visitor(name);
      const { html } = await open("/pets/1");
      const seen = html + (await page.content());
      return names.filter((each) => seen.includes(`Pet 1 of ${each}`));
    }
    const release = site.hold();
    const together = Promise.all([namesSeenBy("alice"), namesSeenBy("bob")]);
    await expect.poll(() => site.requests).toHaveLength(2);
    release();
    expect([...(await together), await namesSeenBy("carol")]).toEqual([["alice"], ["bob"], ["carol"]]);
    expect(site.requests.toSorted()).toEqual(names.map((name) => `server: ${name} reads 1`));
  });

  return site;
}

const compilerOptionsOf = ({ app }: Site) => JSON.parse(app.read("tsconfig.json")).compilerOptions;

describe("React Router", () => {
  const site = testSite("React Router", "app/api");

  test("the recipe type-checks", async () => {
    await site.app.run("node_modules/@react-router/dev/bin.cjs", "typegen");
    const compilerOptions = { ...compilerOptionsOf(site), rootDirs: [".", ".react-router/types"] };
    site.app.write({ "tsconfig.json": { compilerOptions, include: ["app", ".react-router/types/**/*"] } });
    expect(await site.app.typecheck()).toBe("");
  });

  test("a failed read reaches the route's error boundary with its status, and is not sent again", async () => {
    const { page, open, errors } = await site.visitor("alice");
    expect((await open("/pets/99")).status).toBe(404);
    expect(await page.getByRole("alert").textContent()).toBe("Status 404");
    expect(site.requests).toEqual(["server: alice reads 99"]);
    expect(errors).toEqual([expect.stringContaining("Failed to load resource")]);
  });
});

describe("TanStack Start", () => {
  const site = testSite("TanStack Start", "src/api");

  test("the recipe type-checks", async () => {
    const compilerOptions = { ...compilerOptionsOf(site), types: ["vite/client"] };
    site.app.write({ "tsconfig.json": { compilerOptions, include: ["src"] } });
    expect(await site.app.typecheck()).toBe("");
  });

  test("a loader that does not wait streams the skeleton, and then the content", async () => {
    const { page, hydrated, errors, shoot } = await site.visitor("alice");
    const release = site.hold();
    await page.goto("/streamed", { waitUntil: "commit" });
    await page.locator("h1[data-skeleton]").waitFor();
    await hydrated();
    await shoot("skeleton");
    release();
    await page.getByRole("heading", { name: "Pet 1 of alice" }).waitFor();
    expect(site.requests).toEqual(["server: alice reads 1"]);
    expect(errors).toEqual([]);
  });

  test("an awaited loader's ApiError keeps its status and detail in the browser, but no header", async () => {
    const { page, open, errors } = await site.visitor("alice");
    expect((await open("/pets/99")).html).not.toContain("private-header");
    expect(await page.getByRole("alert").textContent()).toBe("Status 404: There is no such pet.");
    expect(site.requests).toEqual(["server: alice reads 99"]);
    // React reports each error that a boundary catches.
    expect(errors).toEqual([
      expect.stringContaining("Failed to load resource"),
      expect.stringMatching(/^ApiError/),
    ]);
  });
});
