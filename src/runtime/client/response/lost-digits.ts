// Development only: its use is behind NODE_ENV, so that a production bundle drops this file.
import type { Operation } from "../operation.js";
import { replaceLongIntegers } from "../scalars/integers.js";
import { mapLeaves } from "../scalars/leaves.js";

const warned = /* @__PURE__ */ new WeakSet<Operation>();

/** Warns, once for an operation, when parsing `json` rounded an integer that is still a number in `body`. */
export function warnOfLostDigits(operation: Operation, json: string, body: unknown): void {
  if (warned.has(operation)) return;
  const rounded = new Map<unknown, string>();
  replaceLongIntegers(json, (digits) => {
    // From 1e21 on, a number prints with an exponent, and is no 64-bit integer either.
    if (digits.length < 22 && `${Number(digits)}` !== digits) rounded.set(Number(digits), digits);
    return digits;
  });
  if (rounded.size === 0) return;
  mapLeaves(body, (leaf, key) => {
    if (!rounded.has(leaf) || warned.has(operation)) return leaf;
    warned.add(operation);
    console.warn(
      `[openapi-suspense] The response of ${operation.id} lost digits: ${key ? `"${key}"` : "it"} came as ` +
        `${rounded.get(leaf)} and was read as ${leaf}. Generate with --int64 bigint or --int64 string, ` +
        "which keep the integers that the spec marks `format: int64`.",
    );
    return leaf;
  });
}
