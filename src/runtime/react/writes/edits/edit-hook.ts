"use client";

import { notifyManager, useQueryClient } from "@tanstack/react-query";
import { useEffect, useInsertionEffect, useMemo } from "react";
import type { Variables } from "../../../client/types.js";
import type { Shape } from "../../../placeholder/shape.js";
import type { AnyQuery, Query } from "../../../query/query-options.js";
import { createSuspenseReadHook } from "../../hooks/suspense-query-hook.js";
import { useCounter } from "../../shared/counter.js";
import { useIsInSkeleton } from "../../shared/skeleton-context.js";
import type { EditRules } from "../edit-rules.js";
import type { MutationHook } from "../mutations/mutation-hook.js";
import { editRestorers } from "../mutations/register-writes.js";
import { writeLogOf } from "../write-log.js";
import { createEdit } from "./create-edit.js";
import type { Editor } from "./request.js";
import { createRestorer } from "./resume-edit.js";
import type { EditHook } from "./types.js";

// TanStack refetches when any observer wants to, so this one must not override the `staleTime` of the query's hooks.
const LEAVES_REFETCHING_TO_READERS = {
  staleTime: Infinity,
  refetchOnMount: true,
  refetchOnWindowFocus: false,
  refetchOnReconnect: false,
  refetchInterval: false as const,
  notifyOnChangeProps: [],
  // Under `keepPrevious`, the data of the previous query would be saved to this one.
  needsOwnData: true,
};

/** @internal */
export function createEditHook<V, D, E, W, Result, Failure, AcceptsDateStrings extends boolean = false>(
  typedQuery: Query<V, D, E>,
  // The query has its shape. This keeps the place that released output gives it.
  _shape: Shape,
  write: MutationHook<W, Result, Failure>,
  rules: EditRules & { acceptsDateStrings?: AcceptsDateStrings },
): EditHook<V, D, W, AcceptsDateStrings> {
  const query = typedQuery as unknown as AnyQuery;
  const useResource = createSuspenseReadHook(query);
  const operations = { read: query.fetcher, write: write as unknown as Editor["write"], rules };
  const restorers = editRestorers.get(write.fetcher) ?? new Map();
  editRestorers.set(write.fetcher, restorers.set(query.fetcher.operation.id, createRestorer(operations)));

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each resource, at module level
  return function useEdit(variables: Variables = {}, options: Editor["input"]["options"] = {}) {
    const log = writeLogOf(useQueryClient());
    const isSkeleton = useIsInSkeleton();
    const [, rerender] = useCounter();
    useResource(variables, { ...LEAVES_REFETCHING_TO_READERS, client: options.client });

    const { queryHash } = log.queryClient.defaultQueryOptions(query(variables));
    const entry = isSkeleton ? undefined : log.queries.get(queryHash);
    const removal = entry && log.queryRemovalSignal(entry);

    // A new function for a new resource or a new user, so that a late call (a debounce, say) edits neither.
    // biome-ignore lint/correctness/useExhaustiveDependencies: `removal` stands for the query and its variables, and the effect below keeps `input` current
    const [input, edit] = useMemo(() => {
      const input = { variables, options };
      if (!entry) return [input, () => new Promise(() => {})] as const;
      return [input, createEdit({ ...operations, log, query: entry, input })] as const;
    }, [removal, options.path]);
    useInsertionEffect(() => void Object.assign(input, { variables, options }));

    // After a reset, rerender for a new edit function. Wait for data first, or the render would fetch during a sign-out.
    useEffect(() => {
      const renew = (): void => {
        if (!removal?.aborted) return;
        notifyManager.schedule(() => log.queries.get(queryHash)?.state.data !== undefined && rerender());
      };
      renew();
      return log.queries.subscribe(renew);
    }, [log, queryHash, removal, rerender]);

    return edit;
  } as EditHook<V, D, W, AcceptsDateStrings>;
}
