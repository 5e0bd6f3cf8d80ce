"use client";

import {
  type MutateOptions,
  type UseMutationOptions,
  type UseMutationResult,
  useMutation,
  useQueryClient,
} from "@tanstack/react-query";
import { useMemo, useState } from "react";
import type { AnyFetcher, Fetcher } from "../../client/fetcher.js";
import type { FetchOptions, Variables, WithVariables } from "../../client/types.js";
import { useIsSkeleton } from "../skeleton/context.js";
import { afterWrite } from "./after-write.js";
import type { Invalidates } from "./invalidates.js";
import type { WriteRules } from "./rules.js";

export interface RefreshOptions<V, D> {
  /** Changes which queries this write refreshes. */
  invalidates?: Invalidates<V, D> | undefined;
  /** Stays pending until the queries on screen have refetched. */
  awaitRefresh?: boolean | undefined;
}

export interface MutationHookOptions<V, D, E, Context = unknown>
  extends Omit<UseMutationOptions<D, E, V, Context>, "mutationFn">,
    RefreshOptions<V, D>,
    Pick<FetchOptions, "client"> {}

type MutateArgs<V, D, E, Context> = WithVariables<
  V,
  [options?: MutateOptions<D, E, V, Context> & RefreshOptions<V, D>]
>;

/** TanStack's result. Its functions also take refresh options, and need no variables when none is required. */
export type MutationResult<V, D, E, Context = unknown> = {
  mutate: (...args: MutateArgs<V, D, E, Context>) => void;
  mutateAsync: (...args: MutateArgs<V, D, E, Context>) => Promise<D>;
} & UseMutationResult<D, E, V, Context>;

export interface MutationHook<V, D, E> {
  <Context = unknown>(options?: MutationHookOptions<V, D, E, Context>): MutationResult<V, D, E, Context>;
  readonly fetcher: Fetcher<V, D, E>;
  readonly rules: WriteRules;
}

type AnyRefreshOptions = RefreshOptions<Variables, unknown>;
type Call = [variables?: Variables, options?: MutateOptions<unknown, Error, Variables> & AnyRefreshOptions];

export function createMutationHook<V, D, E>(
  typedFetcher: Fetcher<V, D, E>,
  rules: WriteRules = {},
): MutationHook<V, D, E> {
  const fetcher = typedFetcher as unknown as AnyFetcher;

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  function useWrite(options: MutationHookOptions<Variables, unknown, Error> = {}): unknown {
    const queryClient = useQueryClient();
    const isSkeleton = useIsSkeleton();
    // TanStack gives `mutationFn` only the variables, so a call's options are found by them.
    const [calls] = useState(() => new WeakMap<Variables, AnyRefreshOptions | undefined>());

    const mutation = useMutation({
      mutationKey: [fetcher.api.name, fetcher.operation.id],
      ...options,
      // Not in `onSuccess`, which stays the app's: here, and in its default options.
      async mutationFn(variables: Variables) {
        const startedAt = Date.now();
        const data = await fetcher(variables, { client: options.client });
        const call = calls.get(variables);
        const rule = call?.invalidates ?? options.invalidates;
        const invalidates = typeof rule === "function" ? rule(data, variables) : rule;
        const refreshed = afterWrite(
          queryClient,
          { fetcher, rules, variables, invalidates },
          data,
          startedAt,
        );
        if (call?.awaitRefresh ?? options.awaitRefresh) await refreshed;
        return data;
      },
    });

    const start = mutation.mutateAsync;
    const functions = useMemo(() => {
      const mutateAsync = (...[given, callOptions]: Call): Promise<unknown> => {
        // Never settles: there is no result to go on with, and no failure to report.
        if (isSkeleton) return new Promise(() => {});
        const variables = { ...given };
        calls.set(variables, callOptions);
        return start(variables, callOptions);
      };
      return { mutateAsync, mutate: (...call: Call): void => void mutateAsync(...call).catch(() => {}) };
    }, [start, isSkeleton, calls]);

    return { ...mutation, ...functions };
  }
  return Object.assign(useWrite, { fetcher: typedFetcher, rules }) as MutationHook<V, D, E>;
}
