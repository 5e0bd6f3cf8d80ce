"use client";
import {
  notifyManager,
  type Query,
  type QueryClient,
  QueryClientContext,
  type QueryObserverOptions,
} from "@tanstack/react-query";
import { useContext, useEffect, useMemo, useRef, useState } from "react";
import { readCallOf } from "../../query/read-call.js";

/** The API, the path with its values, and the operation. Undefined for a hand-written query. */
function addressOf(options: { queryFn?: unknown }): string | undefined {
  const call = readCallOf(options);
  return call && call.generatedKey.slice(0, -1) + call.fetcher.operation.id;
}

export interface PreviousData {
  /** For the boundary's content. */
  client: QueryClient | undefined;
  /** Whether reads are being answered with their previous data. */
  isPending: boolean;
  /** Call this when the content has suspended, to let it render on its previous data. */
  start(): void;
}

/**
 * Lets content that has suspended on another page or filter go on with the data that it had, whichever hook reads it.
 * Under another path that data would be another resource's, which a form could save under the new id, so there the
 * content stays suspended.
 */
export function usePreviousData(keep: boolean | undefined): PreviousData {
  const real = useContext(QueryClientContext);
  // The hashes of the queries that the content has asked for since it suspended.
  const [asked, setAsked] = useState<Set<string>>();
  const latest = useRef(asked);
  latest.current = asked;

  const client = useMemo(() => {
    if (!keep || !real) return real;
    // TanStack's suspense hooks drop a `placeholderData` option, but heed one that the client adds.
    function defaultQueryOptions(given: QueryObserverOptions & { needsOwnData?: true }): unknown {
      const options = (real as QueryClient).defaultQueryOptions(given);
      const address = given.suspense && !given.needsOwnData && addressOf(given);
      if (!address || !latest.current?.add(options.queryHash)) return options;
      const placeholderData = (data: unknown, previous?: Query): unknown =>
        previous && addressOf(previous.options) === address ? data : undefined;
      return { ...options, placeholderData };
    }
    // Bound, as a client's methods use private fields.
    const get = (_: unknown, name: "clear"): unknown =>
      name === ("defaultQueryOptions" as string)
        ? defaultQueryOptions
        : (real[name]?.bind?.(real) ?? real[name]);
    return new Proxy<QueryClient>(real, { get });
  }, [keep, real]);

  useEffect(() => {
    const cache = real?.getQueryCache();
    if (!asked) return;
    const isLoading = (hash: string): boolean => {
      const state = cache?.get(hash)?.state;
      return state?.status === "pending" && state.fetchStatus !== "idle";
    };
    // Batched, as the cache also changes while another component renders.
    const check = notifyManager.batchCalls(() => [...asked].some(isLoading) || setAsked(undefined));
    check();
    return cache?.subscribe(check);
  }, [asked, real]);

  return {
    client,
    isPending: !!asked,
    start: () => setAsked(new Set()),
  };
}
