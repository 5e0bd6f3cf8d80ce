// React Native's globals: the `abort-controller` and `whatwg-fetch` packages, and no `DOMException`.
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { installed } from "../../scripts/outside.js";
import { notesApi, one, settle } from "./notes.js";
import { deferred, hookResult, newQueryClient } from "./support.js";

const load = createRequire(join(installed("test/tools/fetch-polyfills"), "package.json"));
const api = await notesApi("PUT");
const server = { note: {} as any, methods: [] as string[], hold: undefined as Promise<void> | undefined };

/** As much of `XMLHttpRequest` as the polyfill uses, answered by `server`. */
class FakeRequest {
  [key: string]: any;
  open(method: string) {
    this.method = method;
  }
  setRequestHeader() {}
  getAllResponseHeaders = () => "content-type: application/json";
  abort() {
    this.onabort();
  }
  async send(body: string | null) {
    server.methods.push(this.method);
    await server.hold;
    if (body) server.note = JSON.parse(body);
    Object.assign(this, { status: 200, responseText: JSON.stringify(server.note) }).onload();
  }
}

beforeAll(() => {
  const { AbortController, AbortSignal } = load("abort-controller");
  const { fetch, Headers, Request, Response } = load("whatwg-fetch");
  const globals = { AbortController, AbortSignal, fetch, Headers, Request, Response };
  for (const [name, value] of Object.entries({
    ...globals,
    XMLHttpRequest: FakeRequest,
    DOMException: undefined,
  }))
    vi.stubGlobal(name, value);
  api.client.configure({ baseUrl: "http://127.0.0.1" });
});
afterAll(() => vi.unstubAllGlobals());

const useHooks = () => ({ edit: api.useEditNote(one, { path: "title" }), save: api.useSave() });

async function page() {
  Object.assign(server, { note: { id: "1", title: "Old" }, hold: undefined });
  const queryClient = newQueryClient();
  await queryClient.fetchQuery(api.getNoteQuery(one));
  server.methods.length = 0;
  return { queryClient, ...hookResult(useHooks, queryClient) };
}

test("an edit is saved, also one that reads again first", async () => {
  expect(new AbortController().signal.throwIfAborted).toBeUndefined();
  const { edit, queryClient } = await page();
  await edit("A");
  await queryClient.invalidateQueries();
  await edit("B");
  expect([server.methods, server.note.title]).toEqual([["PUT", "GET", "PUT"], "B"]);
});

test("signing out rejects edits and writes with an AbortError", async () => {
  const { edit, save, queryClient } = await page();
  const answer = deferred();
  server.hold = answer.promise;
  const out = edit("A");
  await expect.poll(() => server.methods).toEqual(["PUT"]);
  const waiting = [edit("B"), save.mutateAsync({ ...one, body: {} })];
  await settle();
  queryClient.clear();
  answer.resolve();
  const aborted = { reason: { name: "AbortError" } };
  const results = await Promise.allSettled([out, ...waiting, edit("C")]);
  expect(results).toMatchObject([{ status: "fulfilled" }, aborted, aborted, aborted]);
  expect(server.methods).toEqual(["PUT"]);
});
