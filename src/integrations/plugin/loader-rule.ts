import { fileURLToPath } from "node:url";
import { type PluginOptions, SOURCE_FILE } from "./options.js";

/** The loader with its options, which are plain JSON because Turbopack sends them to another process. */
export const loaderEntry = ({ boundaries = [] }: PluginOptions): object => ({
  loader: fileURLToPath(new URL("./loader.js", import.meta.url)),
  options: { boundaries },
});

/** A webpack rule that runs the loader ahead of swc-loader or Babel, while the JSX is still there. */
export const webpackRule = (options: PluginOptions): object => ({
  enforce: "pre",
  test: SOURCE_FILE,
  exclude: /[\\/]node_modules[\\/]/,
  use: [loaderEntry(options)],
});
