import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { installed } from "../../scripts/outside.js";
import { root, sourceAliases } from "../support/aliases.js";
import { generated } from "../support/generated.js";
import { spec } from "./spec.js";

function withReactCompiler(path: string, react: number) {
  const require = createRequire(`${installed("test/tools/react-compiler")}/`);
  const { code } = require("@babel/core").transformSync(readFileSync(path, "utf8"), {
    filename: path,
    parserOpts: { plugins: ["jsx", "typescript"] },
    plugins: [[require("babel-plugin-react-compiler"), { target: `${react}` }]],
  });
  if (!code.includes("compiler-runtime")) throw new Error(`The React Compiler left ${path} as it was`);
  return code;
}

/** The script of a page in `app`, on generated code and a version of React. */
export async function bundleApp(name: string, { react = 19, mode = "development", compiler = false } = {}) {
  const { dir } = await generated(spec);
  const path = join(root, "test/boundaries/app", name);
  const modules = join(react === 18 ? installed("test/tools/react18") : root, "node_modules");
  const alias = { ...sourceAliases, "generated-api": join(dir, "api/index.ts") };
  for (const each of ["react", "react-dom"]) alias[each] = join(modules, each);
  const contents = compiler ? withReactCompiler(path, react) : readFileSync(path, "utf8");
  const { outputFiles } = await build({
    stdin: { contents, loader: "tsx", resolveDir: join(path, "..") },
    nodePaths: ["routers", "react-compiler"].map((tool) =>
      join(installed(`test/tools/${tool}`), "node_modules"),
    ),
    alias,
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    bundle: true,
    format: "esm",
    jsx: "automatic",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}
