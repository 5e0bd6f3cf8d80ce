import { dehydrate, hydrate, onlineManager, QueryClient } from "@tanstack/react-query";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createMutationHook, registerWrites } from "../../src/runtime/react/index.js";
import { generated } from "../support/generated.js";
import { one, settle, untilPaused } from "./notes.js";
import {
  answerWith,
  deferred,
  hookResult,
  listOf,
  newQueryClient,
  object,
  ref,
  refusal,
  specOf,
} from "./support.js";
import { COPIES, persist } from "./tabs.js";

const Note = ref("Note");
const binary = { type: "string", format: "binary" };
const scalars = { at: { type: "string", format: "date-time" }, size: { type: "integer", format: "int64" } };
const spec = specOf(
  {
    "GET /notes/{id}": { id: "getNote", returns: Note },
    "PUT /notes/{id}": { id: "putNote", takes: Note, returns: Note },
    "POST /notes/{id}/publish": { id: "publish" },
    "POST /events": { id: "addEvent", takes: object({ ...scalars, more: {} }) },
    "PUT /file": { id: "putFile", takes: binary, as: "application/octet-stream" },
    "POST /photos": {
      id: "addPhoto",
      takes: object({ photo: binary, title: "string" }),
      as: "multipart/form-data",
    },
  },
  { Note: object({ title: "string", state: "string", log: listOf({ type: "string" }), ...scalars }) },
);
const api = await (await generated(spec, { model: { dates: true, int64: "bigint" } })).load("index");
const HOOKS = [api.usePutNote, api.usePublish, api.useAddEvent, api.usePutFile, api.useAddPhoto];
const AT = "2027-03-01T09:00:00.123456+09:00";

afterEach(() => {
  onlineManager.setOnline(true);
  vi.restoreAllMocks();
});

async function resume(queryClient: QueryClient) {
  const mutations = queryClient.getMutationCache().getAll();
  onlineManager.setOnline(true);
  await queryClient.resumePausedMutations();
  return mutations.map(({ state }) => state.error?.message ?? state.status);
}

/** A page that has loaded a note and gone offline. */
async function offlinePage(copy = COPIES.JSON) {
  const server = { note: { title: "Old", state: "draft", log: ["a"], at: AT } as any, bodies: [] as any[] };
  api.client.configure({
    baseUrl: "http://127.0.0.1",
    async fetch(url: string, init: RequestInit) {
      if (init.method === "GET") return Response.json(server.note);
      // Slow, so that a write which does not wait for it overtakes it.
      if (url.endsWith("publish")) await settle();
      const text = await new Request(url, init).text();
      server.bodies.push(text);
      if (url.endsWith("publish")) server.note = { ...server.note, state: "published" };
      if (url.endsWith("notes/1")) server.note = JSON.parse(text);
      return Response.json(server.note);
    },
  });
  let queryClient = newQueryClient();
  let storage = persist(queryClient, copy);
  await queryClient.fetchQuery(api.getNoteQuery(one));
  onlineManager.setOnline(false);
  const render = (useHook: () => any) => hookResult(useHook, queryClient);
  return {
    server,
    queryClient,
    render,
    edit: (path: string, change: unknown) => render(() => api.useEditNote(one, { path }))(change),
    async reload(hooks = HOOKS) {
      await settle();
      expect(storage.errors).toEqual([]);
      queryClient = newQueryClient();
      registerWrites(queryClient, hooks);
      await storage.restoreInto(queryClient);
      storage = persist(queryClient, copy);
      return queryClient;
    },
  };
}

