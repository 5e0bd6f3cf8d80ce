import { closeSync, type Dirent, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { MARKER } from "../generators/source/source-file.js";
import { MANIFEST } from "./manifest.js";
import { PRETTIER_CONFIG, SHARED_PRETTIER_CONFIG, YAML_MARKER } from "./prettier.js";

export const CLIENT_FILE = "client.ts";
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
    if (!isSearched(dir, entry)) sort(entry, entry.name);
    else for (const child of entriesOf(join(dir, entry.name))) sort(child, `${entry.name}/${child.name}`);
  }
  return folder;
}

/** Whether an entry of `dir` is a folder, and not a tool's or another API's. */
const isSearched = (dir: string, entry: Dirent): boolean =>
  entry.isDirectory() &&
  !/^(?:\.|node_modules$)/.test(entry.name) &&
  !isOurs(dir, `${entry.name}/${MANIFEST}`);

const SOURCE_EXTENSION = /(?:\.d)?\.(?:[cm]?[jt]s|[jt]sx)$/;

/** The path of some source file that the user wrote, at any depth. `client.ts` is in every output folder, so it does not count. */
export function findUserSource(dir: string, ours: Set<string>, prefix = ""): string | undefined {
  for (const entry of entriesOf(join(dir, prefix))) {
    const path = prefix + entry.name;
    if (isSearched(join(dir, prefix), entry)) {
      const inner = findUserSource(dir, ours, `${path}/`);
      if (inner) return inner;
    } else if (SOURCE_EXTENSION.test(path) && !entry.name.startsWith(".")) {
      // A compiler may put its output beside our files, on one machine and not on another.
      const source = path.replace(SOURCE_EXTENSION, ".ts");
      if (source !== CLIENT_FILE && !ours.has(source)) return path;
    }
  }
  return undefined;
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
  const isConfig = path === PRETTIER_CONFIG || path === SHARED_PRETTIER_CONFIG;
  if (!path.endsWith(".ts") && !path.endsWith(MANIFEST) && !isConfig) return false;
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
