import { dehydrate, hydrate, MutationCache, onlineManager, QueryClient } from "@tanstack/react-query";
import { afterEach, expect, test, vi } from "vitest";
import { createMutationHook, registerWrites } from "../../src/runtime/react/index.js";
import { nextMillisecond } from "../support/clock.js";
import { notesApi, one, settle, untilPaused, withNote } from "./notes.js";
import { accepted, deferred, newQueryClient, object, refusal } from "./support.js";

const patch = await notesApi("PATCH");
const put = await notesApi("PUT");
const declared = await notesApi("PUT", {
  parameters: [{ name: "If-Match", in: "header", schema: { type: "string" } }],
});
const ifMatch = { write: (_note: unknown, { etag }: any) => ({ headers: { "If-Match": etag } }) };
const retrying = () => new QueryClient({ defaultOptions: { mutations: { retry: 2, retryDelay: 0 } } });

afterEach(() => {
  onlineManager.setOnline(true);
  vi.restoreAllMocks();
});

test.each([
  ["a value at a path", "title", "New"],
  ["the whole value", undefined, { id: "1", title: "New", text: "First" }],
  ["an updater", undefined, (note: object) => ({ ...note, title: "New" })],
])("%s that `setQueryData` has shown already is still sent", async (_name, path, change) => {
  const { editor, queryClient, queryKey, server } = await withNote(patch);
  queryClient.setQueryData(queryKey, { ...server.note, title: "New" });
  await editor(path)(change);
  expect(server.note.title).toBe("New");
});

test("a server render from before a saved edit does not hide it", async () => {
  const { editor, queryClient, queryKey, server, cached } = await withNote(patch);
  const page = newQueryClient();
  await nextMillisecond();
  page.setQueryData(queryKey, server.note);
  await editor("title")("New");
  hydrate(queryClient, dehydrate(page));
  expect(cached().title).toBe("New");
});

test("a PUT does not undo a write that was told to leave the cache alone", async () => {
  const { editor, render, server } = await withNote(put);
  const save = render(() => put.useSave({ invalidates: false }));
  await save.mutateAsync({ ...one, body: { ...server.note, text: "Second" } });
  await editor("title")("New");
  expect(server.note).toMatchObject({ title: "New", text: "Second" });
});

test.each([
  ["goes out after it", false, undefined],
  ["rejects if the user signs out meanwhile", true, "AbortError"],
])("a write that starts while an edit's PUT is out %s", async (_name, signsOut, failure) => {
  const slow = deferred();
  const { editor, render, server, queryClient, lines } = await withNote(
    put,
    ({ body }) => body?.title && slow.promise,
  );
  const edited = editor("title")("New");
  await expect.poll(lines).toContain("PUT /notes/1");
  const saved = render(put.useSave).mutateAsync({ ...one, body: { text: "Second" } });
  await settle();
  if (signsOut) queryClient.removeQueries();
  slow.resolve();
  const [error] = await Promise.all([saved.catch((each: Error) => each), edited]);
  expect([error.name, server.note]).toEqual([
    failure,
    { id: "1", title: "New", text: signsOut ? "First" : "Second" },
  ]);
});

test("a form's outdated copy of a field that the write lacks does not stop its edit", async () => {
  const titleOnly = await notesApi("PATCH", { takes: object({ title: "string" }) });
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { editor, change, server } = await withNote(titleOnly);
  const [edit, form] = [editor(), server.note];
  change({ text: "Computed" });
  await edit({ ...form, title: "A" });
  await edit({ ...form, title: "B" });
  expect(server.note).toMatchObject({ title: "B", text: "Computed" });
});

test("a PUT does not undo the last edit where reads lag behind", async () => {
  const old = { id: "1", title: "Old", text: "First" };
  const { editor, calls } = await withNote(put, ({ body }) =>
    body ? new Response(null, { status: 202 }) : Response.json(old),
  );
  await Promise.all([editor("title")("New"), editor("text", { invalidates: [] })("Second")]);
  expect(calls.findLast(({ body }) => body)?.body).toEqual({ id: "1", title: "New", text: "Second" });
});

test("a PUT does not bring back what this tab deleted", async () => {
  const answer = deferred();
  const { editor, render, lines } = await withNote(put, ({ line }) =>
    line.startsWith("GET") ? refusal(404) : answer.promise,
  );
  render(put.useDeleteNote).mutate(one);
  await expect.poll(lines).toContain("DELETE /notes/1");
  const saved = editor("title")("New");
  answer.resolve();
  await expect(saved).rejects.toMatchObject({ status: 404 });
  expect(lines()).not.toContain("PUT /notes/1");
});

test("each write has the ETag of the last, with no read between them", async () => {
  const { editor, calls } = await withNote(put);
  const edit = editor("title", ifMatch);
  for (const title of ["a", "ab"]) await edit(title);
  expect(calls.map(({ headers }) => headers.get("if-match"))).toEqual(['"1"', '"2"']);
});

test("a conflict rejects the edits behind it too, and is not retried", async () => {
  const answer = deferred();
  const { editor, change, server, lines } = await withNote(put, () => answer.promise, retrying());
  const edit = editor("title", ifMatch);
  change({ title: "Theirs" });
  const first = edit("a");
  await expect.poll(lines).toContain("PUT /notes/1");
  const results = Promise.allSettled([first, edit("ab")]);
  answer.resolve();
  expect(await results).toMatchObject([{ reason: { status: 412 } }, { reason: { status: 412 } }]);
  expect(server.note.title).toBe("Theirs");
});