describe.each(Object.entries(COPIES))("with a persister that stores %s", (kind, copy) => {
  test("dates and 64-bit integers resume exactly, and the app sees them as they were", async () => {
    const { render, reload, server } = await offlinePage(copy);
    const { at } = await api.fetchGetNote(one);
    const variables = { body: { at, size: 2n ** 60n, more: { empty: {} } } };
    const onMutate = vi.fn();
    render(() => api.useAddEvent({ onMutate })).mutate(variables);
    const reloaded = await reload();
    expect(await resume(reloaded)).toEqual(["success"]);
    expect(server.bodies).toEqual([`{"at":"${AT}","size":${2n ** 60n},"more":{"empty":{}}}`]);
    expect(onMutate.mock.calls[0]?.[0]).toEqual(variables);
    expect(reloaded.getMutationCache().getAll()[0]?.state.variables).toEqual(variables);
  });

  test.each([
    ["a file", "usePutFile", new File(["Bytes"], "a.txt"), "body"],
    ["a typed array", "usePutFile", new TextEncoder().encode("Bytes"), "body"],
    ["a Buffer", "usePutFile", Buffer.from("Bytes"), "body"],
    ["a file in a form", "useAddPhoto", { title: "A", photo: new Blob(["Bytes"]) }, "body.photo"],
  ])("%s resumes whole, or fails", async (_name, hook, body, path) => {
    const { render, reload, server } = await offlinePage(copy);
    render(api[hook]).mutate({ body });
    const results = await resume(await reload());
    expect([results, server.bodies]).toEqual(
      kind === "JSON"
        ? [[expect.stringContaining(`the persister did not keep ${path}.`)], []]
        : [["success"], [expect.stringContaining("Bytes")]],
    );
  });

  const cycle: any = { list: [] };
  cycle.list.push(cycle);
  test.each([
    ["FormData", "useAddPhoto", new FormData()],
    ["a stream", "usePutFile", new ReadableStream()],
    ["a function", "useAddEvent", { more: () => {} }],
    ["a cycle", "useAddEvent", { more: cycle }],
    ["an invalid date", "useAddEvent", { at: new Date("") }],
  ])("%s is left out with a warning, and other writes are stored", async (_name, hook, body) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { render, reload, server } = await offlinePage(copy);
    render(api[hook]).mutate({ body });
    render(api.usePutFile).mutate({ body: "Text" });
    expect([await resume(await reload()), server.bodies]).toEqual([["success"], ["Text"]]);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("cannot be stored"));
  });

  test("a PUT edit keeps an earlier write, a colleague's change and untouched dates", async () => {
    const { render, edit, reload, server, queryClient: offline } = await offlinePage(copy);
    render(api.usePublish).mutate(one);
    edit("title", "N");
    await untilPaused(offline, 2);
    edit("title", "New");
    server.note.log = ["theirs"];
    const queryClient = await reload();
    expect(await resume(queryClient)).toEqual(["success", "success"]);
    expect(server.note).toEqual({ title: "New", state: "published", log: ["theirs"], at: AT });
  });

  test("edits and writes keep their order over several reloads", async () => {
    const { render, edit, reload, server } = await offlinePage(copy);
    edit("state", "hidden");
    edit("log", (log: string[]) => [...log, "b"]);
    await reload();
    render(api.usePublish).mutate(one);
    edit("log", (log: string[]) => [...log, "c"]);
    const queryClient = await reload();
    const last = edit("log", (log: string[]) => [...log, "d"]);
    await settle();
    await Promise.all([resume(queryClient), last]);
    expect(server.note).toMatchObject({ state: "published", log: ["a", "b", "c", "d"] });
  });
});

test("an edit that joins right after its mutation starts is stored", async () => {
  const { render, reload, server } = await offlinePage();
  const edit = render(() => api.useEditNote(one, { path: "title" }));
  edit("N");
  queueMicrotask(() => edit("New"));
  await resume(await reload());
  expect(server.note.title).toBe("New");
});

test("edits are all stored when their options are equal but written inline", async () => {
  const { render, reload, server } = await offlinePage();
  for (const title of ["a", "ab", "abc"]) {
    const options = {
      path: "title",
      write: { headers: { "X-Source": "form" } },
      invalidates: [api.getNoteQuery],
    };
    render(() => api.useEditNote(one, options))(title);
    await settle();
  }
  await resume(await reload());
  expect(server.note.title).toBe("abc");
});

