import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { sourceAliases } from "./test/support/aliases.js";

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  resolve: { alias: sourceAliases },
  test: {
    include: ["test/**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", "test/.output/**"],
    globalSetup: "test/support/clean-output.ts",
    setupFiles: "test/support/setup.ts",
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, because many tests start a compiler, a browser or a package manager.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
