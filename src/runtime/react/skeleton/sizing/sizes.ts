import type { QueryKey } from "@tanstack/react-query";
import { isSized, type Shape } from "../../../placeholder/shape.js";
import type { Silhouette } from "../../../placeholder/silhouette.js";
import { queryKeyOf } from "../../../query/key.js";
import type { OperationCall } from "../../../query/read-call.js";
import { parameterAt } from "../../../query/value-at.js";
import type { PlaceholderRequest } from "../data/pass.js";
import { type Memory, storageKeysOf } from "./memory.js";

/** Decides how large the placeholder data of one pass is. */
export interface Sizes {
  /** The silhouette last seen for that query, or else for its operation. */
  recall(request: PlaceholderRequest): Silhouette | undefined;
  /** The silhouette that `sizes.json` gave the operation. */
  learned(shape: Shape): Silhouette | undefined;
  /** As many rows of a list as there is room for. */
  shorten(length: number): number;
  /** The first request that was asked about. */
  firstRequest?: PlaceholderRequest & { generatedKey: QueryKey };
  wasRecalled?: boolean;
  wasLearned?: boolean;
  wasShortened?: boolean;
}

/** The rows of a list that was never seen. docs/measurements.md has the measurements that chose it. */
const FIRST_GUESS = 3;
/** A page up to this size, such as "the top 5", is nearly always full. */
const SMALL_PAGE = 12;

export function pageSizeOf(call: OperationCall): number {
  const size = Number(call.pageSizeAt?.reduce<unknown>(parameterAt, call.variables));
  return size >= 1 ? size : Infinity;
}

/** The rows of a call's main list, given the length that its silhouette has, or else its shape. */
export function mainLengthOf(call: OperationCall, length: number, isGuess: boolean): number {
  const pageSize = pageSizeOf(call);
  if (!isGuess) return Math.min(length, pageSize);
  return pageSize <= SMALL_PAGE ? pageSize : Math.min(length, FIRST_GUESS);
}

export function createSizes(memory: Memory | undefined, rows: number, ignoresLearned?: boolean): Sizes {
  // Read once, so that a skeleton keeps its size while other answers arrive.
  const entries = memory?.read();
  const sizes: Sizes = {
    recall(request) {
      const { fetcher, variables = {}, generatedKey = queryKeyOf(fetcher, variables) } = request;
      sizes.firstRequest ??= { ...request, generatedKey };
      const silhouette = storageKeysOf(generatedKey)
        .map((key) => entries?.get(key))
        .find(Boolean);
      sizes.wasRecalled ||= !!silhouette;
      return silhouette as Silhouette | undefined;
    },
    learned(shape) {
      const root = typeof shape === "function" ? shape() : shape;
      if (ignoresLearned || !isSized(root)) return undefined;
      sizes.wasLearned = true;
      return root[2];
    },
    shorten(length) {
      sizes.wasShortened ||= length > rows;
      return Math.min(length, rows);
    },
  };
  return sizes;
}
