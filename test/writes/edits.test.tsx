// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: a test makes its components once
import { QueryClient, useSuspenseQuery } from "@tanstack/react-query";
import { act, cleanup, fireEvent, screen, waitFor } from "@testing-library/react";
import { memo } from "react";
import { afterEach, expect, test, vi } from "vitest";
import { setSuspenseListener } from "../../src/runtime/react/index.js";
import { generated } from "../support/generated.js";
import {
  accepted,
  answerWith,
  type Call,
  deferred,
  listOf,
  mount,
  object,
  ref,
  refusal,
  type Sketch,
  specOf,
} from "./support.js";

const Pet = ref("Pet");
const readOnly = { type: "integer", readOnly: true };
const schemas = {
  Pet: object(
    { id: readOnly, name: "string", "a/b": "string", owner: ref("Owner"), tags: listOf(ref("Owner")) },
    ["name"],
  ),
  Owner: object({ id: readOnly, name: "string", city: "string" }),
};
const WRITES: Record<string, [string, Sketch]> = {
  merge: ["PATCH", { takes: Pet, returns: Pet, as: "application/merge-patch+json" }],
  json: ["PATCH", { takes: listOf({}), as: "application/json-patch+json" }],
  partial: ["PATCH", { takes: Pet }],
  whole: ["PUT", { takes: Pet }],
};
const apis: Record<string, any> = {};
for (const [name, [method, sketch]] of Object.entries(WRITES)) {
  const operations = {
    "GET /pets": { id: "listPets", returns: object({ items: listOf(Pet) }) },
    "GET /pets/{petId}": { id: "getPet", returns: Pet },
    [`${method} /pets/{id}`]: sketch,
  };
  apis[name] = await (await generated(specOf(operations, schemas))).load("index");
}
afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const REX = {
  id: 1,
  name: "Rex",
  "a/b": "x",
  owner: { id: 7, name: "Shelter", city: "Bergen" },
  tags: [{ id: 2, name: "good" }],
};
const variables = { pathParams: { petId: "1" } };

async function editing(format: string, onWrite: (call: Call) => unknown = accepted, options?: object) {
  const api = apis[format];
  const server = answerWith(api.client, (call) =>
    call.body ? onWrite(call) : call.line === "GET /pets" ? { items: [REX] } : REX,
  );
  const edits = new Set<any>();
  function Editor() {
    edits.add(api.useEditPet({ pathParams: { petId: "1" } }, { ...options }));
    const editName = api.useEditPet(variables, { path: "name" });
    const { name } = api.useSuspenseGetPet(variables).data;
    return <input value={name} onChange={(event) => editName(event.target.value)} />;
  }
  const Card = () => <p>card {api.useSuspenseGetPet(variables).data.name}</p>;
  const Row = () => <p>row {api.useSuspenseListPets().data.items[0].name}</p>;
  const view = mount(
    <>
      <Editor />
      <Card />
      <Row />
    </>,
  );
  await screen.findByText("row Rex");
  const edit = [...edits].at(-1);
  edits.clear();
  server.calls.length = 0;
  return {
    ...view,
    ...server,
    edit,
    edits,
    bodies: () => server.calls.flatMap(({ body }) => (body ? [body] : [])),
  };
}

const owner = { name: "Shelter", city: "Oslo" };
test.each([
  ["merge", { "a/b": null, owner: { city: "Oslo" } }],
  [
    "json",
    [
      { op: "remove", path: "/a~1b" },
      { op: "replace", path: "/owner/city", value: "Oslo" },
    ],
  ],
  ["partial", { name: "Rex", "a/b": null, owner }],
  ["whole", { name: "Rex", owner, tags: [{ name: "good" }] }],
])("the %s body", async (format, body) => {
  const { edit, calls } = await editing(format);
  await act(() => edit((pet: any) => ({ ...pet, "a/b": undefined, owner: { ...pet.owner, city: "Oslo" } })));
  expect([calls[0]?.url.pathname, calls[0]?.body]).toEqual(["/pets/1", body]);
});