test("an edit that joins while its mutation reads is stored when that pauses to retry", async () => {
  const { edit, reload, server, queryClient } = await offlinePage();
  const { fetch } = api.client.config;
  const read = deferred<Response>();
  const heldFetch = vi.fn(() => read.promise);
  api.client.configure({ fetch: heldFetch });
  queryClient.setDefaultOptions({ mutations: { retry: 1, retryDelay: 0 } });
  await queryClient.invalidateQueries();
  onlineManager.setOnline(true);
  edit("title", "N");
  await expect.poll(() => heldFetch).toHaveBeenCalled();
  edit("title", "New");
  onlineManager.setOnline(false);
  read.resolve(refusal(503));
  await expect.poll(() => queryClient.getMutationCache().getAll()[0]?.state.isPaused).toBe(true);
  api.client.configure({ fetch });
  await resume(await reload());
  expect(server.note.title).toBe("New");
});

test("edits are all stored when their hooks have different options", async () => {
  const { render, reload, server } = await offlinePage();
  for (const [title, invalidates] of [
    ["a", []],
    ["ab", false],
    ["abc", []],
  ])
    render(() => api.useEditNote(one, { path: "title", invalidates }))(title);
  expect([await resume(await reload()), server.note.title]).toEqual([Array(3).fill("success"), "abc"]);
});

test("an updater in conflict does not take the edits beside it along", async () => {
  const { edit, reload, server } = await offlinePage();
  edit("log", (log: string[]) => [...log, "mine"]);
  edit("title", "New");
  server.note.log = ["theirs"];
  expect(await resume(await reload())).toEqual([expect.stringContaining("log has changed")]);
  expect(server.note).toMatchObject({ title: "New", log: ["theirs"] });
});

test("an edit in a later format fails", async () => {
  const { edit, server, queryClient } = await offlinePage();
  edit("title", "New");
  await untilPaused(queryClient);
  const stored = COPIES.JSON(dehydrate(queryClient));
  stored.mutations[0].state.openapiSuspense.edit.version++;
  const reloaded = newQueryClient();
  registerWrites(reloaded, HOOKS);
  hydrate(reloaded, stored);
  expect([await resume(reloaded), server.bodies]).toEqual([[expect.stringContaining("newer release")], []]);
});

test("stored edits stay on screen while those ahead of them are saved", async () => {
  const { render, edit, reload } = await offlinePage();
  edit("title", "New");
  render(api.usePublish).mutate(one);
  edit("log", (log: string[]) => [...log, "b"]);
  const queryClient = await reload();
  const shown = new Set<string>();
  const { queryKey } = api.getNoteQuery(one);
  queryClient
    .getMutationCache()
    .subscribe(() => shown.add(queryClient.getQueryData<any>(queryKey).log.join()));
  await resume(queryClient);
  expect([...shown]).toEqual(["a,b"]);
});

test("an edit resumes where only mutations were stored", async () => {
  const { edit, server, queryClient } = await offlinePage();
  edit("log", (log: string[]) => [...log, "b"]);
  await untilPaused(queryClient);
  const reloaded = newQueryClient();
  registerWrites(reloaded, HOOKS);
  hydrate(reloaded, COPIES.JSON(dehydrate(queryClient, { shouldDehydrateQuery: () => false })));
  expect(reloaded.getQueryData(api.getNoteQuery(one).queryKey)).toBeUndefined();
  expect(await resume(reloaded)).toEqual(["success"]);
  expect(server.note).toMatchObject({ title: "Old", log: ["a", "b"] });
});

test("a resumed edit that waits for another write is not sent after clear()", async () => {
  const { render, edit, reload, server } = await offlinePage();
  render(api.usePublish).mutate(one);
  edit("title", "New");
  const queryClient = await reload();
  const { lines } = answerWith(api.client, () => {
    queryClient.clear();
    return server.note;
  });
  await resume(queryClient);
  expect(lines()).toEqual(["POST /notes/1/publish"]);
});

