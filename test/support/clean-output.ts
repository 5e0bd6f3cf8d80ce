import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { root } from "./aliases.js";

/** Generated code stays after a run, to be looked at. A later run removes it once it is an hour old. */
export default function cleanOutput() {
  const dir = join(root, "test/.output");
  for (const path of existsSync(dir) ? readdirSync(dir).map((name) => join(dir, name)) : []) {
    if (Date.now() - statSync(path).mtimeMs > 3_600_000) rmSync(path, { recursive: true, force: true });
  }
}
