import {
  type QueryClient,
  type QueryKey,
  type QueryObserverOptions,
  replaceEqualDeep,
  type UseQueryResult,
} from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import { createPlaceholder } from "../../../placeholder/create.js";
import { type OperationCall, type ReadCall, readCallOf } from "../../../query/read-call.js";
import type { PlaceholderOptions, ReadOptions } from "../../shared/skeleton-context.js";
import { collectWords } from "../mask/placeholder-words.js";
import { mainLengthOf, pageSizeOf, type Sizes } from "../sizing/sizes.js";
import { variablesHash } from "../variables-hash.js";
import { notesOf } from "./devtools-notes.js";
import { createQueryResult } from "./query-result.js";
import { trackReads } from "./track-reads.js";

export interface PlaceholderRequest
  extends OperationCall,
    PlaceholderOptions<unknown>,
    Partial<Pick<ReadCall, "generatedKey" | "asInfinite">> {
  /** The key that the cache has it under, if a hook asked. */
  queryKey?: QueryKey;
  select?: ((data: unknown) => unknown) | undefined;
}

/** What the skeletons above a hook say about its read. */
export interface ReadScope {
  /** False where a server must send no request. */
  mayStart: boolean;
  /** The `count` and `placeholder` props that apply to an operation. */
  optionsFor(fetcher: AnyFetcher): PlaceholderOptions<unknown>;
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
  /** Answers a hook, and starts its query if the scope allows that and its variables cannot be placeholders. */
  read(options: ReadOptions, suspends: boolean, scope: ReadScope): UseQueryResult;
  /** Whether data has arrived that a suspense read was held back for, so that a new pass would get further. */
  isOutdated(): boolean;
}

function start(client: QueryClient, { asInfinite }: ReadCall, options: QueryObserverOptions): void {
  // Nothing observes the query until the view mounts, so it must not be collected at once.
  const kept = Number(options.gcTime) < 1000 ? { ...options, gcTime: 1000 } : options;
  const query = client.getQueryCache().build(client, kept);
  // A failure is for the real view to throw; trying again here would hide it.
  if (query.state.status !== "pending" || query.state.fetchStatus !== "idle") return;
  if (asInfinite) asInfinite.start(client, kept);
  else query.fetch(kept).catch(() => {});
}

/** What the cache holds differs between server and browser, so it counts only once `isClient`. */
export function createPass(
  queryClient: QueryClient | undefined,
  isClient: boolean,
  sizes: Sizes,
  onSuspend: ((promise: unknown) => void) | undefined,
): Pass {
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
    const { fetcher, count, placeholder, select, asInfinite } = sample;
    const isPlaceholder = cached === undefined;
    const inputs = [
      isPlaceholder,
      cached,
      count,
      pageSizeOf(sample),
      sizes.recall(sample),
      placeholder,
      select,
      asInfinite,
    ];
    const earlier = answers.get(fetcher) ?? [];
    answers.set(fetcher, earlier);
    const same = earlier.find((entry) => entry.inputs.every((input, index) => input === inputs[index]));
    if (same) return same.result;

    const data = isPlaceholder ? (asInfinite ? asInfinite.toData(draw(sample)) : draw(sample)) : cached;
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
    return Object.assign(result, asInfinite?.result);
  }

  return {
    values,
    sizes,
    draw,
    sample: answer,
    read(given, suspends, { mayStart, optionsFor }) {
      const call = readCallOf(given);
      // The variables are `skipToken`.
      if (!call) return createQueryResult();
      const options: QueryObserverOptions =
        queryClient?.defaultQueryOptions(given as never) ?? (given as never);
      const { queryKey, queryHash: hash = "", select } = options;
      const sample = { ...call, ...given.skeleton, ...optionsFor(call.fetcher), queryKey, select };
      const cached = cache?.get(hash)?.state.data;
      if (cached !== undefined) return answer(sample, cached);

      const enabled = suspends || (options.enabled ?? true);
      if (!enabled) return Object.assign(createQueryResult(), call.asInfinite?.result);
      // The variables may hold placeholder data that nothing has read yet. Hashing them reads it, and so sets `wasRead`.
      variablesHash(call);
      // A second render finds the data read, but holds nothing back that the first has started.
      // The content does not wait for a plain read, so one that is held back is not worth a new pass.
      if (wasRead) heldBack ||= suspends && !awaited.has(hash);
      else if (
        queryClient &&
        mayStart &&
        enabled === true &&
        !awaited.has(hash) &&
        (suspends || typeof window !== "undefined")
      ) {
        awaited.add(hash);
        start(queryClient, call, options);
        // Only TanStack's own suspense hooks set this. Ours tell the boundary themselves what they wait for.
        if (options.suspense) onSuspend?.(cache?.get(hash)?.promise);
      }
      return answer(sample);
    },
    isOutdated: () => heldBack && [...awaited].some(hasData),
  };
}
