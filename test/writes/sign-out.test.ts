import { onlineManager, QueryClient } from "@tanstack/react-query";
import { afterEach, describe, expect, test, vi } from "vitest";
import { notesApi, one, settle, untilPaused, withNote } from "./notes.js";
import { deferred, refusal } from "./support.js";

const api = await notesApi("PATCH");
const ABORTED = { name: "AbortError" };
afterEach(() => {
  vi.useRealTimers();
  onlineManager.setOnline(true);
  api.client.configure({ headers: undefined, middleware: undefined });
});

describe.each(["clear", "removeQueries", "resetQueries"] as const)("after %s()", (signOut) => {
  test("an edit that is out tells how it ended, a waiting one rejects, and neither is cached", async () => {
    const answer = deferred();
    const { editor, queryClient, cached, lines } = await withNote(api, () => answer.promise);
    const edit = editor("title");
    const out = edit("A");
    await expect.poll(lines).toContain("PATCH /notes/1");
    const waiting = edit("B");
    queryClient[signOut]();
    await expect(waiting).rejects.toMatchObject(ABORTED);
    answer.resolve();
    await out;
    await expect(edit("C")).rejects.toMatchObject(ABORTED);
    expect([lines(), cached()]).toEqual([["PATCH /notes/1"], undefined]);
  });

  test("an offline edit rejects, and leaves no mutation to resume", async () => {
    const { editor, queryClient, calls } = await withNote(api);
    onlineManager.setOnline(false);
    const saved = editor("title")("A");
    await untilPaused(queryClient);
    queryClient[signOut]();
    await expect(saved).rejects.toMatchObject(ABORTED);
    onlineManager.setOnline(true);
    await queryClient.resumePausedMutations();
    expect([calls, queryClient.getMutationCache().getAll()]).toEqual([[], []]);
  });

  test("an edit that was waiting for credentials is not sent with the next ones", async () => {
    const { editor, queryClient, calls } = await withNote(api);
    const headers = deferred<object>();
    const getHeaders = vi.fn(() => headers.promise);
    api.client.configure({ headers: getHeaders });
    const saved = editor("title")("A");
    await expect.poll(() => getHeaders).toHaveBeenCalled();
    queryClient[signOut]();
    headers.resolve({ authorization: "next" });
    await expect(saved).rejects.toMatchObject(ABORTED);
    await settle();
    expect(calls).toEqual([]);
  });

  test("a write's late answer is not cached", async () => {
    const answer = deferred();
    const { render, queryClient, cached, lines } = await withNote(api, () => answer.promise);
    const added = render(api.useAddNote).mutateAsync({ body: { title: "A" } });
    await expect.poll(lines).toContain("POST /notes");
    queryClient[signOut]();
    answer.resolve();
    expect([(await added).title, cached()]).toEqual(["A", undefined]);
  });
});

test("a removed query's edit vanishes from the lists", async () => {
  const { editor, queryClient, queryKey } = await withNote(api);
  const title = () => queryClient.getQueryData<any>(api.listNotesQuery().queryKey)[0].title;
  const saved = editor("title")("A");
  expect(title()).toBe("A");
  queryClient.removeQueries({ queryKey });
  await expect(saved).rejects.toMatchObject(ABORTED);
  expect(title()).toBe("Old");
});

test("a write that is started with clear() goes out, but is not retried", async () => {
  const { render, queryClient, lines } = await withNote(api, () => refusal(503));
  const added = render(() => api.useAddNote({ retry: 1, retryDelay: 0 })).mutateAsync({ body: {} });
  queryClient.clear();
  await expect(added).rejects.toMatchObject(ABORTED);
  expect(lines()).toEqual(["POST /notes"]);
});

test.each<[string, (slow: () => Promise<any>) => [config: object, options?: object], string[]]>([
  ["its credentials", (headers) => [{ headers }], []],
  ["its `onMutate`", (onMutate) => [{}, { onMutate }], []],
  [
    "a new token, to be replayed",
    (refresh) => [
      {
        middleware: [
          (request: any, next: any) =>
            next(request)
              .then(refresh)
              .then(() => next(request)),
        ],
      },
    ],
    ["POST /notes"],
  ],
])("after clear(), a write is not sent that waited for %s", async (_name, setUp, sent) => {
  const { render, queryClient, lines } = await withNote(api);
  const ready = deferred();
  const slow = vi.fn(() => ready.promise);
  const [config, options] = setUp(slow);
  api.client.configure(config);
  const added = render(() => api.useAddNote(options)).mutateAsync({ body: {} });
  await expect.poll(() => slow).toHaveBeenCalled();
  queryClient.clear();
  ready.resolve();
  await expect(added).rejects.toMatchObject(ABORTED);
  expect(lines()).toEqual(sent);
});

test("a late DELETE does not drop the next user's query", async () => {
  const answer = deferred();
  const { render, queryClient, queryKey, cached, lines } = await withNote(api, () => answer.promise);
  const deleted = render(api.useDeleteNote).mutateAsync(one);
  await expect.poll(lines).toContain("DELETE /notes/1");
  queryClient.removeQueries();
  queryClient.setQueryData(queryKey, { title: "Next" });
  answer.resolve();
  await deleted;
  expect(cached()).toEqual({ title: "Next" });
});

test("garbage collection is not signing out", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const queryClient = new QueryClient({ defaultOptions: { queries: { gcTime: 30 } } });
  const { editor, server, cached } = await withNote(api, undefined, queryClient);
  onlineManager.setOnline(false);
  const saved = editor("title")("A");
  await vi.advanceTimersByTimeAsync(60_000);
  onlineManager.setOnline(true);
  await Promise.all([queryClient.resumePausedMutations(), saved]);
  expect(server.note.title).toBe("A");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(cached()).toBeUndefined();
});
