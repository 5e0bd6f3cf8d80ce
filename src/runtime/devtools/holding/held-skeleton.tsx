import { QueryClient, QueryClientContext, type QueryObserverOptions, skipToken } from "@tanstack/react-query";
import { type ReactNode, useContext, useMemo, useState } from "react";
import { DefaultsContext, type SizeStore } from "../../react/skeleton/defaults.js";
import { sizeCaches } from "../../react/skeleton/sizing/recorder.js";
import type { Boundary } from "../../react/tracker/inspected.js";
import { loadingPropsOf } from "../page/loading-props.js";
import { operationOf } from "../requests/log.js";
import { isUsedAbove } from "../requests/waits.js";
import { useDetachedContent } from "./detach-content.js";

const never = (): Promise<never> => new Promise(() => {});

/** A client that sends nothing, with the cache as it was before the boundary loaded. */
function clientBefore(boundary: Boundary): QueryClient {
  const client = new QueryClient();
  const real = boundary.client ?? new QueryClient();
  client.defaultQueryOptions = ((options: QueryObserverOptions) => ({
    ...real.defaultQueryOptions(options),
    queryFn: options.queryFn === skipToken ? skipToken : never,
    persister: undefined,
    gcTime: Number.POSITIVE_INFINITY,
  })) as QueryClient["defaultQueryOptions"];

  const own = loadingPropsOf(boundary)?.subject?.fetcher.operation.id;
  for (const { queryKey, queryHash, state } of real.getQueryCache().getAll()) {
    const operation = operationOf(queryKey);
    if (operation === undefined || (operation !== own && isUsedAbove(boundary, queryHash)))
      client.setQueryData(queryKey, state.data);
  }
  return client;
}

/** The boundary's own fallback, which can read what skeletons remember but not change it. */
export function HeldSkeleton({ boundary }: { boundary: Boundary }): ReactNode {
  useDetachedContent(boundary);
  const [client] = useState(() => clientBefore(boundary));
  const above = useContext(DefaultsContext);
  const defaults = useMemo(() => {
    const real = boundary.client && sizeCaches.get(boundary.client.getQueryCache());
    const memory: SizeStore = { getItem: () => JSON.stringify([...(real?.read() ?? [])]), setItem() {} };
    return { ...above, memory };
  }, [above, boundary]);
  return (
    <QueryClientContext.Provider value={client}>
      <DefaultsContext.Provider value={defaults}>{boundary.anchor.props.fallback}</DefaultsContext.Provider>
    </QueryClientContext.Provider>
  );
}
