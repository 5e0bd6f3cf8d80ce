import { fileURLToPath } from "node:url";
import { SOURCE_FILE, type TransformOptions } from "./options.js";

export const loaderEntry = (options: TransformOptions): { loader: string; options: TransformOptions } => ({
  loader: fileURLToPath(new URL("./loader.js", import.meta.url)),
  options,
});

/** A webpack rule that runs the loader ahead of swc-loader or Babel, while the JSX is still there. */
export const webpackRule = (options: TransformOptions): object => ({
  enforce: "pre",
  test: SOURCE_FILE,
  exclude: /[\\/]node_modules[\\/]/,
  use: [loaderEntry(options)],
});