test("an updater whose value has changed since fails, and its query is refreshed", async () => {
  const { edit, reload, server } = await offlinePage();
  edit("log", (log: string[]) => [...log, "mine"]);
  server.note.log = ["a", "theirs"];
  const queryClient = await reload();
  expect([await resume(queryClient), server.bodies]).toEqual([
    [expect.stringContaining("log has changed")],
    [],
  ]);
  expect(queryClient.getQueryState(api.getNoteQuery(one).queryKey)?.isInvalidated).toBe(true);
});

test.each(["clear", "removeQueries", "resetQueries"] as const)(
  "a resumed edit is not sent after %s() during its read",
  async (signOut) => {
    const { edit, reload, server } = await offlinePage();
    edit("title", "New");
    const queryClient = await reload();
    const { lines } = answerWith(api.client, () => {
      void queryClient[signOut]();
      return server.note;
    });
    expect([await resume(queryClient), lines()]).toEqual([
      [expect.stringContaining("was not sent")],
      ["GET /notes/1"],
    ]);
  },
);

test("an edit whose hook is not loaded fails, and says what to do", async () => {
  const { edit, reload, server } = await offlinePage();
  edit("title", "New");
  const withNoEditHook = createMutationHook(Object.assign(() => {}, api.fetchPutNote));
  const results = await resume(await reload([withNoEditHook]));
  expect([results, server.bodies]).toEqual([[expect.stringContaining("register its edit hook")], []]);
});

test("an edit hook may be registered", async () => {
  const { edit, reload, server } = await offlinePage();
  edit("title", "New");
  await resume(await reload([api.useEditNote, api.usePutNote]));
  expect(server.note.title).toBe("New");
});

test("where the app's own filter stores a cycle, JSON still works and the write fails", async () => {
  const { calls } = answerWith(api.client, () => null);
  const more: any = {};
  more.self = more;
  const queryClient = new QueryClient();
  onlineManager.setOnline(false);
  hookResult(api.useAddEvent, queryClient).mutate({ body: { more } });
  await untilPaused(queryClient);
  const reloaded = newQueryClient();
  registerWrites(reloaded, HOOKS);
  hydrate(reloaded, COPIES.JSON(dehydrate(queryClient, { shouldDehydrateMutation: () => true })));
  expect([await resume(reloaded), calls]).toEqual([[expect.stringContaining("body.more.self")], []]);
});

test.each<[string, string, unknown, string | RegExp, object?]>([
  ["JSON", "addEvent", { at: AT, more: {} }, "success"],
  ["text", "putFile", "Text", "success"],
  ["a file that was cloned", "putFile", new Blob(["Bytes"]), "success"],
  ["a form with no file", "addPhoto", { title: "A" }, "success"],
  ["a lost file", "putFile", {}, /did not keep/],
  ["a lost file with fields of its own", "putFile", { path: "a.txt" }, /did not keep/],
  ["lost FormData", "addPhoto", {}, /did not keep/],
  ["a lost file in a form", "addPhoto", { title: "A", photo: {} }, /did not keep/],
  ["lost bytes in a form", "addPhoto", { photo: [COPIES.JSON(new Uint8Array([1, 2]))] }, /did not keep/],
  ["a lost Buffer in a form", "addPhoto", { photo: COPIES.JSON(Buffer.from("a")) }, /did not keep/],
  ["a later format", "addEvent", {}, /newer release/, { openapiSuspense: { version: 2 } }],
])("a write that another release stored, with %s", async (_name, id, body, result, more) => {
  const { calls } = answerWith(api.client, () => null);
  const queryClient = newQueryClient();
  registerWrites(queryClient, HOOKS);
  const state = { status: "pending", isPaused: true, failureCount: 0, variables: { body }, ...more };
  hydrate(queryClient, { mutations: [{ mutationKey: [api.fetchPutFile.api.name, id], state }] } as any);
  expect(await resume(queryClient)).toEqual([expect.stringMatching(result)]);
  expect(calls).toHaveLength(result === "success" ? 1 : 0);
});
