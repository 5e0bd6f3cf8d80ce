// How a request's body changes a row.
import { isDigits, toSafeNumberOr } from "../../client/scalars/integers.js";
import { isPlain } from "../../placeholder/override.js";
import { valueAt } from "../../query/value-at.js";
import type { Row } from "./types.js";

/** A sent value in the form that the row has it in: a form sends numbers as text, and a body may name an object by its id. */
function coerceLike(old: unknown, sent: unknown): unknown {
  if (sent instanceof Blob) return old;
  if (isPlain(sent)) return isPlain(old) ? mergeFields(old, sent) : sent;
  if (sent === null || Array.isArray(sent)) return sent;
  if (isPlain(old) && "id" in old) return { ...old, id: coerceLike(old.id, sent) };
  if (typeof sent !== "string") return sent;
  if (typeof old === "boolean") return sent === "true";
  if (typeof old === "number" && isDigits(sent)) return toSafeNumberOr(sent, sent);
  return typeof old === "number" && sent !== "" && !Number.isNaN(Number(sent)) ? Number(sent) : sent;
}

/** `row` with the fields of `changes`, at every depth. */
export function mergeFields(row: Row, changes: unknown): Row {
  const entries = Object.entries(isPlain(changes) ? changes : {});
  return {
    ...row,
    ...Object.fromEntries(entries.map(([key, sent]) => [key, coerceLike(valueAt(row, [key]), sent)])),
  };
}

/** In a merge patch, null removes a field. */
export function withoutNullFields(row: Row, patch: unknown): Row {
  const kept = Object.entries(row).filter(([key]) => valueAt(patch, [key]) !== null);
  return Object.fromEntries(
    kept.map(([key, value]) => [
      key,
      isPlain(value) ? withoutNullFields(value, valueAt(patch, [key])) : value,
    ]),
  );
}

/** `target` with `value` at `path`, wherever the field is missing from an object that is there. */
export function withDefault(target: unknown, path: string[], value: unknown): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return target === undefined ? value : target;
  if (Array.isArray(target)) return target.map((item) => withDefault(item, path, value));
  if (!isPlain(target)) return target;
  const inner = withDefault(valueAt(target, [key]), rest, value);
  return inner === undefined ? target : { ...target, [key]: inner };
}

interface PatchStep {
  op: string;
  path: string;
  from?: string;
  value?: unknown;
}

const keysOf = (pointer: string): string[] =>
  pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));

function applyStep(target: unknown, [key, ...rest]: string[], op: string, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = applyStep(valueAt(target, [key]), rest, op, value);
  const isRemoved = op === "remove" && rest.length === 0;
  if (!Array.isArray(target)) {
    const { [key]: _old, ...others } = Object(target);
    return isRemoved ? others : { ...(target as object), [key]: inner };
  }
  const items = [...target];
  const isInserted = op === "add" && rest.length === 0;
  items.splice(key === "-" ? items.length : Number(key), isInserted ? 0 : 1, ...(isRemoved ? [] : [inner]));
  return items;
}

export const isJsonPatch = (body: unknown): body is PatchStep[] =>
  Array.isArray(body) && body.every((step) => typeof step?.op === "string" && typeof step.path === "string");

/** `row` after a JSON Patch; undefined when one of its tests fails. */
export function applyJsonPatch(row: Row, steps: PatchStep[]): Row | undefined {
  let result: unknown = row;
  for (const { op, path, from = "", value } of steps) {
    if (op === "test") {
      if (JSON.stringify(valueAt(result, keysOf(path))) !== JSON.stringify(value)) return undefined;
    } else if (op === "move" || op === "copy") {
      const moved = valueAt(result, keysOf(from));
      result = applyStep(
        op === "move" ? applyStep(result, keysOf(from), "remove", null) : result,
        keysOf(path),
        "add",
        moved,
      );
    } else result = applyStep(result, keysOf(path), op, value);
  }
  return result as Row;
}
