import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { MARKER } from "../generators/source/source-file.js";
import { MANIFEST } from "./manifest.js";
import { PRETTIER_CONFIG, YAML_MARKER } from "./prettier.js";

export const TEMPORARY = ".openapi-suspense-tmp";

/** What an output folder holds. Paths are relative to it, with forward slashes. */
export interface Folder {
  /** Files that start with our marker. */
  ours: Set<string>;
  /** Everything else, links and other APIs' folders included, in lower case: file systems may ignore case. */
  foreign: Map<string, string>;
  /** Temporary files of a run that was killed. */
  leftovers: string[];
}

/** Looks as deep as generated files go: the folder and its direct subfolders. */
export function scanFolder(dir: string): Folder {
  const folder: Folder = { ours: new Set(), foreign: new Map(), leftovers: [] };
  const sort = (entry: Dirent, path: string): void => {
    if (entry.isFile() && path.endsWith(TEMPORARY)) folder.leftovers.push(path);
    else if (entry.isFile() && isOurs(dir, path)) folder.ours.add(path);
    else folder.foreign.set(path.toLowerCase(), path);
  };
  for (const entry of entriesOf(dir)) {
    const isSearched = entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name);
    if (!isSearched || isOurs(dir, `${entry.name}/${MANIFEST}`)) sort(entry, entry.name);
    else for (const child of entriesOf(join(dir, entry.name))) sort(child, `${entry.name}/${child.name}`);
  }
  return folder;
}

function entriesOf(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}

const BYTE_ORDER_MARK = /^\ufeff/;

function isOurs(dir: string, path: string): boolean {
  if (!path.endsWith(".ts") && !path.endsWith(MANIFEST) && path !== PRETTIER_CONFIG) return false;
  const marker = path === PRETTIER_CONFIG ? YAML_MARKER : MARKER;
  const head = Buffer.alloc(MARKER.length + 3);
  try {
    const descriptor = openSync(join(dir, path), "r");
    try {
      readSync(descriptor, head);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // What we cannot read, we do not touch.
    return false;
  }
  return head.toString().replace(BYTE_ORDER_MARK, "").startsWith(marker);
}

/** A file's text as it was generated, whatever line ends Git or an editor gave it. */
export const readGenerated = (dir: string, path: string): string =>
  readFileSync(join(dir, path), "utf8").replace(BYTE_ORDER_MARK, "").replaceAll("\r\n", "\n");
