import type {
  DefinedUseQueryResult,
  SkipToken,
  UseQueryOptions,
  UseQueryResult,
  UseSuspenseQueryOptions,
  UseSuspenseQueryResult,
} from "@tanstack/react-query";
import type { FetchOptions, Variables, VariablesArgument, WithVariables } from "../../client/types.js";
import type { PlaceholderOptions } from "../../placeholder/override.js";
import type { ApiQueryKey } from "../../query/key.js";

/** What every query hook takes besides TanStack's own options. */
export interface OwnHookOptions<D> extends Pick<FetchOptions, "client"> {
  /** Shapes the placeholder data that this hook returns below a skeleton. */
  skeleton?: PlaceholderOptions<D> | undefined;
}

export interface QueryHookOptions<D, E, T = D>
  extends Omit<UseQueryOptions<D, E, T, ApiQueryKey>, "queryKey" | "queryFn">,
    OwnHookOptions<D> {}

export interface SuspenseQueryHookOptions<D, E, T = D>
  extends Omit<UseSuspenseQueryOptions<D, E, T, ApiQueryKey>, "queryKey" | "queryFn">,
    OwnHookOptions<D> {}

type Defined<D> = Exclude<D, undefined>;

/** `useQuery` for one operation. With `skipToken` as its variables, it stays idle. */
export interface QueryHook<V, D, E> {
  <T = D>(
    variables: WithVariables<V>[0] | SkipToken,
    options: QueryHookOptions<D, E, T> & { initialData: Defined<D> | (() => Defined<D>) },
  ): DefinedUseQueryResult<T, E>;
  <T = D>(
    ...args: Record<never, never> extends V
      ? [variables?: VariablesArgument<V> | SkipToken, options?: QueryHookOptions<D, E, T>]
      : [variables: VariablesArgument<V> | SkipToken, options?: QueryHookOptions<D, E, T>]
  ): UseQueryResult<T, E>;
}

/** `useSuspenseQuery` for one operation. */
export type SuspenseQueryHook<V, D, E> = <T = D>(
  ...args: WithVariables<V, [options?: SuspenseQueryHookOptions<D, E, T>]>
) => UseSuspenseQueryResult<T, E>;

/** A suspense hook as the runtime calls it, whatever its types. */
export type AnySuspenseQueryHook = SuspenseQueryHook<Variables, unknown, Error>;
