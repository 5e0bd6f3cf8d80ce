import { afterEach, expect, test, vi } from "vitest";
import withBoundaryTracking from "../../src/integrations/plugin/next.js";

afterEach(() => vi.unstubAllEnvs());

test("is on in development only, unless told otherwise", () => {
  const config = {};
  vi.stubEnv("NODE_ENV", "production");
  expect(withBoundaryTracking(config)).toBe(config);
  expect(withBoundaryTracking(config, { enabled: true })).toHaveProperty("turbopack.rules");
  vi.stubEnv("NODE_ENV", "development");
  expect(withBoundaryTracking(config)).toHaveProperty("turbopack.rules");
  expect(withBoundaryTracking(config, { enabled: false })).toBe(config);
});

test("keeps the app's own rules and webpack function, in a config of any form", async () => {
  const own = {
    turbopack: { root: "/app", rules: { "*.svg": ["svg"], "*.{tsx,jsx,js,mjs}": ["mine"] } },
    webpack: (config: any, { dev }: any) => ({ ...config, dev }),
  };
  const configs: any[] = await Promise.all([
    withBoundaryTracking(own, { enabled: true }),
    withBoundaryTracking(Promise.resolve(own), { enabled: true }),
    withBoundaryTracking((phase: string) => phase === "build" && own, { enabled: true })("build"),
  ]);
  for (const { turbopack, webpack } of configs) {
    expect(turbopack).toMatchObject({
      root: "/app",
      rules: { "*.svg": ["svg"], "*.{tsx,jsx,js,mjs}": ["mine", { condition: { not: "foreign" } }] },
    });
    expect(webpack({ module: { rules: [] } }, { dev: true })).toMatchObject({
      dev: true,
      module: { rules: [{ enforce: "pre" }] },
    });
  }
});
