// Which parts of a write can be confirmed by reading the resource back.
import { isBytes } from "../../client/body/files.js";
import { isJsonObject } from "../../client/scalars/leaves.js";
import { valueAt } from "../../query/value-at.js";
import { type Change, isBlank, isComposite, isEqual, keysOfEither } from "./changes.js";

const SECRET_FIELD = /pass(w(or)?d|phrase|code)|secret(?!ar)|token|credential|(api|private|access)[_-]?key/i;

const trimmed = (value: unknown): unknown => (typeof value === "string" ? value.trim() : (value ?? ""));

/**
 * True if a read could tell `after` from `before`. It cannot for a file or a secret, nor for white space at the ends
 * of a text, which many servers trim. `secrets` names the fields that the spec declares to be secret.
 */
export function isVisibleChange({ path, before, after }: Change, secrets: readonly string[] = []): boolean {
  if (isBytes(after) || path.some((key) => secrets.includes(key))) return false;
  // `maxTokens` and `hasPassword` are no secrets.
  const isNumberOrFlag = [before ?? 0, after ?? 0].every(
    (each) => typeof each === "number" || typeof each === "boolean",
  );
  if (!isNumberOrFlag && path.some((key) => SECRET_FIELD.test(key))) return false;
  if (!isComposite(before) || !isComposite(after)) return !isEqual(trimmed(before), trimmed(after));
  return keysOfEither(before, after).some((key) =>
    isVisibleChange(
      { path: [...path, key], before: valueAt(before, [key]), after: valueAt(after, [key]) },
      secrets,
    ),
  );
}

/** The paths that have a value in `expected` and are blank in `answer`. A write's response may omit large fields. */
export function findBlankedPaths(expected: unknown, answer: unknown, path: string[] = []): string[][] {
  if (isBlank(answer)) return isBlank(expected) ? [] : [path];
  const isAlike = Array.isArray(expected)
    ? Array.isArray(answer)
    : isJsonObject(expected) && isJsonObject(answer);
  if (!isAlike) return [];
  return Object.entries(expected as object).flatMap(([key, value]) =>
    findBlankedPaths(value, valueAt(answer, [key]), [...path, key]),
  );
}
