// Builds the package into dist, or into the folder given. Further arguments go to the compiler.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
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

// The runtime again as CommonJS, for tools that cannot load a module, such as Jest. All others take the modules
// for `require` too, by the "module" and "module-sync" conditions, so that no app gets two copies of a context.
const [runtime, cjs] = [join(dist, "runtime"), join(dist, "cjs")];
const modules = readdirSync(runtime, { recursive: true }).filter((path) => path.endsWith(".js"));
cpSync(runtime, cjs, { recursive: true, filter: (path) => !/\.js(\.map)?$/.test(path) });
buildSync({
  entryPoints: modules.map((path) => join(runtime, path)),
  outdir: cjs,
  format: "cjs",
  platform: "node",
  sourcemap: true,
});
writeFileSync(join(cjs, "package.json"), JSON.stringify({ type: "commonjs" }));

// The command is bundled, because loading its modules one by one takes longer than generating a small API.
buildSync({
  entryPoints: [join(root, "src/cli/main.ts")],
  outdir: join(dist, "cli"),
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  sourcemap: true,
  packages: "external",
  absWorkingDir: root,
});
