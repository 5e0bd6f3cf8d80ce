// How the config's filters and the keys of its `operations` name operations.
import { camelCase } from "../model/names.js";
import type { OperationSource } from "../model/options.js";

type Named = Pick<OperationSource, "key" | "path" | "operationId">;

/** An operationId may be given as the spec writes it or as the code does; a method and path always works. */
export const idsOf = ({ key, operationId }: Named): string[] =>
  operationId ? [operationId, camelCase(operationId), key] : [key];

export function toRegExp(pattern: string | RegExp): RegExp {
  if (typeof pattern !== "string") return pattern;
  const escaped = pattern.replace(/[.+?^${}()|[\]\\]/g, "\\$&");
  return new RegExp(
    `^${escaped.replace(/\/\*\*$|\*+/g, (stars) => (stars[0] === "/" ? "(?:/.*)?" : ".*"))}$`,
    "s",
  );
}

/** What a key of `operations` names. A path may have a `*` of its own, so a key is a pattern only if none has that text. */
export function matchKey<T extends Named>(key: string, operations: T[]): { found: T[]; isPattern: boolean } {
  const id = key.replace(/^[a-z]+(?= [/*])/i, (method) => method.toUpperCase());
  const byId = operations.filter(({ operationId }) => operationId === id);
  const exact = byId.length > 0 ? byId : operations.filter((each) => idsOf(each).includes(id));
  if (exact.length > 0 || !id.includes("*")) return { found: exact, isPattern: false };
  const pattern = toRegExp(id);
  const found = operations.filter((each) => [...idsOf(each), each.path].some((text) => pattern.test(text)));
  return { found, isPattern: true };
}
