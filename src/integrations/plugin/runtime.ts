import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** What transformed files import. */
export const RUNTIME = "openapi-suspense/react";

const runtimeFolder = fileURLToPath(new URL("../../runtime/", import.meta.url));

/** A linked copy of this package is outside node_modules, but its own boundaries are tracked already. */
export const isOwnFile = (file: string): boolean => join(file).startsWith(runtimeFolder);

/** How a file can import the runtime: by path, where it belongs to a workspace package that does not depend on us. */
export function runtimeSpecifierFor(file: string): string {
  try {
    createRequire(file).resolve("openapi-suspense/package.json");
    return RUNTIME;
  } catch {
    return `./${relative(dirname(file), join(runtimeFolder, "react/index.js")).split(sep).join("/")}`;
  }
}
