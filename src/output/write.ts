import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Changes } from "./compare.js";
import { TEMPORARY } from "./folder.js";

/**
 * Writes every file under a temporary name before it renames any. A full disk then changes nothing, and a
 * killed run leaves each file whole, either old or new.
 */
export function applyChanges(dir: string, changes: Changes, leftovers: string[]): void {
  for (const path of leftovers) rmSync(join(dir, path), { force: true });
  const files = [...changes.added, ...changes.changed].map(({ path, text }) => {
    const target = join(dir, path);
    return { target, temporary: `${target}.${process.pid}${TEMPORARY}`, text };
  });
  try {
    for (const folder of new Set(files.map(({ target }) => dirname(target))))
      mkdirSync(folder, { recursive: true });
    for (const { temporary, text } of files) writeFileSync(temporary, text, { flag: "wx" });
    // Before the renames: where case is ignored, a stale name may be the same file as a new one.
    for (const path of changes.removed) rmSync(join(dir, path), { force: true });
    for (const { target, temporary, text } of files) {
      // A run that started meanwhile, such as a watcher's, takes our temporary files for leftovers.
      if (!existsSync(temporary)) writeFileSync(temporary, text, { flag: "wx" });
      renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of files) if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
  for (const folder of new Set([...changes.removed, ...leftovers].map(dirname)))
    if (folder !== "." && readdirSync(join(dir, folder)).length === 0) rmdirSync(join(dir, folder));
}
