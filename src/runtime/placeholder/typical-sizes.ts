// Sizes as `sizes.json` holds them. Only the command and the devtools use this, so no app bundles it.
import { FIRST_GUESS, mainListOf, rowCountOf, unwrap } from "./list.js";
import { isPlain } from "./override.js";
import { learnedSilhouetteOf, type Shape } from "./shape.js";
import { ABSENT, isMap, type Silhouette, silhouetteOf } from "./silhouette.js";

/** By JSONPath, such as `$.items[*].name`: the length of a list, map or text, or `null` for a missing part. */
export type SizesByPath = { [path: string]: number | null };
/** By `sizesKeyOf`. */
export type SizesByOperation = { [operation: string]: SizesByPath };

export const SIZES_FILE = "sizes.json";
export const SIZES_HEADER = { format: "openapi-suspense sizes", version: 1 };
/** The step of a path from a list or map to its items. */
export const EACH = "[*]";
/** It ends the descent into recursive data. */
export const MAX_PATH_LENGTH = 200;

/** Unlike an operation's name, this stays the same when the config renames it. */
export const sizesKeyOf = ({ method, path }: { method: string; path: string }): string => `${method} ${path}`;

/** The file's text. Its keys are sorted, so that a diff shows only the sizes that changed. */
export function formatSizes(operations: SizesByOperation): string {
  const sortKeys = (_: string, value: unknown): unknown =>
    isPlain(value) && value !== file
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  const file = { ...SIZES_HEADER, operations };
  return `${JSON.stringify(file, sortKeys, 2)}\n`;
}

/** What a shape holds, in a silhouette's order. Every step of a path comes from here, and so none from data. */
export function childrenOf(outer: Shape): [step: string, shape: Shape][] {
  const shape = unwrap(outer);
  const [tag, inner] = Array.isArray(shape) ? shape : [];
  if (tag === "envelope" || tag === "resource") return childrenOf(inner);
  if (tag === "list") return [[EACH, inner]];
  if (!isPlain(shape)) return [];
  const fields = shape as { [key: string]: Shape };
  if (isMap(fields)) return [[EACH, fields.key1 as Shape]];
  return Object.entries(fields).map(([key, field]) => [`.${key}`, field]);
}

/** One response, with only its sizes left. */
export interface MeasuredResponse {
  silhouette: Silhouette;
  /** The length of its main list, if it has one. */
  rows: number | undefined;
  /** The page size that its request asked for. */
  pageSize: number;
}

export const measureResponse = (shape: Shape, data: unknown, pageSize: number): MeasuredResponse => ({
  silhouette: silhouetteOf(shape, data),
  rows: mainListOf(shape, data)?.length,
  pageSize,
});

const median = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];

/** The median length at `path` and at each path below it. A part is missing if it was more often than not. */
function medianSizes(shape: Shape, seen: Silhouette[], path: string): [string, number | null][] {
  if (seen.length === 0 || path.length > MAX_PATH_LENGTH) return [];
  const present = seen.filter((size) => size !== null && size !== ABSENT);
  if (present.length < seen.length / 2) return [[path, null]];
  const composites = present.filter((size) => Array.isArray(size));
  const children = childrenOf(shape);
  if (children.length === 0) {
    const length = median(present.filter((size) => typeof size === "number"));
    return length === undefined ? [] : [[path, length]];
  }
  return children.flatMap(([step, child], at) => {
    const partsAt = (parts: Silhouette[]): Silhouette[] => (step === EACH ? parts : parts.slice(at, at + 1));
    const below = medianSizes(child, composites.flatMap(partsAt), path + step);
    const length = median(composites.map((items) => items.length));
    if (step !== EACH || length === undefined) return below;
    return [[path, length], ...(length > 0 ? below : [])];
  });
}

/** The typical sizes of an operation's responses; `undefined` if they have no length in common with its shape. */
export function typicalSizes(shape: Shape, all: MeasuredResponse[]): SizesByPath | undefined {
  // A list that its page size cut off is only a lower bound, so it must not shorten what a skeleton draws now.
  const drawnRows = rowCountOf(shape, learnedSilhouetteOf(shape)) ?? FIRST_GUESS;
  const responses = all.filter(({ rows, pageSize }) => rows !== pageSize || rows >= drawnRows);
  const mostRows = responses.reduce((most, { rows = 0 }) => Math.max(most, rows), 0);
  // An empty list, or one that its page size cut off, says nothing beside a longer one.
  const silhouettes = responses
    .filter(({ rows = 0, pageSize }) => rows === mostRows || (rows > 0 && rows !== pageSize))
    .map(({ silhouette }) => silhouette);
  const sizes = medianSizes(shape, silhouettes, "$");
  return sizes.some(([, size]) => size !== null) ? Object.fromEntries(sizes) : undefined;
}
