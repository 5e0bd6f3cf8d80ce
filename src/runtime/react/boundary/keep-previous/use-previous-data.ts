"use client";
import { notifyManager, type QueryClient, QueryClientContext } from "@tanstack/react-query";
import { useContext, useEffect, useMemo, useState } from "react";
import { useCounter } from "../../shared/counter.js";
import { realClientOf, withChangedOptions } from "./client-proxy.js";
import { PreviousData } from "./previous-data.js";

interface PreviousDataState {
  /** For the boundary's content. */
  client: QueryClient | undefined;
  /** Whether reads are being answered with their previous data. */
  isPending: boolean;
  /** Call this when the content has suspended, to let it render on its previous data. */
  start(): void;
}

/** With `keep`, lets content that has suspended on another page or filter go on with the data that it had. */
export function usePreviousData(keep: boolean | undefined): PreviousDataState {
  const above = useContext(QueryClientContext);
  // The previous data of a boundary above stops here, as this one would not know that it is pending.
  const real = above && realClientOf(above);
  const previous = useMemo(
    () => (keep && real ? new PreviousData(real.getQueryCache()) : undefined),
    [keep, real],
  );
  // A new object for each wait, so that `start` always renders the content again.
  const [wait, setWait] = useState<object>();
  const [interruptions, countInterruption] = useCounter();

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new client renders each reader again, to drop its old data
  const client = useMemo(
    () =>
      real && previous ? withChangedOptions(real, (options) => previous.withPlaceholder(options)) : real,
    [real, previous, interruptions],
  );

  useEffect(() => {
    if (!wait) return;
    // Batched, as the cache also changes while another component renders.
    const check = notifyManager.batchCalls(() => {
      const status = previous?.status();
      if (status === "loading") return;
      previous?.stop();
      setWait(undefined);
      if (status === "interrupted") countInterruption();
    });
    check();
    return real?.getQueryCache().subscribe(check);
  }, [wait, previous, real, countInterruption]);

  const start = (): void => {
    if (!previous) return;
    previous.start();
    setWait({});
  };
  return { client, isPending: !!wait, start };
}
