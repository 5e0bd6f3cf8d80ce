import type { MediaFetcher } from "../client/response/media-types.js";
import type { FetchOptions, Variables, WithVariables } from "../client/types.js";
import { type ApiQueryOptions, createQueryOptions } from "./query-options.js";

/** Makes the query options of a read in one of its media types. */
export type MediaQuery<V, Data, E> = <Type extends keyof Data & string>(
  type: Type,
  ...args: WithVariables<V, [options?: Omit<FetchOptions, "signal">]>
) => ApiQueryOptions<Data[Type], E>;

/** @internal */
export function createMediaQueryOptions<V, Data, E>(
  fetchAs: MediaFetcher<V, Data, E>,
): MediaQuery<V, Data, E> {
  const query = (type: string, given?: Variables, options?: FetchOptions): unknown => {
    const [fetcher, variables] = fetchAs.callOf(type, given);
    return createQueryOptions(fetcher)(variables, options);
  };
  return query as MediaQuery<V, Data, E>;
}
