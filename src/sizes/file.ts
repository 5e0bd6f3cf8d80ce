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

export async function readJson(path: string, name: string): Promise<unknown> {
  if (existsSync(path) && statSync(path).size > MAX_BYTES)
    throw sizesError(`${name} is over the limit of ${MAX_BYTES / 2 ** 20} MB.`);
  return parseJson(decode(await readLocal(path, name, new ByteBudget(MAX_BYTES), true), name), name);
}

const nameIn = (dir: string): string => displayPath(join(dir, SIZES_FILE), process.cwd());

/** The sizes in an output folder: none if it has no such file, and `undefined` if that is a file of the user's own. */
export async function readSizes(dir: string): Promise<SizesByOperation | undefined> {
  const [path, name] = [join(dir, SIZES_FILE), nameIn(dir)];
  if (!existsSync(path)) return {};
  return statSync(path).isFile() ? sizesIn(await readJson(path, name), name) : undefined;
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
      `Refusing to overwrite ${nameIn(dir)}, which has no "format": "${SIZES_HEADER.format}". Move it away, or choose another output folder.`,
    );
  const text = formatSizes({ ...stored, ...learned });
  return text === formatSizes(stored) ? undefined : { path: SIZES_FILE, text };
}
