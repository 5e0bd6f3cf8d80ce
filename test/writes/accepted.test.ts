// What a server accepted is not undone by a PUT that builds on a read that lags, or on an answer that is light.
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, deferred, hookResult, listOf, newQueryClient, object, ref, specOf } from "./support.js";

const File = ref("File");
const operations = {
  "GET /file": { id: "getFile", returns: File, query: { pretty: "boolean" } },
  "PUT /file": { id: "save", takes: File, returns: File },
  "POST /file/reset": { id: "reset" },
};

const schema = object({
  title: "string",
  text: { type: ["string", "null"] },
  cells: listOf(object({ source: "string" })),
  url: { type: "string", readOnly: true },
});
const api = await (await generated(specOf(operations, { File: schema }))).load("index");

const FIRST = { title: "Old", text: "First", cells: [{ source: "a" }] };
const noContent = () => new Response(null, { status: 204 });

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => vi.useRealTimers());

/** Lets the clock run until a write has settled, and gives "saved" or the name of its error. */
async function outcome(write: Promise<unknown>): Promise<string> {
  let result: string | undefined;
  write.then(
    () => (result = "saved"),
    (error) => (result = error.name),
  );
  while (!result) await vi.advanceTimersByTimeAsync(10);
  return result;
}

/** Reads give `server.copy` while that is set, and each has another signed URL. */
async function editing(answerOf: (file: any) => unknown = noContent) {
  const server = {
    file: FIRST as any,
    copy: undefined as any,
    headers: {},
    ignoresTitle: false,
    nextReadWaits: undefined as unknown,
  };
  const { calls } = answerWith(api.client, async ({ line, body }) => {
    if (line.startsWith("GET")) {
      const { copy, file, headers, nextReadWaits } = server;
      server.nextReadWaits = undefined;
      await nextReadWaits;
      return Response.json({ ...(copy ?? file), url: `/${calls.length}` }, { headers });
    }
    server.file = body ? { ...body, ...(server.ignoresTitle && { title: "Old" }) } : FIRST;
    return body ? answerOf({ ...server.file, url: `/${calls.length}` }) : noContent();
  });
  const queryClient = newQueryClient();
  const pretty = { queryParams: { pretty: true } };
  for (const variables of [{}, pretty]) await queryClient.fetchQuery(api.getFileQuery(variables));
  const render = (useHook: () => any) => hookResult(useHook, queryClient);
  const startEdit = (path: string, change: unknown, variables = {}) =>
    render(() => api.useEditFile(variables, { path }))(change);
  return {
    server,
    startEdit,
    pretty,
    queryClient,
    refetch: () => queryClient.refetchQueries(),
    edit: (...args: Parameters<typeof startEdit>) => outcome(startEdit(...args)),
    save: (changes: object) => outcome(render(api.useSave).mutateAsync({ body: { ...FIRST, ...changes } })),
    reset: () => outcome(render(api.useReset).mutateAsync()),
  };
}

