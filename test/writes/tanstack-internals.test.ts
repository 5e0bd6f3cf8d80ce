import { describe, expect, test, vi } from "vitest";
import { settle, untilPaused } from "./notes.js";
import { QUERY_VERSIONS, switchQueryTo } from "./query-versions.js";
import { deferred } from "./support.js";

const queryKey = ["note"];
const never = () => new Promise<string>(() => {});

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  async function setUp(queries: object = {}) {
    const tanstack = await switchQueryTo(version);
    const internals = await import("../../src/runtime/react/writes/tanstack-internals.js");
    const client = new tanstack.QueryClient({ defaultOptions: { queries } });
    const query = internals.ensureQuery(client, queryKey);
    const events: any[] = [];
    client.getQueryCache().subscribe((event) => void events.push(event));
    return { ...internals, tanstack, client, query, events };
  }

  test("ensureQuery gives the query that `setQueryData` then fills", async () => {
    const { ensureQuery, client, query } = await setUp();
    client.setQueryData(queryKey, "Set");
    expect(query.state.data).toBe("Set");
    expect(ensureQuery(client, queryKey)).toBe(query);
  });

  test("beforeReset hears a reset while the data is still there, and no cancelled refetch", async () => {
    const { beforeReset, client, query } = await setUp({ initialData: "First" });
    const seen: unknown[] = [];
    beforeReset(query, () => seen.push(query.state.data));
    void client.prefetchQuery({ queryKey, queryFn: never });
    await client.cancelQueries();
    client.setQueryData(queryKey, "Second");
    await client.resetQueries();
    expect([seen, query.state.data]).toEqual([["Second"], "First"]);
  });

  test("isFetchResult is true of a fetch alone", async () => {
    const { isFetchResult, showData, client, query, events } = await setUp();
    client.setQueryData(queryKey, "Set");
    showData(query, "Shown");
    await client.fetchQuery({ queryKey, queryFn: () => "Fetched" });
    expect(events.filter(isFetchResult).map(({ action }) => action.data)).toEqual(["Fetched"]);
  });

  test("afterFetch runs once the response is cached", async () => {
    const { afterFetch, client, query } = await setUp();
    const answer = deferred<string>();
    const seen = deferred<unknown>();
    void client.prefetchQuery({ queryKey, queryFn: () => answer.promise });
    afterFetch(query, () => seen.resolve(query.state.data));
    answer.resolve("Fetched");
    expect(await seen.promise).toBe("Fetched");
  });

  test("stopFetch leaves the data that was shown meanwhile, and no error", async () => {
    const { stopFetch, showData, client, query } = await setUp({ initialData: "First" });
    const answer = deferred<string>();
    void client.prefetchQuery({ queryKey, queryFn: () => answer.promise });
    showData(query, "Shown");
    stopFetch(query);
    answer.resolve("Late");
    await settle();
    expect(query.state).toMatchObject({ data: "Shown", error: null, fetchStatus: "idle" });
  });

  test("showData changes the data alone, and not as the success that other tabs get", async () => {
    const { showData, query, events } = await setUp({ initialData: "First" });
    const before = query.state;
    showData(query, "Shown");
    expect([query.state, events.map(({ action }) => action.type)]).toEqual([
      { ...before, data: "Shown" },
      ["setState"],
    ]);
  });

  test("retain holds off garbage collection, and neither fetches nor changes the options", async ({
    onTestFinished,
  }) => {
    const queryFn = vi.fn(never);
    const { retain, client, query } = await setUp({ gcTime: 1000, queryFn });
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { options } = query;
    const release = retain(client, query);
    vi.advanceTimersByTime(2000);
    expect([client.getQueryCache().getAll().length, query.options, queryFn.mock.calls]).toEqual([
      1,
      options,
      [],
    ]);
    release();
    vi.advanceTimersByTime(2000);
    expect(client.getQueryCache().getAll()).toEqual([]);
  });

  test("persistQuery gives the data to a reader's persister, with no request", async () => {
    const { persistQuery, tanstack, client, query } = await setUp({ initialData: "First", enabled: false });
    const seen: unknown[] = [];
    const persister: any = (queryFn: any, context: any, given: unknown) =>
      seen.push(queryFn(context), context.queryKey, given === query);
    for (const options of [{ persister }, {}])
      new tanstack.QueryObserver(client, { queryKey, queryFn: never, ...options }).subscribe(() => {});
    persistQuery(client, query);
    expect(seen).toEqual(["First", queryKey, true]);
  });

  test("notifyAtOnce reaches readers before it returns, and later changes wait again", async () => {
    const { notifyAtOnce, showData, tanstack, client, query } = await setUp({ initialData: "First" });
    const reader = vi.fn();
    const observer = new tanstack.QueryObserver(client, { queryKey, enabled: false });
    observer.subscribe(tanstack.notifyManager.batchCalls(({ data }) => reader(data)));
    notifyAtOnce(() => showData(query, "Now"));
    showData(query, "Later");
    expect(reader.mock.calls).toEqual([["Now"]]);
  });

  test("notifyAtOnce keeps an app's synchronous scheduler", async ({ onTestFinished }) => {
    const { notifyAtOnce, tanstack } = await setUp();
    const { notifyManager, defaultScheduler } = tanstack;
    notifyManager.setScheduler((notify) => notify());
    onTestFinished(() => notifyManager.setScheduler(defaultScheduler));
    notifyAtOnce(() => {});
    const listener = vi.fn();
    notifyManager.schedule(listener);
    expect(listener).toHaveBeenCalled();
  });

  test("setPaused has a running mutation stored, and resuming does not run it twice", async () => {
    const { setPaused, tanstack, client } = await setUp();
    const answer = deferred<string>();
    const mutationFn = vi.fn(() => answer.promise);
    const done = new tanstack.MutationObserver(client, { mutationFn }).mutate();
    await expect.poll(() => mutationFn).toHaveBeenCalled();
    const cache = client.getMutationCache();
    const stored: number[] = [];
    cache.subscribe(() => stored.push(tanstack.dehydrate(client).mutations.length));
    setPaused(cache, cache.getAll()[0], true);
    const resumed = client.resumePausedMutations();
    answer.resolve("Saved");
    await resumed;
    expect([await done, stored, mutationFn.mock.calls.length]).toEqual(["Saved", [1, 0], 1]);
  });

  test("extraStateOf survives a mutation's updates and hydration", async ({ onTestFinished }) => {
    const { extraStateOf, tanstack, client } = await setUp();
    tanstack.onlineManager.setOnline(false);
    onTestFinished(() => tanstack.onlineManager.setOnline(true));
    void new tanstack.MutationObserver(client, { mutationFn: never }).mutate();
    Object.assign(extraStateOf(client.getMutationCache().getAll()[0]) as object, { openapiSuspense: "Kept" });
    await untilPaused(client);
    const reloaded = new tanstack.QueryClient();
    tanstack.hydrate(reloaded, JSON.parse(JSON.stringify(tanstack.dehydrate(client))));
    expect(extraStateOf(reloaded.getMutationCache().getAll()[0])?.openapiSuspense).toBe("Kept");
  });
});
