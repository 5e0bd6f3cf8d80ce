import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { installed } from "../../scripts/outside.js";
import { root, sourceAliases } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import { spec } from "./api.js";

const app = join(root, "test/component-libraries/app");

/** Tailwind's own output for every class name in a source file. */
export async function tailwind(source: string) {
  const modules = libraries();
  const { compile } = createRequire(`${modules}/`)("tailwindcss");
  const compiler = await compile(readFileSync(join(modules, "tailwindcss/index.css"), "utf8"));
  return compiler.build(readFileSync(source, "utf8").split(/[\s"`]+/));
}

type Mode = "development" | "production";

const libraries = () => join(installed("test/tools/ui"), "node_modules");

/** Bundles an entry that imports the component libraries and the generated API. */
export async function bundleOnLibraries(entry: string, mode: Mode) {
  const { dir } = await generated(spec);
  const alias = { ...sourceAliases, "generated-api": join(dir, "api/index.ts") };
  for (const name of ["react", "react-dom"]) alias[name] = join(root, "node_modules", name);
  const { outputFiles } = await build({
    entryPoints: [entry],
    outdir: dir,
    write: false,
    bundle: true,
    splitting: true,
    format: "esm",
    jsx: "automatic",
    minifyWhitespace: true,
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    alias,
    nodePaths: [libraries()],
    logLevel: "error",
  });
  return outputFiles;
}

/** The app's files by URL path. Each library is a chunk of its own, so a page loads only one. */
export async function buildApp(mode: Mode) {
  const outputFiles = await bundleOnLibraries(join(app, "main.tsx"), mode);
  return new Map<string, string>([
    ...outputFiles.map(({ path, text }) => [`/${basename(path)}`, text] as const),
    ["/shadcn.css", await tailwind(join(app, "shadcn.tsx"))],
    ["/aria.css", readFileSync(join(app, "aria.css"), "utf8")],
  ]);
}
