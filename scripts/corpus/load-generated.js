import { posix } from "node:path";
import { transformSync } from "esbuild";

/** A `require` for generated files. Their client is one with no settings. */
export function loaderOf(files, entries) {
  const modules = new Map([["client", { client: entries.client.createClient() }]]);
  return function load(name) {
    if (modules.has(name)) return modules.get(name);
    const module = { exports: {} };
    const { text } = files.find(({ path }) => path === `${name}.ts`);
    const require = (from) =>
      from.startsWith(".") ? load(posix.join(posix.dirname(name), from)) : entries[posix.basename(from)];
    new Function("module", "require", transformSync(text, { loader: "ts", format: "cjs" }).code)(
      module,
      require,
    );
    return modules.set(name, module.exports).get(name);
  };
}
