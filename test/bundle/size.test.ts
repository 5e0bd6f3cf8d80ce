import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Bundle, boundaryOf, type GithubApp, githubApp, gzipSize, hookOf, ORDINARY } from "./measure.js";

// Up to 2% above the real sizes, which docs/measurements.md gives.
const HOOK_LIMIT = { Vite: 4875, esbuild: 5150 };
const BOUNDARY_LIMIT = { Vite: 24_350, esbuild: 26_150 };
const VIEW_LIMIT = { Vite: 24_000, esbuild: 25_900 };
/** What a large response may add to a hook. */
const OUTLINE_LIMIT = 920;

let app: GithubApp;
beforeAll(async () => {
  app = await githubApp();
});
afterAll(() => app?.remove());

const matching = ({ modules }: Bundle, pattern: RegExp) => modules.filter((path) => pattern.test(path));

describe.each(["Vite", "esbuild"] as const)("with %s", (bundler) => {
  let fetcher: Bundle;
  let hook: Bundle;
  let boundary: Bundle;
  beforeAll(async () => {
    fetcher = await app.bundlers[bundler]([`fetch${ORDINARY}`]);
    hook = await app.bundlers[bundler](hookOf(ORDINARY));
    boundary = await app.bundlers[bundler](boundaryOf(ORDINARY));
  });

  test("one suspense hook is within its limit, also for a large response", async () => {
    expect(gzipSize(hook.code)).toBeLessThanOrEqual(HOOK_LIMIT[bundler]);
    const large = await app.bundlers[bundler](hookOf("ReposListForOrg"));
    expect(gzipSize(large.code)).toBeLessThanOrEqual(HOOK_LIMIT[bundler] + OUTLINE_LIMIT);
  });

  test("a hook with its boundary and skeleton is within its limit", () => {
    expect(gzipSize(boundary.code)).toBeLessThanOrEqual(BOUNDARY_LIMIT[bundler]);
  });

  test("a hook with ViewBoundary and ViewSkeleton is within its limit", async () => {
    const page = await app.bundlers[bundler]([...hookOf(ORDINARY), "ViewBoundary", "ViewSkeleton"]);
    expect(gzipSize(page.code)).toBeLessThanOrEqual(VIEW_LIMIT[bundler]);
  });

  // Each pattern is also looked for where it belongs, so that a renamed file cannot make a check pass.
  test("a fetcher pulls in neither React nor TanStack Query", () => {
    const peer = /["'`](react|@tanstack)/;
    expect(hook.code).toMatch(peer);
    expect(fetcher.code).not.toMatch(peer);
    const beyondClient = /runtime\/(?!client)|api\/shapes/;
    expect(matching(hook, beyondClient)).not.toEqual([]);
    expect(matching(fetcher, beyondClient)).toEqual([]);
  });

  test.each([
    ["placeholder engine", /runtime\/placeholder\//],
    ["skeleton", /react\/skeleton\//],
    ["Suspensive", /@suspensive\//],
  ])("a hook pulls in no %s", (_, files) => {
    expect(matching(boundary, files)).not.toEqual([]);
    expect(matching(hook, files)).toEqual([]);
  });

  test("a read pulls in no writer of bodies or cookies", async () => {
    const files = /write-body|request\/(cookies|writers)/;
    const [write] = await app.withEsbuild([["fetchIssuesUpdateLabel"]]);
    expect(matching(write, files)).not.toEqual([]);
    expect(matching(boundary, files)).toEqual([]);
  });

  test.each(["amber harbor", "example.com", "data:image"])("a hook holds no placeholder text: %s", (text) => {
    expect(boundary.code).toContain(text);
    expect(hook.code).not.toContain(text);
  });

  test("a read's boundary holds no other operation, no write, no paging and no warning", () => {
    expect(boundary.code.match(/\/repos\/[^"'`]*/g)).toEqual(["/repos/{owner}/{repo}/labels/{name}"]);
    expect(boundary.code).not.toMatch(/useMutation|useSuspenseInfiniteQuery|console\.|process\.env/);
  });
});
