import { setImmediate } from "node:timers/promises";
import type { QueryClient } from "@tanstack/react-query";
import { expect } from "vitest";
import { generated } from "../support/generated.js";
import {
  answerWith,
  type Call,
  hookResult,
  listOf,
  newQueryClient,
  object,
  ref,
  refusal,
  type Sketch,
  specOf,
} from "./support.js";

const Note = ref("Note");

/** An API of notes whose `save` has the given method and details. */
export async function notesApi(method: string, save: Sketch = {}) {
  const operations = {
    "GET /notes": { id: "listNotes", returns: listOf(Note) },
    "POST /notes": { id: "addNote", takes: Note, returns: Note },
    "GET /notes/{id}": { id: "getNote", returns: Note, query: { pretty: "boolean" } },
    [`${method} /notes/{id}`]: { id: "save", takes: Note, returns: Note, ...save },
    "DELETE /notes/{id}": { id: "deleteNote" },
  };
  const schemas = { Note: object({ id: "string", title: "string", text: "string" }) };
  return (await generated(specOf(operations, schemas))).load("index");
}

export const one = { pathParams: { id: "1" } };

/**
 * A server with one note and its `ETag`, and a cache that has loaded it. `intercept` runs before each later
 * request is carried out, and a Response from it is the answer.
 */
export async function withNote(
  api: any,
  intercept: (call: Call) => unknown = () => {},
  queryClient: QueryClient = newQueryClient(),
) {
  const server = { note: { id: "1", title: "Old", text: "First" } as any, version: 1 };
  const change = (fields: object) =>
    Object.assign(server, { note: { ...server.note, ...fields }, version: server.version + 1 });
  let isLoaded = false;
  const { calls, lines } = answerWith(api.client, async (call) => {
    const early = isLoaded && (await intercept(call));
    if (early instanceof Response) return early;
    if (call.line === "GET /notes") return [server.note];
    const etag = () => `"${server.version}"`;
    if ((call.headers.get("if-match") ?? etag()) !== etag()) return refusal(412);
    if (call.body) change(call.body);
    return Response.json(server.note, { headers: { etag: etag() } });
  });
  const query = api.getNoteQuery(one);
  await Promise.all([queryClient.fetchQuery(query), queryClient.fetchQuery(api.listNotesQuery())]);
  isLoaded = true;
  calls.length = 0;
  const render = (useHook: () => any) => hookResult(useHook, queryClient);
  return {
    server,
    change,
    calls,
    lines,
    queryClient,
    queryKey: query.queryKey,
    render,
    cached: () => queryClient.getQueryData<any>(query.queryKey),
    editor: (path?: string, options?: object) => render(() => api.useEditNote(one, { path, ...options })),
  };
}

/** Waits until so many mutations wait for the network. */
export async function untilPaused(queryClient: QueryClient, count = 1) {
  // A mutation counts as paused from its start, before its callbacks have run.
  await setImmediate();
  const paused = () => queryClient.getMutationCache().findAll({ predicate: ({ state }) => state.isPaused });
  await expect.poll(paused).toHaveLength(count);
}

/**
 * Lets chained timers run, where no event tells that work has stopped. Turns are counted, since one longer timer
 * overtakes the chain on a busy machine.
 */
export async function settle() {
  for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setTimeout(resolve));
}
