import { describe, expect, test } from "vitest";
import { notesApi, one, settle } from "./notes.js";
import { QUERY_VERSIONS, switchQueryTo } from "./query-versions.js";
import { answerWith, hookResult } from "./support.js";

describe.each(QUERY_VERSIONS)("on TanStack Query %s", (version) => {
  test.each([
    ["an edit", (api: any) => api.useEditNote(one, { path: "title" }).bind(null, "New"), "New"],
    [
      "a write",
      (api: any) => api.useSave().mutateAsync.bind(null, { ...one, body: { title: "New" } }),
      "New",
    ],
    ["a DELETE", (api: any) => api.useDeleteNote().mutateAsync.bind(null, one), "Local"],
  ])("%s ends a refetch, and leaves no error and no older data", async (_name, useRun, title) => {
    const { QueryClient, QueryClientProvider, QueryObserver } = await switchQueryTo(version);
    const api = await notesApi("PATCH");
    answerWith(api.client, ({ line, body }) => (line.startsWith("GET") ? new Promise(() => {}) : body));
    const queryClient = new QueryClient();
    const query = api.getNoteQuery(one);
    queryClient.setQueryData(query.queryKey, { title: "Old" });
    const observer = new QueryObserver(queryClient, query);
    const leave = observer.subscribe(() => {});
    queryClient.setQueryData(query.queryKey, { title: "Local" });
    expect(observer.getCurrentResult().isFetching).toBe(true);

    await hookResult(() => useRun(api), queryClient, QueryClientProvider)();
    await settle();
    expect(observer.getCurrentResult()).toMatchObject({ data: { title }, error: null, isFetching: false });
    leave();
  });

  test("a cancelled refetch of a query with `initialData` is not signing out", async () => {
    const { QueryClient, QueryClientProvider, QueryObserver } = await switchQueryTo(version);
    const api = await notesApi("PATCH");
    const { calls } = answerWith(api.client, ({ body }) => body ?? new Promise(() => {}));
    const queryClient = new QueryClient();
    const query = { ...api.getNoteQuery(one), initialData: { title: "" } };
    const leave = new QueryObserver(queryClient, query).subscribe(() => {});
    const edit = hookResult(() => api.useEditNote(one, { path: "title" }), queryClient, QueryClientProvider);
    await queryClient.cancelQueries();
    void queryClient.refetchQueries();
    for (const title of ["a", "ab", "abc"]) await edit(title);
    expect(calls.flatMap(({ body }) => body?.title ?? [])).toEqual(["a", "ab", "abc"]);

    void queryClient.resetQueries();
    await expect(edit("Late")).rejects.toMatchObject({ name: "AbortError" });
    leave();
  });
});
