// Makes a fresh checkout ready. It uses only Node's own modules, as it runs before anything is installed.
// With --tests it also gets what the tests need, so that no two test files install one thing at once.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { githubSpec, installed, npm, stripeSpec } from "./outside.js";

console.log("Installing and building…");
const root = installed(".");
npm(root, "run", "build");

async function getBrowser() {
  const { findBrowser } = await import("./find-browser.js");
  if (findBrowser()) return;
  console.log("Installing Chromium…");
  const run = (command, ...args) => execFileSync(command, args, { cwd: root, stdio: "inherit" });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release")) {
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", "chromium", "fonts-liberation");
  } else run(process.execPath, "node_modules/playwright-core/cli.js", "install", "chromium");
}

if (process.argv.includes("--tests")) {
  await getBrowser();
  console.log("Getting the tools and specs that tests use…");
  for (const tool of readdirSync(join(root, "test/tools"))) installed(`test/tools/${tool}`);
  installed("examples/next");
  githubSpec();
  stripeSpec();
}
