import type { QueryKey } from "@tanstack/react-query";
import { FIRST_GUESS, rowCountOf } from "../../../placeholder/list.js";
import { learnedSilhouetteOf, type Shape } from "../../../placeholder/shape.js";
import type { Silhouette } from "../../../placeholder/silhouette.js";
import { queryKeyOf } from "../../../query/key.js";
import { pageSizeOf } from "../../../query/page-size.js";
import type { OperationCall } from "../../../query/read-call.js";
import type { PlaceholderRequest } from "../data/pass.js";
import { type SizeCache, storageKeysOf } from "./size-cache.js";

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

/** A page up to this size, such as "the top 5", is nearly always full. */
const SMALL_PAGE = 12;

/** The rows of a call's main list, given the length that its silhouette has, or else its shape. */
export function mainLengthOf(call: OperationCall, length: number, isGuess: boolean): number {
  const pageSize = pageSizeOf(call);
  if (!isGuess) return Math.min(length, pageSize);
  return pageSize <= SMALL_PAGE ? pageSize : Math.min(length, FIRST_GUESS);
}

/** The query's own silhouette, or else its operation's. One that was cut off counts if nothing promises more rows. */
function findSilhouette(
  entries: Map<string, unknown>,
  call: OperationCall,
  key: QueryKey,
): Silhouette | undefined {
  const keys = storageKeysOf(key);
  const [own, shared, cut] = [keys.own, keys.shared, keys.cut].map(
    (each) => (entries.get(each) || undefined) as Silhouette | undefined,
  );
  if (own || !cut) return own ?? shared;
  const known = rowCountOf(call.shape, shared ?? learnedSilhouetteOf(call.shape));
  const expected = mainLengthOf(call, known ?? Infinity, known === undefined);
  return (rowCountOf(call.shape, cut) ?? 0) >= expected ? cut : shared;
}

export function createSizes(sizeCache: SizeCache | undefined, rows: number, ignoresLearned?: boolean): Sizes {
  // Read once, so that a skeleton keeps its size while other responses arrive.
  const entries = sizeCache?.read();
  const sizes: Sizes = {
    recall(request) {
      const { fetcher, variables = {}, generatedKey = queryKeyOf(fetcher, variables) } = request;
      sizes.firstRequest ??= { ...request, generatedKey };
      const silhouette = entries && findSilhouette(entries, request, generatedKey);
      sizes.wasRecalled ||= !!silhouette;
      return silhouette;
    },
    learned(shape) {
      const silhouette = ignoresLearned ? undefined : learnedSilhouetteOf(shape);
      sizes.wasLearned ||= !!silhouette;
      return silhouette;
    },
    shorten(length) {
      sizes.wasShortened ||= length > rows;
      return Math.min(length, rows);
    },
  };
  return sizes;
}