test("a condition that cannot be had rejects, and says why", async () => {
  const { editor, queryClient, queryKey, server, lines } = await withNote(put, () =>
    Response.json(server.note),
  );
  await queryClient.refetchQueries({ queryKey });
  await expect(editor("title", ifMatch)("New")).rejects.toThrow("Access-Control-Expose-Headers");
  expect(lines()).not.toContain("PUT /notes/1");
});

test("a declared If-Match keeps a colleague's change, and rejects only an edit of the same field", async () => {
  const { editor, change, server } = await withNote(declared, undefined, retrying());
  change({ text: "Theirs" });
  await editor("title")("Mine");
  change({ title: "Theirs" });
  await expect(editor("title")("Mine again")).rejects.toMatchObject({ status: 412 });
  expect(server.note).toEqual({ id: "1", title: "Theirs", text: "Theirs" });
});

test("dates are compared by their time, and they and big integers stay what they are", async () => {
  const { editor, queryClient, queryKey, cached, calls } = await withNote(
    patch,
    ({ body }) => body && accepted(),
  );
  const note = { title: "Old", text: new Date(0), id: 1n };
  queryClient.setQueryData(queryKey, note);
  await editor()({ ...note, title: "New", text: new Date(0) });
  expect([calls[0]?.body, cached()]).toEqual([{ title: "New" }, { ...note, title: "New" }]);
});

test("a callback that throws does not make a saved edit reject", async () => {
  const mutationCache = new MutationCache({ onSuccess: () => Promise.reject(new Error("No toast")) });
  const { editor, cached } = await withNote(patch, undefined, new QueryClient({ mutationCache }));
  await editor("title")("New");
  expect(cached().title).toBe("New");
});

test.each([
  ["function", () => JSON.parse("")],
  ["predicate", [{ predicate: () => JSON.parse("") }]],
])("an `invalidates` %s that throws is reported, and the write stands", async (_name, invalidates) => {
  const report = vi.spyOn(console, "error").mockImplementation(() => {});
  const { render, queryClient, lines } = await withNote(patch, undefined, retrying());
  queryClient.setQueryData(["mine"], 1);
  await render(() => patch.useAddNote({ invalidates })).mutateAsync({ body: { title: "New" } });
  expect(lines()).toEqual(["POST /notes"]);
  expect(queryClient.getQueryState(patch.listNotesQuery().queryKey)?.isInvalidated).toBe(true);
  expect(report).toHaveBeenCalledWith(expect.stringContaining("addNote"), expect.any(SyntaxError));
});

test("a write whose answer cannot be read still makes its lists stale", async () => {
  const broken = () => new Response("{", { headers: { "content-type": "application/json" } });
  const { render, queryClient } = await withNote(patch, broken);
  await expect(render(patch.useAddNote).mutateAsync({ body: {} })).rejects.toMatchObject({ status: 200 });
  expect(queryClient.getQueryState(patch.listNotesQuery().queryKey)?.isInvalidated).toBe(true);
});

test("writes and edits that were paused offline resume after a reload", async () => {
  const { editor, render, queryClient, calls } = await withNote(patch);
  onlineManager.setOnline(false);
  render(patch.useAddNote).mutate({ body: { text: "Added" } });
  editor("title")("A");
  await untilPaused(queryClient, 2);
  editor("text")("B");
  const stored = JSON.stringify(dehydrate(queryClient));

  const reloaded = newQueryClient();
  registerWrites(reloaded, [patch.useAddNote, patch.useSave]);
  hydrate(reloaded, JSON.parse(stored));
  onlineManager.setOnline(true);
  await reloaded.resumePausedMutations();
  expect(calls.map(({ body }) => body)).toEqual([{ text: "Added" }, { title: "A", text: "B" }]);
  expect(reloaded.getQueryState(patch.listNotesQuery().queryKey)?.isInvalidated).toBe(true);
});

test("clearing only the mutation cache rejects offline edits, and later ones are saved", async () => {
  const { editor, queryClient, cached, server } = await withNote(patch);
  const edit = editor("title");
  onlineManager.setOnline(false);
  const discarded = edit("A");
  await untilPaused(queryClient);
  queryClient.getMutationCache().clear();
  expect(cached().title).toBe("Old");
  await expect(discarded).rejects.toMatchObject({ name: "AbortError" });
  onlineManager.setOnline(true);
  await edit("B");
  expect(server.note.title).toBe("B");
});

test("a write waits for every PUT that it would race", async () => {
  const two = { pathParams: { id: "2" } };
  const [first, second] = [deferred(), deferred()];
  const held: Record<string, unknown> = { "PUT /notes/1": first.promise, "PUT /notes/2": second.promise };
  const { editor, render, queryClient, lines } = await withNote(put, ({ line }) => held[line]);
  await queryClient.fetchQuery(put.getNoteQuery(two));
  const edits = [editor("title")("A"), render(() => put.useEditNote(two, { path: "title" }))("B")];
  await expect.poll(lines).toEqual(expect.arrayContaining(Object.keys(held)));
  const useAddToAll = createMutationHook(put.fetchAddNote, { invalidates: ["/notes/*"] });
  const added = render(useAddToAll).mutateAsync({ body: {} });
  first.resolve();
  await edits[0];
  await settle();
  expect(lines()).not.toContain("POST /notes");
  second.resolve();
  await Promise.all([added, ...edits]);
});

test("an object with its own JSON form is edited as one value", async () => {
  class Money {
    cents: number;
    constructor(cents: number) {
      this.cents = cents;
    }
    toJSON() {
      return `${this.cents} cents`;
    }
  }
  const { editor, server } = await withNote(patch);
  const edit = editor("text");
  await Promise.all([edit(new Money(1)), edit(new Money(2))]);
  expect(server.note.text).toBe("2 cents");
});
