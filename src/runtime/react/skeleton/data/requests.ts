import type { QueryClient, QueryObserverOptions } from "@tanstack/react-query";
import type { ReadCall } from "../../../query/read-call.js";
import { variablesHash } from "../variables-hash.js";

/** Starts the queries that the content will suspend on, as long as their variables cannot hold placeholder data. */
export interface Requests {
  /** Tells that the view has looked at placeholder data. No query starts after that. */
  onPlaceholderRead(): void;
  start(call: ReadCall, options: QueryObserverOptions): void;
  /** Whether data has arrived that a query was held back for, so that mounting the view anew would get further. */
  isOutdated(): boolean;
}

/** Nothing observes a query until the content mounts, so it must not be collected at once. */
const MIN_GC_TIME_MS = 1000;

function fetchOnce(client: QueryClient, { asInfinite }: ReadCall, given: QueryObserverOptions): void {
  const options = Number(given.gcTime) < MIN_GC_TIME_MS ? { ...given, gcTime: MIN_GC_TIME_MS } : given;
  const query = client.getQueryCache().build(client, options);
  // A failure is for the real view to throw; trying again here would hide it.
  if (query.state.status !== "pending" || query.state.fetchStatus !== "idle") return;
  if (asInfinite) asInfinite.start(client, options);
  else query.fetch(options).catch(() => {});
}

export function createRequests(
  client: QueryClient | undefined,
  onSuspend: ((promise: unknown) => void) | undefined,
): Requests {
  const cache = client?.getQueryCache();
  const started = new Set<string>();
  let wasPlaceholderRead = false;
  let isHoldingBack = false;
  return {
    onPlaceholderRead() {
      wasPlaceholderRead = true;
    },
    start(call, options) {
      const hash = options.queryHash as string;
      // The variables may hold placeholder data that nothing has read yet. Hashing them reads it.
      variablesHash(call);
      if (!client || started.has(hash)) return;
      if (wasPlaceholderRead) {
        isHoldingBack = true;
        return;
      }
      started.add(hash);
      // An app's own function could read placeholder data that its key does not hold. The content starts it.
      if (!call.isHandWritten) fetchOnce(client, call, options);
      // Only TanStack's own suspense hooks set this. Ours tell the boundary themselves what they wait for.
      if (options.suspense) onSuspend?.(cache?.get(hash)?.promise);
    },
    isOutdated: () =>
      isHoldingBack && [...started].some((hash) => cache?.get(hash)?.state.data !== undefined),
  };
}