test("a path edits one value, and the write gets its own parameters", async () => {
  const write = (saved: any) => ({ headers: { "If-Match": saved.name } });
  const { edit, calls } = await editing("merge", undefined, { path: "owner.city", write });
  await act(() => edit((city: string) => `${city}!`));
  expect([calls[0]?.body, calls[0]?.headers.get("if-match")]).toEqual([
    { owner: { city: "Bergen!" } },
    "Rex",
  ]);
});

test("nothing is sent when nothing changed", async () => {
  const { edit, calls } = await editing("whole");
  await act(() => edit(structuredClone(REX)));
  await act(() => Promise.all([edit({ ...REX, name: "Max" }), edit(REX)]));
  expect(calls).toEqual([]);
});

test("an edit of which nothing can be sent rejects, and one of which part can warns", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { edit, calls, bodies } = await editing("merge");
  await act(() => expect(edit({ ...REX, id: 5 })).rejects.toThrow("cannot change id. Use usePatchPetsById."));
  expect(calls).toEqual([]);
  await act(() => edit({ ...REX, id: 5, name: "Max" }));
  expect(bodies()).toEqual([{ name: "Max" }]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("cannot change id"));
});

test("typing shows at once everywhere, and is sent in order and coalesced", async () => {
  const first = deferred();
  const { bodies, lines, edit, edits } = await editing("merge", async ({ body }) => {
    await first.promise;
    return { ...REX, ...body };
  });
  const input = screen.getByRole<HTMLInputElement>("textbox");
  for (const value of ["M", "Ma", "Max"]) {
    fireEvent.change(input, { target: { value } });
    expect(input.value).toBe(value);
    await screen.findByText(`card ${value}`);
    await screen.findByText(`row ${value}`);
  }
  first.resolve();
  await waitFor(() => expect(lines()).toEqual(["PATCH /pets/1", "PATCH /pets/1", "GET /pets"]));
  expect(bodies()).toEqual([{ name: "M" }, { name: "Max" }]);
  expect([...edits]).toEqual([edit]);
});

test.each<[string, (api: any) => string]>([
  ["a suspense hook", (api) => api.useSuspenseGetPet(variables).data.name],
  ["a plain hook", (api) => api.useGetPet(variables).data.name],
  ["TanStack's own hook", (api) => useSuspenseQuery<any>(api.getPetQuery(variables)).data.name],
  ["a list", (api) => api.useSuspenseListPets().data.items[0].name],
])("a memoised field that reads through %s has an edit within the same event", async (_name, useName) => {
  const api = apis.merge;
  answerWith(api.client, ({ line, body }) => (line === "GET /pets" ? { items: [REX] } : { ...REX, ...body }));
  const Field = memo(({ edit }: any) => (
    <input value={useName(api)} onChange={(event) => edit(event.target.value)} />
  ));
  const Editor = () => <Field edit={api.useEditPet(variables, { path: "name" })} />;
  const { queryClient } = mount(<Editor />);
  const input = await screen.findByDisplayValue<HTMLInputElement>("Rex");
  // The field shows before its reader subscribes.
  await waitFor(() => expect(queryClient.getQueryCache().findAll({ type: "inactive" })).toEqual([]));
  fireEvent.change(input, { target: { value: "aRex" } });
  expect(input.value).toBe("aRex");
  await waitFor(() => expect(queryClient.isMutating()).toBe(0));
});

test("a refused edit rolls back in the item and in the list, and rejects", async () => {
  const answer = deferred<Response>();
  const { edit, queryClient } = await editing("merge", () => answer.promise);
  const saved = act(() => [edit({ ...REX, name: "Bad" }).catch((error: unknown) => error)]);
  await screen.findByText("row Bad");
  // With no refetch to hide a missing rollback.
  vi.spyOn(queryClient, "invalidateQueries").mockResolvedValue();
  answer.resolve(refusal(422));
  await screen.findByText("row Rex");
  await screen.findByText("card Rex");
  expect(await (await saved)[0]).toMatchObject({ status: 422 });
});

