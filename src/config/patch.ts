import { GenerateError } from "../diagnostics.js";
import { findOperations } from "../model/operation/sources.js";
import { Resolver } from "../model/resolver.js";
import { LIMITS } from "../spec/limits.js";
import { copyTree } from "../spec/tree.js";
import { isObject, type JsonObject } from "../spec/types.js";
import { checkSpecVersion } from "../spec/version.js";
import type { SpecDocument } from "./spec-document.js";
import type { ApiConfig } from "./types.js";

/** The document after the config's `patch`. */
export async function patched(
  document: JsonObject,
  patch: NonNullable<ApiConfig["patch"]>,
): Promise<JsonObject> {
  // The model reads the operations again, and gives the warnings then.
  const operations = findOperations(new Resolver(document, () => {})).map(({ method, path, raw }) => ({
    method,
    path,
    operation: raw,
  }));
  let result: unknown;
  try {
    result = await patch(document as SpecDocument, operations);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new GenerateError("patch", `The config's patch function threw: ${reason}`, { cause: error });
  }
  const name = "What the config's patch function gave";
  // `(spec) => delete spec.paths["/a"]` returns a value without meaning to.
  return checkSpecVersion(copyTree(isObject(result) ? result : document, name, LIMITS), name);
}