describe.each([
  ["204", noContent],
  ["the resource", (file: unknown) => file],
])("where a PUT answers with %s", (_name, answerOf) => {
  test.each(["an edit", "a plain write"])("%s outlasts reads that lag", async (kind) => {
    const { server, edit, save, refetch } = await editing(answerOf);
    server.copy = FIRST;
    await (kind === "an edit" ? edit("title", "New") : save({ title: "New" }));
    await refetch();
    await edit("text", "Second");
    await edit("cells", []);
    expect(server.file).toEqual({ title: "New", text: "Second", cells: [] });
  });

  test("the last of several values counts, whichever the read shows", async () => {
    const { server, edit, refetch } = await editing(answerOf);
    server.copy = FIRST;
    for (const title of ["A", "B", "Old"]) await edit("title", title);
    await refetch();
    server.copy = { ...FIRST, title: "A" };
    await refetch();
    await edit("text", "Second");
    expect(server.file).toMatchObject({ title: "Old", text: "Second" });
  });

  test("an edit through another query of the resource keeps it too", async () => {
    const { server, edit, pretty } = await editing(answerOf);
    server.copy = FIRST;
    await edit("title", "New");
    await edit("text", "Second", pretty);
    expect(server.file).toMatchObject({ title: "New", text: "Second" });
  });

  test("a slow read that lags is no base, although a refetch has overtaken it", async () => {
    const { server, edit, startEdit, refetch, queryClient } = await editing(answerOf);
    server.copy = FIRST;
    await edit("title", "New");
    await refetch();
    const slow = deferred();
    server.nextReadWaits = slow.promise;
    // The clock stands meanwhile. Left running, it could pass the minute for which a read may lag.
    const saved = startEdit("text", "Second");
    await vi.waitUntil(() => !server.nextReadWaits);
    server.copy = undefined;
    // `refetchQueries` would skip a query whose only observer is the open edit's.
    await queryClient.fetchQuery({ ...api.getFileQuery(), staleTime: 0 });
    slow.resolve();
    expect(await outcome(saved)).toBe("saved");
    expect(server.file).toMatchObject({ title: "New", text: "Second" });
  });

  test("a cache's old copy is no base, even after a read has shown the write", async () => {
    const { server, edit, refetch } = await editing(answerOf);
    await edit("title", "New");
    await refetch();
    await vi.advanceTimersByTimeAsync(100_000);
    Object.assign(server, { copy: FIRST, headers: { age: "120" } });
    await refetch();
    await edit("text", "Second");
    expect(server.file).toMatchObject({ title: "New", text: "Second" });
  });

  test.each(["a read has shown the edit", "a minute has passed", "an action of this tab did it"])(
    "an old value that is put back stays, if %s",
    async (reason) => {
      const { server, edit, refetch, reset } = await editing(answerOf);
      await edit("title", "New");
      if (reason.includes("read")) await refetch();
      if (reason.includes("minute")) await vi.advanceTimersByTimeAsync(60_000);
      if (reason.includes("action")) await reset();
      else server.file = FIRST;
      await refetch();
      await edit("text", "Second");
      expect(server.file).toMatchObject({ title: "Old", text: "Second" });
    },
  );

  test("an edit that the server ignores rejects each time", async () => {
    const { server, edit } = await editing(answerOf);
    server.ignoresTitle = true;
    for (const title of ["New", "New", "Newer"]) expect(await edit("title", title)).toBe("NotSavedError");
    expect(await edit("text", "Second")).toBe("saved");
  });
});

describe.each([
  ["null for a field", (file: any) => ({ ...file, text: null })],
  ["no such field", (file: any) => ({ ...file, text: undefined })],
  ["an empty list", (file: any) => ({ ...file, cells: [] })],
  ["blank items in a list", (file: any) => ({ ...file, cells: [{ source: "" }] })],
])("an answer with %s", (_name, answerOf) => {
  test.each(["an edit", "a plain write"])(
    "to %s is not cached, and the next PUT erases nothing",
    async (kind) => {
      const { server, edit, save, queryClient } = await editing(answerOf);
      expect(await (kind === "an edit" ? edit("title", "New") : save({ title: "New" }))).toBe("saved");
      expect(queryClient.getQueryData(api.getFileQuery().queryKey)).toMatchObject({
        text: "First",
        cells: FIRST.cells,
      });
      await edit("title", "Newer");
      expect(server.file).toEqual({ ...FIRST, title: "Newer" });
    },
  );
});

test.each([null, undefined])(
  "a field that a plain write fills and its answer gives as %s is not erased",
  async (text) => {
    const { server, edit, save, refetch } = await editing((file) => ({ ...file, text }));
    server.file = { ...FIRST, text: undefined };
    await refetch();
    await save({ text: "Filled" });
    await edit("title", "New");
    expect(server.file).toMatchObject({ title: "New", text: "Filled" });
  },
);
