// esbuild repeats an import of React, under new names, for every file that has one. A boundary is some forty files
// that always ship together, so in the built package they import React through one module.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

const SHARED = { react: "shared-react.js", "react/jsx-runtime": "shared-jsx-runtime.js" };

/** A hook imports `skeleton/context.js` too, and has no use for the other names. */
const BOUNDARY_FILE = /^(boundary|skeleton)[\\/](?!context\.js).*\.js$|tracked-boundary\.js$/;

export function shareReactImports(dir) {
  const paths = readdirSync(dir, { recursive: true }).filter((path) => BOUNDARY_FILE.test(path));
  for (const [from, shared] of Object.entries(SHARED)) {
    const names = new Set();
    for (const path of paths) {
      const text = readFileSync(join(dir, path), "utf8");
      // React's build for Server Components lacks most hooks, so only client modules may reach the shared one.
      if (!text.startsWith('"use client"')) continue;
      const specifier = relative(dirname(path), shared).replaceAll("\\", "/");
      const changed = text.replace(RegExp(`^import {([^}]*)} from "${from}";`, "gm"), (_, list) => {
        for (const [, name] of list.matchAll(/(\w+)(?: as \w+)?/g)) names.add(name);
        return `import {${list}} from "${specifier}";`;
      });
      writeFileSync(join(dir, path), changed);
    }
    writeFileSync(join(dir, shared), `export { ${[...names].sort().join(", ")} } from "${from}";\n`);
  }
}
