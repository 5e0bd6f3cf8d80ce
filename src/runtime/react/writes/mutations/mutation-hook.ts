"use client";

import type { MutateOptions, UseMutationOptions, UseMutationResult } from "@tanstack/react-query";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useMemo } from "react";
import type { AnyFetcher, Fetcher } from "../../../client/fetcher.js";
import type { Variables, WithVariables } from "../../../client/types.js";
import { useIsInSkeleton } from "../../shared/skeleton-context.js";
import type { WriteRules } from "../rules.js";
import { makeStorable } from "../stored-write.js";
import { mutationKeyOf, writeLogOf } from "../write-log.js";
import { type CallOptions, calls, runWrite } from "./run-write.js";

export interface MutationHookOptions<V, D, E, Context = unknown>
  extends Omit<UseMutationOptions<D, E, V, Context>, "mutationFn">,
    CallOptions<V, D> {}

type MutateArgs<V, D, E, Context> = WithVariables<
  V,
  [options?: MutateOptions<D, E, V, Context> & CallOptions<V, D>]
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

type Args = MutateArgs<Variables, unknown, Error, unknown>;

/** @internal */
export function createMutationHook<V, D, E>(
  typedFetcher: Fetcher<V, D, E>,
  rules: WriteRules = {},
): MutationHook<V, D, E> {
  const fetcher = typedFetcher as unknown as AnyFetcher;

  // biome-ignore lint/correctness/noComponentHookFactories: called once for each operation, at module level
  function useWrite(options: MutationHookOptions<Variables, unknown, Error> = {}): unknown {
    const log = writeLogOf(useQueryClient());
    const isSkeleton = useIsInSkeleton();
    const mutation = useMutation({
      mutationKey: mutationKeyOf(fetcher),
      ...options,
      // The cache is updated in here, which leaves `onSuccess` to the app, both in these options and in its defaults.
      mutationFn(variables: Variables) {
        const write = { fetcher, rules, variables };
        return log.order.run(write, () => runWrite(log, write, options));
      },
    });

    const start = mutation.mutateAsync;
    const functions = useMemo(() => {
      const mutateAsync = (...[given, callOptions]: Args): Promise<unknown> => {
        // Never settles: there is no result to go on with, and no failure to report.
        if (isSkeleton) return new Promise(() => {});
        // A date that was given as text becomes the `Date` that callbacks expect, and is still sent as that text.
        const variables = { ...(fetcher.operation.codec?.readVariables(given ?? {}) ?? given) };
        const call = { options: callOptions, startedAt: log.now, isStoppable: false };
        calls.set(variables, call);
        queueMicrotask(() => {
          call.isStoppable ||= !!log.findMutation(variables);
        });
        makeStorable(log, variables);
        log.order.add({ fetcher, rules, variables });
        return start(variables, callOptions);
      };
      return { mutateAsync, mutate: (...args: Args): void => void mutateAsync(...args).catch(() => {}) };
    }, [start, isSkeleton, log]);

    return { ...mutation, ...functions };
  }
  return Object.assign(useWrite, { fetcher: typedFetcher, rules }) as MutationHook<V, D, E>;
}
