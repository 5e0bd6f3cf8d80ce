// The package as its users get it: built, packed, and installed in an app outside the checkout.
import { execFile, execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { npm } from "../../scripts/outside.js";
import { root } from "./aliases.js";

const HOME = join(tmpdir(), `openapi-suspense-tests-${process.getuid?.() ?? 0}`);
const TSC = join(root, "node_modules/typescript/bin/tsc");
const SHIPPED = ["package.json", "bin", "templates"];
const PEERS = ["react", "react-dom", "@tanstack/react-query", "@types/react", "@types/react-dom"];
const KEEP_MS = 60 * 60 * 1000;

const readJson = (...path: string[]) => JSON.parse(fs.readFileSync(join(...path), "utf8"));

/** Every file below a path, with its content. */
export function filesIn(dir: string, path = "."): Record<string, string> {
  const full = join(dir, path);
  if (!fs.statSync(full).isDirectory()) return { [path]: fs.readFileSync(full, "utf8") };
  const prefix = path === "." ? "" : `${path}/`;
  return Object.assign(
    {},
    ...fs
      .readdirSync(full)
      .sort()
      .map((name) => filesIn(dir, prefix + name)),
  );
}

export function writeFiles(dir: string, files: Record<string, string | Uint8Array | object>) {
  for (const [path, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    fs.mkdirSync(dirname(join(dir, path)), { recursive: true });
    fs.writeFileSync(join(dir, path), isRaw ? content : JSON.stringify(content, null, 2));
  }
}

function build(dir: string) {
  const stage = join(dir, "package");
  for (const path of SHIPPED) fs.cpSync(join(root, path), join(stage, path), { recursive: true });
  // Into its own folder, since others may be using ./dist. The type check is a CI step of its own.
  execFileSync(process.execPath, ["scripts/build.js", join(stage, "dist"), "--noCheck"], {
    cwd: root,
    encoding: "utf8",
  });
  const { scripts, workspaces, ...manifest } = readJson(stage, "package.json");
  writeFiles(stage, { "package.json": manifest });
  fs.renameSync(join(stage, npm(stage, "pack", "--silent").trim()), join(dir, "package.tgz"));

  const peers = PEERS.map(
    (name) => `${name}@${readJson(root, "node_modules", name, "package.json").version}`,
  );
  writeFiles(dir, { "app/package.json": { name: "app", private: true, type: "module" } });
  npm(join(dir, "app"), "install", "--prefer-offline", "--engine-strict", join(dir, "package.tgz"), ...peers);
}

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** One build for each state of the sources, however many test files ask at once. */
async function buildOnce() {
  const sources = [
    ...SHIPPED,
    "src",
    "package-lock.json",
    "tsconfig.build.json",
    "scripts",
    "test/support/pack.ts",
  ];
  const hash = createHash("sha256").update(JSON.stringify(sources.map((path) => filesIn(root, path))));
  const dir = join(HOME, hash.digest("hex").slice(0, 16));
  const lock = `${dir}.lock`;
  fs.mkdirSync(HOME, { recursive: true });
  for (const old of fs.readdirSync(HOME).map((name) => join(HOME, name))) {
    const age = Date.now() - (fs.statSync(old, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
    if (age > KEEP_MS && old !== dir) fs.rmSync(old, { recursive: true, force: true });
  }

  while (!fs.existsSync(join(dir, "done"))) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
    } catch {
      const owner = Number(await fs.promises.readFile(lock, "utf8").catch(() => ""));
      if (owner && !isRunning(owner)) fs.rmSync(lock, { force: true });
      await sleep(100);
      continue;
    }
    try {
      if (fs.existsSync(join(dir, "done"))) break;
      fs.rmSync(dir, { recursive: true, force: true });
      build(dir);
      fs.writeFileSync(join(dir, "done"), "");
    } finally {
      fs.rmSync(lock, { force: true });
    }
  }
  fs.utimesSync(dir, new Date(), new Date());
  return dir;
}

let built: Promise<string> | undefined;

/** The path of the packed package. */
export async function packedTarball() {
  built ??= buildOnce();
  return join(await built, "package.tgz");
}

/** Hard links make a copy of node_modules nearly free. */
function linkTree(from: string, to: string) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    else if (entry.name.startsWith(".package-lock")) fs.copyFileSync(source, target);
    else fs.linkSync(source, target);
  }
}

/** The environment of a person's shell, whatever runs the tests. */
export const userEnv = (extra: NodeJS.ProcessEnv = {}) => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) =>
        !/^(CI$|GITHUB_|npm_(?!config_)|npm_config_local_prefix|VITEST|NODE_ENV|NO_COLOR|FORCE_COLOR)/.test(
          key,
        ),
    ),
  ),
  ...extra,
});

/** Runs a command to its end without blocking servers of the test. */
export const runIn = (cwd: string, [command = "", ...args]: string[], env?: NodeJS.ProcessEnv) =>
  new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(
      command,
      args,
      { cwd, env: userEnv(env), maxBuffer: 2 ** 26 },
      (_, stdout, stderr) => resolve({ code: child.exitCode, stdout, stderr }),
    );
  });

const compilerOptions = {
  strict: true,
  noEmit: true,
  target: "ES2022",
  module: "ESNext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  skipLibCheck: true,
  types: [],
};

/** A new app with the packed package, React and TanStack Query installed. Call `remove` when done. */
export async function packedApp({ files = {} }: { files?: Parameters<typeof writeFiles>[1] } = {}) {
  const base = join(dirname(await packedTarball()), "app");
  const dir = fs.realpathSync(fs.mkdtempSync(join(HOME, "app-")));
  linkTree(join(base, "node_modules"), join(dir, "node_modules"));
  fs.copyFileSync(join(base, "package.json"), join(dir, "package.json"));
  writeFiles(dir, { "tsconfig.json": { compilerOptions, include: ["src"] }, ...files });
  const bin = join(dir, "node_modules/openapi-suspense/bin/gen.js");
  return {
    dir,
    bin,
    write: (more: typeof files) => writeFiles(dir, more),
    read: (path: string) => fs.readFileSync(join(dir, path), "utf8"),
    /** Makes packages that are installed in another folder the app's too. */
    link(from: string, ...names: string[]) {
      for (const name of names) {
        fs.mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
        fs.symlinkSync(join(from, "node_modules", name), join(dir, "node_modules", name), "junction");
      }
    },
    /** The same for a package that must find the app's React. */
    copy: (from: string, name: string) =>
      fs.cpSync(join(from, "node_modules", name), join(dir, "node_modules", name), { recursive: true }),
    gen: (...args: string[]) => runIn(dir, [process.execPath, bin, ...args]),
    /** Starts `gen` and leaves it running. */
    start: (...args: string[]) => spawn(process.execPath, [bin, ...args], { cwd: dir, env: userEnv() }),
    /** tsc's errors as text; "" when there are none. */
    async typecheck() {
      const { code, stdout, stderr } = await runIn(dir, [process.execPath, TSC, "-p", "."]);
      return code === 0 ? "" : stdout + stderr || "tsc failed";
    },
    remove: () => fs.rmSync(dir, { recursive: true, force: true }),
  };
}
