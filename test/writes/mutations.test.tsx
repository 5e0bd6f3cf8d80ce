// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: a test makes its components once
import { QueryClient } from "@tanstack/react-query";
import { act, cleanup, screen, waitFor } from "@testing-library/react";
import { useEffect } from "react";
import { afterEach, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import {
  answerWith,
  type Call,
  deferred,
  hookResult,
  listOf,
  mount,
  newQueryClient,
  object,
  ref,
  refusal,
  specOf,
} from "./support.js";

const Pet = ref("Pet");
const spec = specOf(
  {
    "GET /pets": { id: "listPets", returns: listOf(Pet) },
    "POST /pets": { id: "addPet", takes: Pet, returns: Pet },
    "PUT /pets": { id: "replacePet", takes: Pet },
    "GET /pets/{petId}": { id: "getPet", returns: Pet, query: { expand: "string" } },
    "PUT /pets/{id}": { id: "updatePet", takes: Pet, returns: Pet, query: { fields: "string" } },
    "DELETE /pets/{id}": { id: "deletePet" },
    "POST /pets/{id}/clone": { id: "clonePet", returns: Pet },
    "GET /stats": { id: "getStats", returns: object({ pets: "integer" }) },
  },
  { Pet: object({ id: "string", name: "string" }) },
);
const api = await (await generated(spec)).load("index");
afterEach(cleanup);

const pet = (petId: string) => ({ pathParams: { petId } });
const rename = { pathParams: { id: "1" }, body: { id: "1", name: "Max" } };

/** A list, two pets and the stats on screen, next to one write. */
async function screenWith(
  useWrite: () => any,
  { queryClient = newQueryClient(), hold = (_call: Call): unknown => null } = {},
) {
  const pets = new Map(["Rex", "Tom"].map((name, index) => [`${index + 1}`, { id: `${index + 1}`, name }]));
  function answer({ line, url, body }: Call) {
    const id = url.pathname.split("/")[2] ?? body?.id;
    if (line === "GET /stats") return { pets: pets.size };
    if (line === "GET /pets") return [...pets.values()];
    if (line.startsWith("DELETE")) return void pets.delete(id);
    if (line.endsWith("clone")) return pets.set("9", { id: "9", name: "Twin" }).get("9");
    if (body) pets.set(id, body);
    return line === "PUT /pets" ? null : (pets.get(id) ?? refusal(404));
  }
  const server = answerWith(api.client, async (call) => {
    const result = answer(call);
    return (await hold(call)) ?? result;
  });
  const write: { current?: any } = {};
  function View() {
    write.current = useWrite();
    const list = api.useSuspenseListPets().data.map(({ name }: any) => name);
    const [one, two] = [api.useSuspenseGetPet(pet("1")).data, api.useSuspenseGetPet(pet("2")).data];
    return <p>{`${list} | ${one.name} ${two.name} | ${api.useSuspenseGetStats().data.pets}`}</p>;
  }
  const view = mount(<View />, queryClient);
  await screen.findByText("Rex,Tom | Rex Tom | 2");
  // The text shows before the readers subscribe. After a write, StrictMode's two mounts would each refetch.
  await waitFor(() => expect(queryClient.getQueryCache().findAll({ type: "active" })).toHaveLength(4));
  server.calls.length = 0;
  view.fallbacks.clear();
  const run = async (...args: unknown[]) => {
    await act(() => write.current.mutateAsync(...args));
    await waitFor(() => expect(queryClient.isFetching()).toBe(0));
    return server.lines().slice(1).sort();
  };
  return { ...view, ...server, write, run };
}

test("a POST refreshes the list with no fallback, and caches the new item", async () => {
  const { run, queryClient, fallbacks } = await screenWith(api.useAddPet);
  expect(await run({ body: { id: "3", name: "Ada" } })).toEqual(["GET /pets"]);
  await screen.findByText("Rex,Tom,Ada | Rex Tom | 2");
  expect(queryClient.getQueryData(api.getPetQuery(pet("3")).queryKey)).toEqual({ id: "3", name: "Ada" });
  expect(fallbacks.size).toBe(0);
});

test("a PUT stores its answer, and makes other variants of the read stale", async () => {
  const { run, queryClient } = await screenWith(api.useUpdatePet);
  const { queryKey } = api.getPetQuery({ ...pet("1"), queryParams: { expand: "owner" } });
  queryClient.setQueryData(queryKey, { name: "Rex", owner: {} });
  expect(await run(rename)).toEqual(["GET /pets"]);
  await screen.findByText("Max,Tom | Max Tom | 2");
  expect(queryClient.getQueryState(queryKey)).toMatchObject({ data: { owner: {} }, isInvalidated: true });
});

test("an answer that query parameters may have trimmed is not taken for the resource", async () => {
  const { run } = await screenWith(api.useUpdatePet);
  expect(await run({ ...rename, queryParams: { fields: "id" } })).toEqual(["GET /pets", "GET /pets/1"]);
});

test("a flat PUT finds the item by the id in its body", async () => {
  const { run } = await screenWith(api.useReplacePet);
  expect(await run({ body: rename.body })).toEqual(["GET /pets", "GET /pets/1"]);
  await screen.findByText("Max,Tom | Max Tom | 2");
});

test("an action's answer is stored by its own id", async () => {
  const { run, queryClient } = await screenWith(api.useClonePet);
  expect(await run({ pathParams: { id: "1" } })).toEqual(["GET /pets", "GET /pets/1"]);
  expect(queryClient.getQueryData(api.getPetQuery(pet("9")).queryKey)).toMatchObject({ name: "Twin" });
});

test("a DELETE never refetches the item, and drops it with its last reader", async () => {
  const { run, queryClient, unmount, fallbacks } = await screenWith(api.useDeletePet);
  expect(await run({ pathParams: { id: "1" } })).toEqual(["GET /pets"]);
  await screen.findByText("Tom | Rex Tom | 2");
  expect(fallbacks.size).toBe(0);
  unmount();
  const cached = (id: string) => queryClient.getQueryData(api.getPetQuery(pet(id)).queryKey);
  expect([cached("1"), cached("2")]).toEqual([undefined, { id: "2", name: "Tom" }]);
});

test("a write to `/users/me` stores its answer, and refreshes that user alone", async () => {
  const User = ref("User");
  const operations = {
    "GET /users/me": { id: "getMe", returns: User },
    "PATCH /users/me": { id: "updateMe", takes: User, returns: User },
    "GET /users/{id}": { id: "getUser", returns: User },
  };
  const users = await (
    await generated(specOf(operations, { User: object({ id: "string", name: "string" }) }))
  ).load("index");
  answerWith(users.client, ({ body }) => ({ id: "1", name: "Old", ...body }));
  const queryClient = newQueryClient();
  const queries = [users.getMeQuery(), ...["1", "2"].map((id) => users.getUserQuery({ pathParams: { id } }))];
  await Promise.all(queries.map((query) => queryClient.query(query)));
  await hookResult(users.useUpdateMe, queryClient).mutateAsync({ body: { name: "New" } });
  expect(
    queryClient
      .getQueryCache()
      .getAll()
      .map(({ state }) => state),
  ).toMatchObject([
    { data: { name: "New" }, isInvalidated: false },
    { isInvalidated: true },
    { isInvalidated: false },
  ]);
});

test("a star as a parameter's value is no wildcard", async () => {
  const { run, queryClient, unmount } = await screenWith(api.useDeletePet);
  await run({ pathParams: { id: "**" } });
  unmount();
  expect(queryClient.getQueryCache().getAll()).toHaveLength(4);
});

test.each([
  ["adds", () => [api.getStatsQuery], ["GET /pets", "GET /stats"]],
  ["replaces", () => ({ only: [api.getPetQuery(pet("2"))] }), ["GET /pets/2"]],
  ["asks a function", () => (data: any) => ({ only: [api.getPetQuery(pet(data.id))] }), ["GET /pets/1"]],
  ["turns off", () => false, []],
])("`invalidates` %s, on the hook and on the call", async (_name, rule, want) => {
  const onHook = await screenWith(() => api.useUpdatePet({ invalidates: rule() }));
  expect(await onHook.run(rename)).toEqual(want);
  cleanup();
  const onCall = await screenWith(() => api.useUpdatePet({ invalidates: [api.getPetQuery] }));
  expect(await onCall.run(rename, { invalidates: rule() })).toEqual(want);
});

test("the app's callbacks run, also its default one, and see the stored answer", async () => {
  const seen: unknown[] = [];
  const onSuccess = () => void seen.push(queryClient.getQueryData(api.getPetQuery(pet("1")).queryKey));
  const queryClient = new QueryClient({ defaultOptions: { mutations: { onSuccess } } });
  const { run } = await screenWith(api.useUpdatePet, { queryClient });
  await run(rename, { onSuccess });
  expect(seen).toEqual([rename.body, rename.body]);
});

test("a failed write refreshes nothing", async () => {
  const hold = ({ line }: Call) => (line.startsWith("PUT") ? refusal(422) : null);
  const { run, lines } = await screenWith(api.useUpdatePet, { hold });
  await expect(run(rename)).rejects.toMatchObject({ status: 422 });
  expect(lines()).toEqual(["PUT /pets/1"]);
});

test("`awaitRefresh` resolves only once the list is fresh", async () => {
  const list = deferred();
  const hold = vi.fn();
  const { write, queryClient, lines } = await screenWith(() => api.useAddPet({ awaitRefresh: true }), {
    hold,
  });
  hold.mockImplementation(({ line }: Call) => (line === "GET /pets" ? list.promise : null));
  let length: Promise<number | undefined> | undefined;
  act(() => {
    length = write.current
      .mutateAsync({ body: { id: "3", name: "Ada" } })
      .then(() => queryClient.getQueryData<unknown[]>(api.listPetsQuery().queryKey)?.length);
  });
  await waitFor(() => expect(lines()).toContain("GET /pets"));
  list.resolve();
  expect(await act(() => length)).toBe(3);
});

test("of two answers that cross, the late one does not win", async () => {
  const slow = deferred();
  const hold = ({ body }: Call) => (body?.name === "Max" && slow.promise) || null;
  const { write, run, calls } = await screenWith(api.useUpdatePet, { hold });
  const first = act(() => void write.current.mutate(rename));
  await waitFor(() => expect(calls).toHaveLength(1));
  await first;
  await run({ ...rename, body: { id: "1", name: "Zed" } });
  slow.resolve();
  await waitFor(() =>
    expect(write.current.isPending || calls.filter(({ line }) => line === "GET /pets").length).toBe(2),
  );
  await screen.findByText("Zed,Tom | Zed Tom | 2");
});

test("a prefetch from before the write does not count as fresh", async () => {
  const slow = deferred();
  const hold = ({ url }: Call) => (url.search ? slow.promise : null);
  const { write, queryClient } = await screenWith(api.useUpdatePet, { hold });
  const options = api.getPetQuery({ ...pet("1"), queryParams: { expand: "owner" } });
  const prefetch = queryClient.query(options);
  await act(() => write.current.mutateAsync(rename));
  slow.resolve();
  await prefetch;
  expect(await queryClient.query(options)).toMatchObject({ name: "Max" });
});

test("a write cannot fire from a skeleton", async () => {
  const { calls } = answerWith(api.client, () => null);
  const tried = vi.fn();
  function Eager() {
    const { mutate } = api.useAddPet();
    useEffect(() => void tried(mutate({ body: {} })), [mutate]);
    return <p>…</p>;
  }
  const { queryClient } = mount(
    <api.ListPetsSkeleton effects>
      <Eager />
    </api.ListPetsSkeleton>,
  );
  await waitFor(() => expect(tried).toHaveBeenCalled());
  expect([calls, queryClient.getMutationCache().getAll()]).toEqual([[], []]);
});
