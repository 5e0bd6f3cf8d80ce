import type { QueryClient } from "@tanstack/react-query";
import {
  isSamePath,
  type QueryTest,
  staleAfter,
  storedKey,
  type Write,
  withItemId,
} from "../affected-queries.js";
import { drop, refresh, store } from "../cache.js";
import { matchPaths } from "../rules.js";
import type { WriteResult } from "../send-write.js";
import { ensureQuery } from "../tanstack-internals.js";
import { writeLogOf } from "../write-log.js";

/** Brings the cache up to date with a write. Resolves when what is on screen has refetched. */
export function afterWrite(
  queryClient: QueryClient,
  call: Write,
  result: WriteResult,
  startedAt: number,
): Promise<void> {
  const { response, hasRaced } = result;
  const write = withItemId(call, response.data);
  const { fetcher, rules, variables, invalidates = [] } = write;
  const isStale = staleAfter(write);
  if (!Array.isArray(invalidates)) return refresh(queryClient, isStale);

  const log = writeLogOf(queryClient);
  const cache = queryClient.getQueryCache();
  // The query cache may have been empty when it was cleared, so the mutation cache is asked too.
  const isCleared = !log.findMutation(call.variables);
  const mayBeNextUsers: QueryTest = (query) => isCleared || log.recordOf(query).addedAfter > startedAt;
  const isRemoved = matchPaths(fetcher, variables, rules.removes);
  for (const query of cache.getAll()) {
    if (isRemoved(query.queryKey) && !mayBeNextUsers(query)) drop(queryClient, query);
  }

  const queryKey = storedKey(write, response.data);
  const old = queryKey && cache.find({ queryKey });
  const canStore = queryKey && !isCleared && log.clearedAt <= startedAt && !(old && hasRaced(old));
  const stored = canStore && ensureQuery(queryClient, queryKey);
  if (stored) store(queryClient, stored, response.data, response);

  return refresh(queryClient, (query) =>
    isRemoved(query.queryKey)
      ? mayBeNextUsers(query)
      : query !== stored && (isSamePath(query.queryKey, queryKey) || isStale(query)),
  );
}
