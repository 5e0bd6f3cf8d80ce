// Makes a fresh checkout ready. It uses only Node's own modules, as it runs before anything is installed.
// With --quick-tests or --all-tests it also gets what those need, so that no two test files install one thing at once.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { installed, npm, PYTHON, QUICK_TOOLS } from "./outside.js";

console.log("Installing and building…");
const startedAt = Date.now();
const root = installed(".");
// An install ends with a build, by the `prepare` script.
const builtAt = statSync(join(root, "dist"), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (builtAt < startedAt) npm(root, "run", "build");

/** Debian's packages for the Python servers, by the module that each brings. */
const PYTHON_PACKAGES = {
  drf_spectacular: "python3-djangorestframework-spectacular",
  django_filters: "python3-django-filters",
  PIL: "python3-pil",
  fastapi: "python3-fastapi",
  uvicorn: "python3-uvicorn",
  multipart: "python3-multipart",
};

const hasPythonModule = (name) =>
  spawnSync(PYTHON, ["-c", `import importlib.util as u, sys; sys.exit(not u.find_spec("${name}"))`])
    .status === 0;

const { findBrowser, findProgram } = await import("./find-browser.js");

const missingForSlowTests = () => [
  ...(findProgram(["firefox-esr", "firefox"]) ? [] : ["firefox-esr"]),
  ...(findProgram(["WebKitWebDriver"]) ? [] : ["webkit2gtk-driver"]),
  ...(findProgram(["Xvfb"]) ? [] : ["xvfb"]),
  ...Object.entries(PYTHON_PACKAGES).flatMap(([module, name]) => (hasPythonModule(module) ? [] : [name])),
];

/** Gets Chromium and `more` in one step, as two runs of apt-get cannot overlap. */
async function getSystemPackages(more = []) {
  const missing = [...(findBrowser() ? [] : ["chromium", "fonts-liberation"]), ...more];
  if (missing.length === 0) return;
  const run = (command, ...args) => execFileSync(command, args, { cwd: root, stdio: "inherit" });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release")) {
    console.log(`Installing ${missing.join(", ")}…`);
    run("apt-get", "update", "-qq");
    run("apt-get", "install", "-y", "-qq", "--no-install-recommends", ...missing);
  } else if (!findBrowser())
    run(process.execPath, "node_modules/playwright-core/cli.js", "install", "chromium");
}

/** Calls a function of outside.js in a process of its own, as each mostly waits for the registry. */
function inBackground(name, ...args) {
  const module = JSON.stringify(import.meta.resolve("./outside.js"));
  const script = `import(${module}).then((outside) => outside.${name}(...${JSON.stringify(args)}))`;
  return promisify(execFile)(process.execPath, ["-e", script]);
}

if (process.argv.includes("--all-tests")) {
  console.log("Getting the tools and specs that tests use…");
  const tools = readdirSync(join(root, "test/tools")).map((tool) => `test/tools/${tool}`);
  await Promise.all([
    ...[...tools, "examples/next", "bench"].map((folder) => inBackground("installed", folder)),
    inBackground("githubSpec"),
    inBackground("stripeSpec"),
    getSystemPackages(missingForSlowTests()),
  ]);
} else if (process.argv.includes("--quick-tests")) {
  console.log("Getting the tools that the quick tests use…");
  await Promise.all([...QUICK_TOOLS.map((folder) => inBackground("installed", folder)), getSystemPackages()]);
}
