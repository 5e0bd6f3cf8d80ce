import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { strictOptions } from "../../scripts/strict-options.js";
import { root } from "./aliases.js";

export { strictOptions };

/** The runtime's declarations, as users' compilers see them. They are built once for each state of the source. */
export function typesDir() {
  const source = join(root, "src/runtime");
  const files = readdirSync(source, { recursive: true, encoding: "utf8" });
  const state = files.map((file) => file + statSync(join(source, file)).mtimeMs).join();
  const dir = join(root, "test/.output", `types-${createHash("sha1").update(state).digest("hex")}`);
  if (existsSync(dir)) return dir;

  mkdirSync(join(root, "test/.output"), { recursive: true });
  const work = mkdtempSync(`${dir}-`);
  const compilerOptions = { outDir: work, emitDeclarationOnly: true };
  const config = {
    extends: join(root, "tsconfig.build.json"),
    compilerOptions,
    include: [source],
    exclude: [],
  };
  writeFileSync(join(work, "tsconfig.json"), JSON.stringify(config));
  spawnSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", work]);
  try {
    renameSync(work, dir);
  } catch {
    // Another test file was faster.
    rmSync(work, { recursive: true });
  }
  return dir;
}

/** The compiler's errors for all code in a folder, under the strictest flags; empty when there are none. */
export function typecheckFolder(
  dir: string,
  { tsc = join(root, "node_modules/typescript/bin/tsc"), options = {} } = {},
) {
  const paths = { "openapi-suspense/*": [join(typesDir(), "runtime/*/index.d.ts")] };
  const config = { compilerOptions: { ...strictOptions, paths, ...options } };
  writeFileSync(join(dir, "check.json"), JSON.stringify(config));
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, [tsc, "-p", "check.json"], {
    cwd: dir,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return stdout + stderr || (status === 0 ? "" : `tsc ended with ${signal ?? status}`);
}
