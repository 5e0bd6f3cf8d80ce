import type { Operation, Variables } from "../types.js";
import { getOwn } from "./serialize.js";

/** Refuses an empty value for path parameters that share a segment with other text, as in `{id}:cancel`. @internal */
export const nonEmpty =
  (...names: string[]) =>
  ({ id }: Operation, { pathParams }: Variables): void => {
    const empty = names.find((name) => String(getOwn(pathParams, name) ?? "") === "");
    if (empty) throw new TypeError(`${id}: {${empty}} cannot be "", which leads to another path`);
  };
