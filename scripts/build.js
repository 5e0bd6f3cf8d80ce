// Builds the package into dist, or into the folder given. Further arguments go to the compiler.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";

const root = join(import.meta.dirname, "..");
const [folder = join(root, "dist"), ...flags] = process.argv.slice(2);
const dist = resolve(folder);
rmSync(dist, { recursive: true, force: true });

// The library stays a file per module, so that bundlers can drop what is unused and see "use client".
const tsc = join(root, "node_modules/typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json", "--outDir", dist, ...flags], {
  cwd: root,
  stdio: "inherit",
});

// The command is bundled, because loading its modules one by one takes longer than generating a small API.
buildSync({
  entryPoints: [join(root, "src/cli/main.ts")],
  outdir: join(dist, "cli"),
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  absWorkingDir: root,
});
