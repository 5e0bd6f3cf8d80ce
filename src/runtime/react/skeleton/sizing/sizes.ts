import type { QueryKey } from "@tanstack/react-query";
import type { Silhouette } from "../../../placeholder/silhouette.js";
import { queryKeyOf } from "../../../query/key.js";
import { parameterAt } from "../../../query/value-at.js";
import type { OperationCall } from "../context.js";
import { type Memory, storageKeysOf } from "./memory.js";

/** Decides how large the placeholder data of one pass is. */
export interface Sizes {
  /** The silhouette last seen for that query, or else for its operation. */
  recall(subject: OperationCall & { queryKey?: QueryKey }): Silhouette | undefined;
  /** As many rows of a list as there is room for. */
  shorten(length: number): number;
  /** The first query that was asked about. */
  queryKey?: QueryKey;
  wasRecalled?: boolean;
  wasShortened?: boolean;
}

/** The rows of a list that was never seen. docs/layout-shift.md has the measurements that chose it. */
export const FIRST_GUESS = 3;

export function pageSizeOf({ sizeParam, variables }: OperationCall): number {
  const size = Number(sizeParam && parameterAt(variables?.queryParams, sizeParam));
  return size >= 1 ? size : Infinity;
}

export function createSizes(memory: Memory | undefined, rows: number): Sizes {
  // Read once, so that a skeleton keeps its size while other answers arrive.
  const entries = memory?.read();
  const sizes: Sizes = {
    recall({ fetcher, variables = {}, queryKey = queryKeyOf(fetcher, variables) }) {
      sizes.queryKey ??= queryKey;
      const silhouette = storageKeysOf(queryKey)
        .map((key) => entries?.get(key))
        .find(Boolean);
      sizes.wasRecalled ||= !!silhouette;
      return silhouette as Silhouette | undefined;
    },
    shorten(length) {
      sizes.wasShortened ||= length > rows;
      return Math.min(length, rows);
    },
  };
  return sizes;
}
