import { join } from "node:path";
import { GenerateError, type Warning } from "../diagnostics.js";
import type { GeneratedFile } from "../generators/types.js";
import { displayPath } from "../spec/location.js";
import { CLIENT_FILE, type Folder, readGenerated } from "./folder.js";
import { readTemplate } from "./templates.js";

/** What it takes to bring a folder up to date. */
export interface Changes {
  added: GeneratedFile[];
  changed: GeneratedFile[];
  removed: string[];
  unchanged: number;
}

export function compare(dir: string, folder: Folder, files: GeneratedFile[]): Changes {
  refuseConflicts(dir, folder, files);
  const changes: Changes = { added: [], changed: [], removed: [], unchanged: 0 };
  for (const file of files) {
    if (!folder.ours.has(file.path)) changes.added.push(file);
    else if (readGenerated(dir, file.path) !== file.text) changes.changed.push(file);
    else changes.unchanged++;
  }
  const wanted = new Set([CLIENT_FILE, ...files.map(({ path }) => path)]);
  changes.removed = [...folder.ours].filter((path) => !wanted.has(path));
  if (!folder.foreign.has(CLIENT_FILE) && !folder.ours.has(CLIENT_FILE))
    changes.added.push({ path: CLIENT_FILE, text: readTemplate(CLIENT_FILE) });
  return changes;
}

/** Many apps have an `api/client.ts` already. We keep it, but the generated code needs our client from it. */
export function clientWarnings(dir: string, folder: Folder): Warning[] {
  const path = folder.foreign.get(CLIENT_FILE);
  if (!path || folder.ours.size > 0 || readGenerated(dir, path).includes("openapi-suspense")) return [];
  const message =
    'This file was there before and is kept. It must export `client`, made by createClient of "openapi-suspense/client".';
  return [{ code: "own-client", message, location: displayPath(join(dir, path), process.cwd()) }];
}

function refuseConflicts(dir: string, folder: Folder, files: GeneratedFile[]): void {
  const needed = files.flatMap(({ path }) => [path, path.replace(/\/.*/, "")]);
  const blocked = new Set(needed.flatMap((path) => folder.foreign.get(path.toLowerCase()) ?? []));
  if (blocked.size === 0) return;
  const names = [...blocked].map((path) => displayPath(join(dir, path), process.cwd())).join(", ");
  throw new GenerateError(
    "not-ours",
    `Refusing to overwrite what we did not generate: ${names}. Move it away, or choose another output folder.`,
  );
}
