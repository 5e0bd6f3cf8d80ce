import { join } from "node:path";
import type { Plugin } from "vite";
import { checkOptions, type PluginOptions, SOURCE_FILE } from "./options.js";
import { RUNTIME } from "./runtime.js";

export type { BoundaryOption, PluginOptions } from "./options.js";

const SIZES_ENDPOINT = "__openapi-suspense/sizes";

/** A statement that leaves a URL where the devtools look for it. */
const announce = (name: string, url: string): string =>
  `\n;globalThis[Symbol.for("openapi-suspense.${name}")] = ${JSON.stringify(url)};\n`;

/** The Vite plugin that gives each boundary an id of `relative/file.tsx:line`, and serves the devtools. */
export default function trackBoundaries(options: PluginOptions = {}): Plugin {
  checkOptions(options);
  let root = "";
  let isEnabled = false;
  let devtoolsUrls = "";
  return {
    name: "openapi-suspense:track-boundaries",
    enforce: "pre",
    configResolved(config) {
      root = config.root;
      isEnabled = options.enabled ?? !config.isProduction;
      // For the devtools. Vite looks for a relative file in the working directory, which need not be the root.
      const editor = `${config.base}__open-in-editor?file=${encodeURIComponent(`${root}/`)}`;
      if (config.command === "serve")
        devtoolsUrls = announce("editor", editor) + announce("sizes", config.base + SIZES_ENDPOINT);
    },
    // The returned function runs after Vite has added its own middleware, such as the check of the Host header.
    configureServer: (server) => () => {
      if (!isEnabled) return;
      server.middlewares.use(`/${SIZES_ENDPOINT}`, async (request, response) => {
        const [status, text] = await import("./save-sizes.js")
          .then(({ saveSizes }) => saveSizes(server, request))
          .catch((error: Error) => [400, error.message] as const);
        response.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(text);
      });
    },
    // A workspace package that does not depend on us gets the app's copy.
    async resolveId(source, importer, resolveOptions) {
      if (!isEnabled || source !== RUNTIME) return undefined;
      const skipSelf = { ...resolveOptions, skipSelf: true };
      return (
        (await this.resolve(source, importer, skipSelf)) ??
        this.resolve(source, join(root, "index.html"), skipSelf)
      );
    },
    transform: {
      // Ahead of other early plugins too, such as Babel for the React Compiler, which would move lines.
      order: "pre",
      async handler(source, id) {
        const file = id.replace(/\?.*/, "");
        if (!isEnabled || !SOURCE_FILE.test(file) || /^\0|\/node_modules\//.test(file)) return undefined;
        const { transform } = await import("./transform.js");
        const result = transform(source, file, { root, boundaries: options.boundaries ?? [] });
        return result && { code: result.code + devtoolsUrls, map: result.map.toString() };
      },
    },
  };
}
