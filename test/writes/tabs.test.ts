import { QueryClient } from "@tanstack/react-query";
import { describe, expect, onTestFinished, test } from "vitest";
import { notesApi, one, settle, withNote } from "./notes.js";
import { deferred, hookResult, newQueryClient, refusal } from "./support.js";
import { broadcastQueryClient, experimental_createQueryPersister, persist } from "./tabs.js";

function twoTabs() {
  const broadcastChannel = expect.getState().currentTestName;
  return [newQueryClient(), newQueryClient()].map((queryClient) => {
    onTestFinished(broadcastQueryClient({ queryClient, broadcastChannel, options: { type: "simulate" } }));
    return queryClient;
  });
}

function perQueryPersister(queryKey: unknown) {
  const items = new Map<string, string>();
  const storage = { getItem: items.get.bind(items), setItem: items.set.bind(items), removeItem() {} };
  const { persisterFn: persister } = experimental_createQueryPersister({ storage });
  return {
    stored: () => items.get(`tanstack-query-${JSON.stringify(queryKey)}`),
    newPage: () => new QueryClient({ defaultOptions: { queries: { persister, staleTime: 60_000 } } }),
  };
}

describe.each([
  ["answers with the resource", await notesApi("PUT")],
  ["does not", await notesApi("PUT", { returns: undefined })],
])("where a PUT %s", (_name, api) => {
  const { queryKey } = api.getNoteQuery(one);
  const titleIn = (queryClient: QueryClient) => () => queryClient.getQueryData<any>(queryKey)?.title;
  const editText = (queryClient: QueryClient, variables: object = one) =>
    hookResult(() => api.useEditNote(variables, { path: "text" }), queryClient)("Second");

  test("another tab gets a saved edit, and keeps it with its own", async () => {
    const [here, there] = twoTabs();
    const { editor, server } = await withNote(api, undefined, here);
    await editor("title")("New");
    await expect.poll(titleIn(there)).toBe("New");
    await editText(there);
    expect(server.note).toMatchObject({ title: "New", text: "Second" });
  });

  test("so does a tab that reads the resource with other parameters", async () => {
    const [here, there] = twoTabs();
    const { editor, server } = await withNote(api, undefined, here);
    const pretty = { ...one, queryParams: { pretty: true } };
    await there.fetchQuery(api.getNoteQuery(pretty));
    await settle();
    await editor("title")("New");
    await expect.poll(titleIn(there)).toBe("New");
    await editText(there, pretty);
    expect(server.note).toMatchObject({ title: "New", text: "Second" });
  });

  test("another tab does not get the unsaved edit behind a saved one", async () => {
    const [here, there] = twoTabs();
    const answer = deferred<Response>();
    const { editor } = await withNote(api, ({ body }) => body?.title === "Bad" && answer.promise, here);
    const saved = editor("title")("New");
    const refused = editor("title", { invalidates: [] })("Bad");
    await saved;
    await expect.poll(titleIn(there)).toBe("New");
    expect(titleIn(here)()).toBe("Bad");
    answer.resolve(refusal(422));
    await expect(refused).rejects.toMatchObject({ status: 422 });
  });

  test("a reloaded page does not save an edit that was stored but then refused", async () => {
    const queryClient = newQueryClient();
    const storage = persist(queryClient);
    const answer = deferred<Response>();
    const { editor, server, calls } = await withNote(
      api,
      ({ body }) => body?.title === "Bad" && answer.promise,
      queryClient,
    );
    await editor("title")("New");
    editor("title")("Bad");
    await expect.poll(() => calls.map(({ body }) => body?.title)).toContain("Bad");
    const reloaded = newQueryClient();
    await storage.restoreInto(reloaded);
    await editText(reloaded);
    expect(server.note).toMatchObject({ title: "New", text: "Second" });
  });

  test.each(["an edit", "a write"])("a per-query persister stores what %s saved", async (kind) => {
    const { stored, newPage } = perQueryPersister(queryKey);
    const { editor, render, server, queryClient } = await withNote(api, undefined, newPage());
    await expect.poll(stored).toContain("Old");
    if (kind === "an edit") await editor("title")("New");
    else await render(api.useSave).mutateAsync({ ...one, body: { title: "New" } });
    // Does nothing, unless the write left the query stale.
    if (kind === "a write") await queryClient.fetchQuery(api.getNoteQuery(one));
    await expect.poll(stored).toContain("New");
    const reloaded = newPage();
    expect(await reloaded.fetchQuery(api.getNoteQuery(one))).toMatchObject({ title: "New" });
    await editText(reloaded);
    expect(server.note).toMatchObject({ title: "New", text: "Second" });
  });

  test("a per-query persister does not keep an edit that was rolled back", async () => {
    const { stored, newPage } = perQueryPersister(queryKey);
    const answer = deferred<Response>();
    const { editor } = await withNote(api, ({ body }) => body?.title === "Bad" && answer.promise, newPage());
    editor("title")("New");
    const refused = editor("title", { invalidates: [] })("Bad").catch(() => {});
    await expect.poll(stored).toContain("Bad");
    answer.resolve(refusal(422));
    await refused;
    await expect.poll(stored).toContain("New");
  });
});
