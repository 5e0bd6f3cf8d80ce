import type { OperationCall } from "./read-call.js";
import { parameterAt } from "./value-at.js";

/** The most rows that a call asks for; `Infinity` if it sets no limit. */
export function pageSizeOf({ pageSizeAt, variables }: OperationCall): number {
  const size = Number(pageSizeAt?.reduce<unknown>(parameterAt, variables));
  return size >= 1 ? size : Infinity;
}
