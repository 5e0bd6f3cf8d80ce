import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { sourceAliases } from "./test/support/aliases.js";

/** The test files of `npm run test:slow`, without `test/` and `.test.ts`. All others are those of `npm test`. */
const SLOW = [
  // Component libraries, frameworks and other tools.
  "{adopting,axios,component-libraries,frameworks,next,openapi-codegen}/**/*",
  "generated-code/editor",
  "{mocks/msw3,output/formatters,plugin/bundlers,plugin/vite-example,spec-loading/proxy}",
  // Other browsers, and the long runs in Chromium.
  "boundaries/{effects,engines,interactions,keep-previous,layout-shift,mask}",
  "devtools/{crowded,libraries,petstore,react-versions}",
  "sizes/{command,save,skeleton}",
  // Real servers.
  "back-ends/{django-session,edits,servers}",
  // Packaging.
  "{bundle,package,released}/**/*",
  "cli/{gen,git-install,killed,options,watch}",
  "repository/{docs,reference}",
  // Large specs and long searches.
  "real-specs/**/*",
  "**/real-specs",
  "{placeholder/placeholder,zod/comparison,zod/methods,zod/sample,zod/schemas}",
  "{back-ends/written-specs,mocks/valid}",
  "{cli/reads-hint,generated-code/untrusted-text,writes/bodies}",
  "{generated-code/long-chains,generated-code/random-graphs,writes/interleavings}",
].map((name) => `test/${name}.test.{ts,tsx}`);

const root = fileURLToPath(new URL(".", import.meta.url));

// With `extends: true`, a project would keep this file's `maxWorkers` whatever the command line says.
const project = (name: string, include: string[], exclude: string[] = [], env = {}) => ({
  root,
  resolve: { alias: sourceAliases },
  test: {
    name,
    include,
    exclude: ["**/node_modules/**", "test/.output/**", ...exclude],
    env,
    setupFiles: "test/support/setup.ts",
    // Generous, because many tests start a compiler, a browser or a package manager.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000 } },
  },
});

export default defineConfig({
  root,
  test: {
    projects: [
      // `refuseInQuickTest` of scripts/outside.js reads the variable.
      project("quick", ["test/**/*.test.{ts,tsx}"], SLOW, { QUICK_TEST: "1" }),
      project("slow", SLOW),
    ],
    globalSetup: "test/support/clean-output.ts",
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
