import { createPlaceholder } from "../placeholder/create.js";
import { mainListKey, mainListOf } from "../placeholder/list.js";
import { isPlain } from "../placeholder/override.js";
import { learnedSilhouetteOf } from "../placeholder/shape.js";
import { MAX_ROWS } from "../placeholder/silhouette.js";
import type { OperationCall } from "./read-call.js";
import { valueAt, withValue } from "./value-at.js";

/** The rows of the sample. No other list in it is likely to have so many. */
const SAMPLE_ROWS = 7;
const MAX_DEPTH = 4;

/** The keys that lead to the first match in `value`. */
function findPath(
  value: unknown,
  isMatch: (part: unknown) => boolean,
  path: string[] = [],
): string[] | undefined {
  if (isMatch(value)) return path;
  if (path.length === MAX_DEPTH || !(isPlain(value) || Array.isArray(value))) return undefined;
  return Object.entries(value)
    .map(([key, part]) => findPath(part, isMatch, [...path, key]))
    .find(Boolean);
}

/**
 * Undoes an app's `toData` well enough to measure the response, by seeing what it does to a sample. If it only wraps
 * the response, that is the result. Otherwise the result is a placeholder, with the rows or fields that `data` has.
 */
export function recoverResponse(
  { fetcher, shape }: Pick<OperationCall, "fetcher" | "shape">,
  toData: (response: unknown) => unknown,
  data: unknown,
): unknown {
  const options = { silhouette: learnedSilhouetteOf(shape), convert: fetcher.operation.codec?.read };
  const sample = createPlaceholder(shape, { ...options, count: SAMPLE_ROWS });
  const converted = toData(sample);
  const responsePath = findPath(converted, (part) => part === sample);
  if (responsePath) return valueAt(data, responsePath);

  const listKey = mainListKey(shape);
  if (!listKey) return isPlain(data) ? createPlaceholder(shape, { ...options, override: data }) : undefined;
  const length = mainListOf(shape, sample)?.length;
  const rowsPath = findPath(converted, (part) => Array.isArray(part) && part.length === length);
  const rows = rowsPath && valueAt(data, rowsPath);
  if (!Array.isArray(rows)) return undefined;
  return createPlaceholder(shape, { ...options, override: withValue({}, listKey, rows.slice(0, MAX_ROWS)) });
}
