import type { OperationOverride, PagingOverride } from "../model/overrides.js";
import { isObject } from "../spec/types.js";
import { type Check, flag, listOf, objectOf, oneOf, orFalse, text } from "./checks.js";

const reads = listOf(text);
const only = objectOf<{ only: string[] }>({ only: reads }, "only");

/** Checks one entry of the config's `operations`. */
export const override: Check = objectOf<OperationOverride>({
  name: text,
  kind: oneOf("read", "write"),
  paging: orFalse(
    objectOf<PagingOverride>(
      { style: oneOf("cursor", "page", "offset", "link"), param: text, next: text, items: text, size: text },
      "style",
    ),
  ),
  invalidates: orFalse((value, at) => (isObject(value) ? only : reads)(value, at)),
  edit: flag,
});
