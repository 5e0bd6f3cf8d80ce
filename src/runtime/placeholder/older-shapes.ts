// The shapes that version 0.1 generated do not say where a main list is, and give their options by position.
import type { OperationCall } from "../query/read-call.js";
import { parameterAt } from "../query/value-at.js";
import { unwrap } from "./list.js";
import { isPlain } from "./override.js";
import { olderShapes, type Shape, tagOf } from "./shape.js";

const LIST_NAME =
  /^(items|data|results?|records|values?|content|list|entries|edges|nodes|rows|elements|hits)$/i;
const SIDE_LIST = /^_?(errors?|warnings|messages|links|included|facets)$/i;

function guessListPath(shape: Shape, depth = 0): string[] | undefined {
  const root = unwrap(shape);
  if (tagOf(root) === "list") return [];
  if (!isPlain(root) || depth > 2) return undefined;
  const fields = Object.entries(root as { [key: string]: Shape }).filter(([key]) => !SIDE_LIST.test(key));
  // What has an identity is a resource, and its lists are only parts of it.
  if (fields.some(([key]) => /^(_?id|uuid|name|title)$/.test(key))) return undefined;
  const lists = fields.filter(([, field]) => tagOf(unwrap(field)) === "list").map(([key]) => key);
  const key =
    lists.find((name) => LIST_NAME.test(name)) ??
    (lists.length === 1 && fields.length < 10 ? lists[0] : undefined);
  if (key !== undefined) return [key];
  for (const [name, field] of fields) {
    const inner =
      (LIST_NAME.test(name) || name === "_embedded" || fields.length === 1) &&
      guessListPath(field, depth + 1);
    if (inner) return [name, ...inner];
  }
  return undefined;
}

function optionsOf(shape: readonly unknown[]): unknown {
  if (shape[0] === "count" && typeof shape[1] === "number")
    return { from: shape[1], step: shape[2] ?? 1, to: shape[3] };
  return typeof shape[2] === "number" ? { length: shape[2], min: shape[3], max: shape[4] } : undefined;
}

const pageSizeOf = ({ sizeParam, variables }: OperationCall): unknown =>
  sizeParam && parameterAt(variables?.queryParams, sizeParam);

export const supportOlderShapes = (): void =>
  void Object.assign(olderShapes, { guessListPath, optionsOf, pageSizeOf });
