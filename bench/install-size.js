import { lstatSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm } from "../scripts/outside.js";
import { WORK } from "./tools.js";

/** The megabytes that the packed package and its dependencies take, without peers. */
export function installSize() {
  const app = join(WORK, "install");
  rmSync(app, { recursive: true, force: true });
  mkdirSync(app, { recursive: true });
  writeFileSync(join(app, "package.json"), "{}");
  const tarball = npm(join(WORK, "../.."), "pack", "--silent", "--pack-destination", app)
    .trim()
    .split("\n")
    .at(-1);
  npm(app, "install", "--legacy-peer-deps", `./${tarball}`);
  const modules = join(app, "node_modules");
  const files = readdirSync(modules, { recursive: true }).map((path) => lstatSync(join(modules, path)));
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0) / 1e6;
}
