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
import { root } from "./aliases.js";

export { strictOptions } from "../../scripts/strict-options.js";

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
