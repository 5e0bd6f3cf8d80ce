// Writes to one resource reach the server in their order, and those that wait offline are stored.
import { afterEach, describe, expect, test, vi } from "vitest";
import { notesApi, one, settle, untilPaused } from "./notes.js";
import { QUERY_VERSIONS, switchQueryTo } from "./query-versions.js";
import { answerWith, type Call, deferred, hookResult, refusal } from "./support.js";

describe.each(QUERY_VERSIONS)("on TanStack Query %s", async (version) => {
  const tanstack = await switchQueryTo(version);
  const { registerWrites } = await import("../../src/runtime/react/index.js");
  const { onlineManager, focusManager } = tanstack;
  const api = await notesApi("PATCH");
  afterEach(() => {
    onlineManager.setOnline(true);
    focusManager.setFocused(undefined);
    vi.useRealTimers();
  });

  /** `intercept` runs before each write is carried out, and a Response from it is the answer. */
  async function page(mutations: object = {}, intercept: (call: Call) => unknown = () => {}) {
    const note = { id: "1", title: "Old", text: "First" };
    const { calls } = answerWith(api.client, async (call) => {
      if (!onlineManager.isOnline()) throw new TypeError("Failed to fetch");
      const early = call.body && (await intercept(call));
      return early instanceof Response ? early : Object.assign(note, call.body);
    });
    function newClient() {
      const client = new tanstack.QueryClient({ defaultOptions: { mutations } });
      registerWrites(client, [api.useSave]);
      return client;
    }
    const queryClient = newClient();
    await queryClient.fetchQuery(api.getNoteQuery(one));
    const render = (useHook: () => any, client = queryClient) =>
      hookResult(useHook, client, tanstack.QueryClientProvider);
    const editor = (path?: string, client = queryClient) =>
      render(() => api.useEditNote(one, { path }), client);
    return {
      note,
      calls,
      queryClient,
      editor,
      bodies: () => calls.flatMap(({ body }) => body ?? []),
      save: (body: object, options?: object) =>
        render(() => api.useSave(options)).mutateAsync({ ...one, body }),
      reload() {
        const reloaded = newClient();
        tanstack.hydrate(reloaded, JSON.parse(JSON.stringify(tanstack.dehydrate(queryClient))));
        queryClient.getMutationCache().clear();
        return reloaded;
      },
    };
  }
  const ignore = () => {};
  function goOnline(queryClient: { resumePausedMutations(): Promise<unknown> }) {
    onlineManager.setOnline(true);
    return queryClient.resumePausedMutations();
  }

  test.each([true, false])("an edit does not overtake a write before it; online: %s", async (isOnline) => {
    const { editor, save, bodies, queryClient } = await page({}, settle);
    onlineManager.setOnline(isOnline);
    const all = [editor("text")("New"), save({ title: "Earlier" }), editor("title")("Last")];
    if (!isOnline) await untilPaused(queryClient, 3);
    await Promise.all([goOnline(queryClient), ...all]);
    expect(bodies()).toEqual([{ text: "New" }, { title: "Earlier" }, { title: "Last" }]);
  });

  test("plain writes that waited offline keep their order", async () => {
    const { save, note, queryClient } = await page({}, ({ body }) => body.title === "Slow" && settle());
    onlineManager.setOnline(false);
    const all = [save({ title: "Slow" }), save({ title: "Last" })];
    await untilPaused(queryClient, 2);
    await Promise.all([goOnline(queryClient), ...all]);
    expect(note.title).toBe("Last");
  });

  test.each([0, 60_000])(
    "with `offlineFirst` and a retry delay of %d, all typing is stored",
    async (retryDelay) => {
      const { editor, reload, note, queryClient } = await page({
        networkMode: "offlineFirst",
        retry: 3,
        retryDelay,
      });
      onlineManager.setOnline(false);
      editor("text")("Second").catch(ignore);
      await untilPaused(queryClient);
      for (const title of ["H", "He", "Hello"]) editor("title")(title).catch(ignore);
      await untilPaused(queryClient, 2);
      await goOnline(reload());
      expect(note).toMatchObject({ title: "Hello", text: "Second" });
    },
  );

  test("an edit behind a request is stored only once the browser is offline, and then waits for the network", async () => {
    const answer = deferred();
    const { editor, bodies, note, queryClient } = await page({}, () => answer.promise);
    const first = editor("title")("A");
    await expect.poll(bodies).toHaveLength(1);
    const second = editor("title")("B");
    await settle();
    expect(tanstack.dehydrate(queryClient).mutations).toEqual([]);
    onlineManager.setOnline(false);
    answer.resolve();
    await Promise.all([first, untilPaused(queryClient)]);
    onlineManager.setOnline(true);
    await second;
    expect(note.title).toBe("B");
  });

  test("the last edit goes out although the page is hidden", async () => {
    const answer = deferred();
    const { editor, bodies, note } = await page({}, () => answer.promise);
    editor("title")("A");
    await expect.poll(bodies).toHaveLength(1);
    const last = editor("title")("B");
    focusManager.setFocused(false);
    answer.resolve();
    await last;
    expect(note.title).toBe("B");
  });

  test("an edit that waited is sent with the client's current settings", async () => {
    const { editor, calls, queryClient } = await page();
    api.client.configure({ headers: { authorization: "old" } });
    onlineManager.setOnline(false);
    const saved = editor("title")("New");
    await untilPaused(queryClient);
    api.client.configure({ headers: { authorization: "new" } });
    await Promise.all([goOnline(queryClient), saved]);
    expect(calls.at(-1)?.headers.get("authorization")).toBe("new");
  });

  test("a new edit follows a restored one that the app has not resumed", async () => {
    const { editor, reload, bodies, queryClient } = await page();
    onlineManager.setOnline(false);
    editor("title")("Stored").catch(ignore);
    await untilPaused(queryClient);
    const reloaded = reload();
    onlineManager.setOnline(true);
    await editor("title", reloaded)("Last");
    expect(bodies()).toEqual([{ title: "Stored" }, { title: "Last" }]);
  });

  test("after a reload, a refused edit takes neither those beside it nor those behind it along", async () => {
    const refuse = ({ body }: Call) => body.title === "Bad" && refusal(422);
    const { editor, save, reload, note, queryClient } = await page({}, refuse);
    onlineManager.setOnline(false);
    const all = [
      editor("title")("Bad"),
      editor("text")("Second"),
      save({ id: "1" }),
      editor("title")(() => "Good"),
    ];
    void Promise.allSettled(all);
    await untilPaused(queryClient, 3);
    const reloaded = reload();
    await goOnline(reloaded);
    expect(note).toMatchObject({ title: "Good", text: "Second" });
    const mutations = reloaded.getMutationCache().getAll();
    expect(mutations.map(({ state }) => state.status)).toEqual(["error", "success", "success"]);
  });

  test.each(["onMutate", "onSuccess", "onError"])(
    "a write's %s may await an edit of its resource",
    async (name) => {
      const { editor, save, note } = await page(
        {},
        ({ body }) => name === "onError" && body.text && refusal(500),
      );
      vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
      const done = save({ text: "Second" }, { [name]: () => editor("title")("New") }).catch(ignore);
      await vi.waitFor(async () => {
        await vi.advanceTimersByTimeAsync(2000);
        expect(note.title).toBe("New");
      });
      await done;
    },
  );
});