test("edits that share a request fail together when the server is down", async () => {
  const { edit, bodies } = await editing("merge", () => refusal(503));
  const results = await act(() => Promise.allSettled(["A", "B"].map((name) => edit({ ...REX, name }))));
  expect([results.map(({ status }) => status), bodies()]).toEqual([
    ["rejected", "rejected"],
    [{ name: "B" }],
  ]);
});

test.each([202, 204])("with no resource in the answer, a %i, it is refetched once", async (status) => {
  const { edit } = await editing("partial");
  const { lines } = answerWith(apis.partial.client, ({ body, line }) =>
    body ? new Response(null, { status }) : line === "GET /pets" ? { items: [REX] } : { ...REX, name: "Max" },
  );
  await act(() => edit({ ...REX, name: "Max" }));
  await waitFor(() => expect(lines().sort()).toEqual(["GET /pets", "GET /pets/1", "PATCH /pets/1"]));
});

test("an edit that the server ignores rolls back in the item and in the list", async () => {
  const answer = deferred<object>();
  const { edit, queryClient } = await editing("merge", () => answer.promise);
  const saved = act(() => [edit({ ...REX, name: "Max" }).catch((error: unknown) => error)]);
  await screen.findByText("row Max");
  vi.spyOn(queryClient, "invalidateQueries").mockResolvedValue();
  answer.resolve(REX);
  await screen.findByText("row Rex");
  await screen.findByText("card Rex");
  expect(await (await saved)[0]).toMatchObject({ fields: ["name"] });
});

test("an updater that forgets to return is an error, and loses nothing", async () => {
  const { edit, calls } = await editing("whole");
  await act(() => expect(edit(() => {})).rejects.toThrow("must give the new value"));
  expect(calls).toEqual([]);
  screen.getByText("card Rex");
});

test("it suspends, is tracked, and edits nothing from a skeleton", async () => {
  const api = apis.merge;
  const loaded = deferred<object>();
  const { lines } = answerWith(api.client, () => loaded.promise);
  const listener = vi.fn();
  setSuspenseListener(listener);
  let edit: any;
  function Editor() {
    edit = api.useEditPet(variables);
    return <p>editor</p>;
  }
  mount(
    <api.GetPetBoundary skeleton="view">
      <Editor />
    </api.GetPetBoundary>,
  );
  await waitFor(() => expect(edit).toBeDefined());
  edit({ name: "Max" });

  expect(listener).toHaveBeenCalledWith(
    expect.objectContaining({ operation: "getPet", boundaryIds: ["GetPetBoundary"] }),
  );
  loaded.resolve(REX);
  await waitFor(() => expect(document.querySelector("[data-skeleton]")).toBeNull());
  expect(lines()).toEqual(["GET /pets/1"]);
});

test("it leaves refetching on focus to the reader's `staleTime`", async () => {
  const api = apis.merge;
  const { calls } = answerWith(api.client, () => REX);
  function Editor() {
    api.useEditPet(variables);
    return <p>{api.useSuspenseGetPet(variables, { staleTime: 60_000 }).data.name}</p>;
  }
  const queryClient = new QueryClient();
  queryClient.setQueryData(api.getPetQuery(variables).queryKey, REX, { updatedAt: Date.now() - 5000 });
  mount(<Editor />, queryClient);
  await screen.findByText("Rex");
  await act(async () => queryClient.getQueryCache().onFocus());
  expect(calls).toEqual([]);
});

test("after a reset, the old function rejects and the hook gives one that works", async () => {
  const api = apis.merge;
  const { calls } = answerWith(api.client, ({ body }) => ({ ...REX, ...body }));
  const edits: any[] = [];
  const Editor = () => void edits.push(api.useEditPet(variables, { path: "name" }));
  const { queryClient } = mount(<Editor />);
  await waitFor(() => expect(edits).not.toEqual([]));
  const old = edits.at(-1);
  await act(() => queryClient.resetQueries());
  await waitFor(() => expect(edits.at(-1)).not.toBe(old));
  await act(() => expect(old("Late")).rejects.toMatchObject({ name: "AbortError" }));
  await act(() => edits.at(-1)("Max"));
  expect(calls.flatMap(({ body }) => body ?? [])).toEqual([{ name: "Max" }]);
});
