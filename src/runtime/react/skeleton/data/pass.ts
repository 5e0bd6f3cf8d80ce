import {
  hashKey,
  type QueryClient,
  type QueryKey,
  type QueryObserverOptions,
  replaceEqualDeep,
  type UseQueryResult,
} from "@tanstack/react-query";
import type { AnyFetcher } from "../../../client/fetcher.js";
import { createPlaceholder } from "../../../placeholder/create.js";
import type { PlaceholderOptions } from "../../../placeholder/override.js";
import { pageSizeOf } from "../../../query/page-size.js";
import { type OperationCall, type ReadCall, readCallOf } from "../../../query/read-call.js";
import type { ReadOptions } from "../../shared/skeleton-context.js";
import { collectWords } from "../mask/placeholder-words.js";
import { mainLengthOf, type Sizes } from "../sizing/sizes.js";
import { notesOf } from "./devtools-notes.js";
import { createQueryResult } from "./query-result.js";
import type { Requests } from "./requests.js";
import { trackReads } from "./track-reads.js";

export interface PlaceholderRequest extends OperationCall, Partial<Omit<ReadCall, keyof OperationCall>> {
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
  /** Answers a hook, and starts its query if the content will wait for it. */
  read(options: ReadOptions, suspends: boolean, scope: ReadScope): UseQueryResult;
}

interface PassInputs extends Pick<Pass, "values" | "sizes"> {
  queryClient: QueryClient | undefined;
  /** What the cache holds differs between server and browser, so it counts only once this is true. */
  isClient: boolean;
  requests: Requests;
}

const isEqual = ({ operation }: AnyFetcher, first: unknown, second: unknown): boolean =>
  (operation.codec?.queryOptions.structuralSharing ?? replaceEqualDeep)(first, second) === first;

export function createPass({ queryClient, isClient, sizes, values, requests }: PassInputs): Pass {
  const cache = isClient ? queryClient?.getQueryCache() : undefined;
  const answers = new Map<unknown, { inputs: unknown[]; value: unknown; result: UseQueryResult }[]>();
  const converted = new Map<string, { response: unknown; data: unknown }>();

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

  /** What the query's function would return. `toData` is not run again for an equal response: it may make a `Headers`, which never compares equal. */
  function drawData(sample: PlaceholderRequest): unknown {
    const response = draw(sample);
    if (!sample.toData) return response;
    const hash = hashKey(sample.generatedKey ?? []);
    const last = converted.get(hash);
    if (last && isEqual(sample.fetcher, last.response, response)) return last.data;
    const data = sample.toData(response);
    converted.set(hash, { response, data });
    return data;
  }

  /** Equal data keeps its identity between renders, as it does in TanStack Query: hooks depend on it. */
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
      sample.toData,
    ];
    const earlier = answers.get(fetcher) ?? [];
    answers.set(fetcher, earlier);
    const same = earlier.find((entry) => entry.inputs.every((input, index) => input === inputs[index]));
    if (same) return same.result;

    let data = cached;
    if (isPlaceholder) data = asInfinite ? { pages: [drawData(sample)], pageParams: [{}] } : drawData(sample);
    const value = select ? select(data) : data;
    const equal = earlier.find(
      (entry) => entry.inputs[0] === isPlaceholder && isEqual(fetcher, entry.value, value),
    );
    if (equal) return equal.result;
    const result = createQueryResult(
      isPlaceholder ? trackReads(value, requests.onPlaceholderRead) : () => value,
      isPlaceholder,
    );
    earlier.push({ inputs, value, result });
    return Object.assign(result, asInfinite?.result);
  }

  return {
    values,
    sizes,
    draw,
    sample: answer,
    read(given, suspends, { mayStart, optionsFor }) {
      const options: QueryObserverOptions =
        queryClient?.defaultQueryOptions(given as never) ?? (given as never);
      const { queryKey, queryHash: hash = "", select } = options;
      // While the devtools hold a skeleton, their client replaces the `queryFn`.
      const call = readCallOf({ ...options, ...given });
      const disabled = (): UseQueryResult => {
        if (process.env.NODE_ENV !== "production") notesOf(sizes).disabled.add(hash);
        return Object.assign(createQueryResult(), call?.asInfinite?.result);
      };
      // The variables are `skipToken`.
      if (!call) return disabled();
      const sample = { ...call, ...given.skeleton, ...optionsFor(call.fetcher), queryKey, select };
      const cached = cache?.get(hash)?.state.data;
      if (cached !== undefined) return answer(sample, cached);

      const enabled = suspends || (options.enabled ?? true);
      if (!enabled) return disabled();
      // The content waits for neither a plain read nor one with `initialData`, and their options may be made of
      // placeholder data. They start when the content mounts.
      if (suspends && mayStart && options.initialData === undefined) requests.start(call, options);
      return answer(sample);
    },
  };
}
