import type { Fetcher } from "../client/fetcher.js";
import type { PlaceholderOptions } from "../placeholder/override.js";
import { asInfinite } from "./infinite-call.js";
import type { DescribedOptions, OperationCall } from "./read-call.js";
import { recoverResponse } from "./recover-response.js";

export interface SkeletonOptions<D> extends PlaceholderOptions<D> {
  /** Turns the operation's response into what your `queryFn` returns, if that differs. It never touches real data. */
  toData?: ((response: D) => unknown) | undefined;
}

/** Query options that change nothing outside a skeleton. */
export interface SkeletonQueryOptions {
  /** @internal Its type is left open, so that an app's declaration files can name it. */
  describeCall: unknown;
  /** Never set. TypeScript refuses options that have no key in common with TanStack's. */
  meta?: never;
}

/**
 * Tells skeletons which operation a query reads, so that they can give it placeholder data. The query keeps its own key
 * and `queryFn`, which a skeleton never calls.
 *
 * @example
 * useQuery({ queryKey: ["pets"], queryFn: getPets, ...skeletonOptions(listPetsQuery) });
 *
 * // For every query whose key starts so:
 * queryClient.setQueryDefaults(["pets"], skeletonOptions(listPetsQuery, { toData: (data) => ({ status: 200, data }) }));
 */
export function skeletonOptions<V, D, E>(
  query: { readonly fetcher: Fetcher<V, D, E> },
  options: SkeletonOptions<NoInfer<D>> = {},
): SkeletonQueryOptions {
  const { fetcher, shape } = query as unknown as OperationCall;
  const { toData, ...placeholderOptions } = options as SkeletonOptions<unknown>;
  return {
    describeCall({ queryHash, getNextPageParam }, generated) {
      // A generated query knows its variables. One of another operation only shares a key prefix with this one.
      if (generated)
        return generated.fetcher === fetcher ? { ...generated, ...placeholderOptions } : generated;
      return {
        ...placeholderOptions,
        fetcher,
        shape,
        variables: undefined,
        generatedKey: [fetcher.api.name, queryHash, { operation: fetcher.operation.id }],
        asInfinite: getNextPageParam ? asInfinite : undefined,
        isHandWritten: true,
        toData,
        toResponse: toData && ((data) => recoverResponse({ fetcher, shape }, toData, data)),
      };
    },
  } satisfies DescribedOptions;
}
