import {
  type QueryClient,
  type QueryKey,
  type QueryObserverOptions,
  replaceEqualDeep,
  skipToken,
  type UseQueryResult,
} from "@tanstack/react-query";
import { createPlaceholder } from "../../../placeholder/create.js";
import type { OperationCall, PlaceholderOptions, SkeletonRequest } from "../context.js";
import { collectWords } from "../mask/placeholder-words.js";
import { mainLengthOf, pageSizeOf, type Sizes } from "../sizing/sizes.js";
import { variablesHash } from "../variables-hash.js";
import { notesOf } from "./devtools-notes.js";
import { createQueryResult } from "./query-result.js";
import { trackReads } from "./track-reads.js";

export interface PlaceholderRequest
  extends OperationCall,
    PlaceholderOptions<unknown>,
    Pick<SkeletonRequest, "toData"> {
  /** By default, the key of the subject's plain query. */
  queryKey?: QueryKey;
  select?: ((data: unknown) => unknown) | undefined;
}

/** One rendering of a view on placeholder data, with all the skeletons nested in it. */
export interface Pass {
  /** The values that its placeholder data holds, by which the mask tells them from fixed labels. */
  values: Set<string>;
  sizes: Sizes;
  /** Placeholder data, with no query behind it. */
  sample(sample: PlaceholderRequest): UseQueryResult;
  /** The same data for our own drawing, which sends no request and so need not be watched. */
  draw(sample: PlaceholderRequest): unknown;
  /** Answers a hook, and starts its query if `mayStart` and its variables cannot be placeholders. */
  read(request: SkeletonRequest, given: PlaceholderOptions<unknown>, mayStart: boolean): UseQueryResult;
  /** Whether data has arrived that a suspense read was held back for, so that a new pass would get further. */
  isOutdated(): boolean;
}

function start(client: QueryClient, request: SkeletonRequest, options: QueryObserverOptions): void {
  const state = client.getQueryState(options.queryKey);
  // A failure is for the real view to throw; trying again here would hide it.
  if (state && (state.status !== "pending" || state.fetchStatus !== "idle")) return;
  if (request.start) {
    request.start(client);
    return;
  }
  // Nothing observes the query until the view mounts, so it must not be collected at once.
  const { gcTime } = options;
  const kept = client.defaultQueryOptions(
    gcTime === undefined ? options : { ...options, gcTime: Math.max(gcTime, 1000) },
  );
  const query = client.getQueryCache().build(client, kept);
  if (query.state.data === undefined) query.fetch(kept).catch(() => {});
}

/** What the cache holds differs between server and browser, so it counts only once `isClient`. */
export function createPass(queryClient: QueryClient | undefined, isClient: boolean, sizes: Sizes): Pass {
  const cache = isClient ? queryClient?.getQueryCache() : undefined;
  const answers = new Map<unknown, { inputs: unknown[]; value: unknown; result: UseQueryResult }[]>();
  const awaited = new Set<string>();
  const values = new Set<string>();
  let wasRead = false;
  let heldBack = false;
  const hasData = (hash: string): boolean => cache?.get(hash)?.state.data !== undefined;

  function draw(sample: PlaceholderRequest): unknown {
    const data = createPlaceholder(sample.shape, {
      count: sample.count,
      override: sample.placeholder,
      silhouette: sizes.recall(sample) ?? sizes.learned(sample.shape),
      convert: sample.fetcher.operation.codec?.read,
      resize: (length, { isMain, isGuess }) =>
        sizes.shorten(isMain ? mainLengthOf(sample, length, isGuess) : length),
    });
    collectWords(values, data);
    if (process.env.NODE_ENV !== "production") notesOf(sizes).drawn.set(sample.fetcher, { sample, data });
    return data;
  }

  /** Equal data keeps its identity between renders, as it does in TanStack Query: effects depend on it. */
  function answer(sample: PlaceholderRequest, cached?: unknown): UseQueryResult {
    const { fetcher, count, placeholder, select, toData } = sample;
    const isPlaceholder = cached === undefined;
    const inputs = [
      isPlaceholder,
      cached,
      count,
      pageSizeOf(sample),
      sizes.recall(sample),
      placeholder,
      select,
      !toData,
    ];
    const earlier = answers.get(fetcher) ?? [];
    answers.set(fetcher, earlier);
    const same = earlier.find((entry) => entry.inputs.every((input, index) => input === inputs[index]));
    if (same) return same.result;

    const data = isPlaceholder ? (toData ? toData(draw(sample)) : draw(sample)) : cached;
    const value = select ? select(data) : data;
    const share = fetcher.operation.codec?.queryOptions.structuralSharing ?? replaceEqualDeep;
    const equal = earlier.find(
      (entry) => entry.inputs[0] === isPlaceholder && share(entry.value, value) === entry.value,
    );
    if (equal) return equal.result;
    const onRead = (): void => {
      wasRead = true;
    };
    const result = createQueryResult(isPlaceholder ? trackReads(value, onRead) : () => value, isPlaceholder);
    earlier.push({ inputs, value, result });
    return result;
  }

  return {
    values,
    sizes,
    draw,
    sample: answer,
    read(request, given, mayStart) {
      const options: QueryObserverOptions =
        queryClient?.defaultQueryOptions(request.options) ?? request.options;
      const hash = options.queryHash ?? "";
      const { queryKey, select } = options;
      const sample = { ...request, ...request.options.skeleton, ...given, queryKey, select };
      const cached = cache?.get(hash)?.state.data;
      if (cached !== undefined) return answer(sample, cached);

      const enabled = request.plain ? (options.enabled ?? true) : true;
      if (enabled === false || options.queryFn === skipToken) return createQueryResult();
      // The variables may hold placeholder data that nothing has read yet. Hashing them reads it, and so sets `wasRead`.
      variablesHash(request);
      // A second render finds the data read, but holds nothing back that the first has started.
      // The content does not wait for a plain read, so one that is held back is not worth a new pass.
      if (wasRead) heldBack ||= !request.plain && !awaited.has(hash);
      else if (
        queryClient &&
        mayStart &&
        enabled === true &&
        !(request.plain && typeof window === "undefined")
      ) {
        awaited.add(hash);
        start(queryClient, request, options);
      }
      return answer(sample);
    },
    isOutdated: () => heldBack && [...awaited].some(hasData),
  };
}
