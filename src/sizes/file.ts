// Reads and updates `sizes.json`, the one file of the output folder that both a person and the command write.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { is, objectOf, recordOf } from "../config/checks.js";
import { GenerateError } from "../diagnostics.js";
import type { GeneratedFile } from "../generators/types.js";
import {
  formatSizes,
  SIZES_FILE,
  SIZES_HEADER,
  type SizesByOperation,
} from "../runtime/placeholder/typical-sizes.js";
import { decode } from "../spec/decode.js";
import { ByteBudget } from "../spec/limits.js";
import { displayPath } from "../spec/location.js";
import { parseJson } from "../spec/parse.js";
import { readLocal } from "../spec/read-file.js";
import { isObject } from "../spec/types.js";

/** Just below the longest string that Node can hold. */
export const MAX_BYTES = 500 * 2 ** 20;

export const sizesError = (message: string): GenerateError => new GenerateError("sizes", message);

const checkFile = objectOf<typeof SIZES_HEADER & { operations: unknown }>(
  {
    format() {},
    version() {},
    operations: recordOf(
      recordOf(
        is(
          "a whole number from 0, or null",
          (size) => size === null || (Number.isInteger(size) && Number(size) >= 0),
        ),
      ),
    ),
  },
  "operations",
);

/** The checked sizes of a parsed file; `undefined` if it is some other JSON. */
export function sizesIn(json: unknown, name: string): SizesByOperation | undefined {
  if (!isObject(json) || json.format !== SIZES_HEADER.format) return undefined;
  if (json.version !== SIZES_HEADER.version)
    throw sizesError(
      `${name}: version must be ${SIZES_HEADER.version}. A later one needs a newer openapi-suspense.`,
    );
  try {
    checkFile(json, "");
  } catch (error) {
    throw sizesError(`${name}: ${(error as Error).message}`);
  }
  return json.operations as SizesByOperation;
}

async function readBytes(path: string, name: string): Promise<Buffer> {
  if (existsSync(path) && statSync(path).size > MAX_BYTES)
    throw sizesError(`${name} is over the limit of ${MAX_BYTES / 2 ** 20} MB.`);
  return readLocal(path, name, new ByteBudget(MAX_BYTES), true);
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them
const CONTROL_CHARACTERS = /[\0-\x08\v\f\x0e-\x1f]/g;

/** A file of `--learn`. A recording holds all that a page loaded, and a bad byte in one body must not cost the others. */
export async function readRecording(path: string, name: string): Promise<unknown> {
  const text = decode(await readBytes(path, name), name, { isLenient: true });
  return parseJson(text.replace(CONTROL_CHARACTERS, " "), name);
}

/** An operation with a size, as in `"GET /pets": { "$": 7 }`. A file of the user's own has none. */
const SIZE_ENTRY = /"[A-Z]+ \/[^"]*"\s*:\s*{\s*"\$/;

export type WarnOfSizes = (message: string) => void;

export const sizesFileName = (dir: string): string => displayPath(join(dir, SIZES_FILE), process.cwd());

/** The sizes in an output folder: none if it has no such file, and `undefined` if that is a file of the user's own. */
export async function readSizes(dir: string, warn?: WarnOfSizes): Promise<SizesByOperation | undefined> {
  const [path, name] = [join(dir, SIZES_FILE), sizesFileName(dir)];
  if (!existsSync(path)) return {};
  if (!statSync(path).isFile()) return undefined;
  const text = decode(await readBytes(path, name), name);
  const sizes = sizesIn(await parseJson(text, name), name);
  if (!sizes && SIZE_ENTRY.test(text))
    warn?.(`These sizes are not used, because the file has no "format": "${SIZES_HEADER.format}".`);
  return sizes;
}

/** The file with `learned` laid over what `readSizes` gave; `undefined` if that changes nothing. */
export function updatedSizesFile(
  dir: string,
  stored: SizesByOperation | undefined,
  learned: SizesByOperation,
): GeneratedFile | undefined {
  if (!stored)
    throw new GenerateError(
      "not-ours",
      `Refusing to overwrite ${sizesFileName(dir)}, which has no "format": "${SIZES_HEADER.format}". Move it away, or choose another output folder.`,
    );
  const text = formatSizes({ ...stored, ...learned });
  return text === formatSizes(stored) ? undefined : { path: SIZES_FILE, text };
}
