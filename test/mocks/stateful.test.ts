import { beforeEach, expect, test } from "vitest";
import { allPages } from "../paging/support.js";
import { hookResult, newQueryClient } from "../writes/support.js";
import { api, mocks, output, serve } from "./shop.js";

beforeEach(() => serve(mocks.statefulHandlers()));

const pet = (petId: unknown) => ({ pathParams: { petId, id: petId } });
const names = async (queryParams = {}) =>
  (await api.fetchListPets({ queryParams })).items.map(({ name }: any) => name);
const seeded = () =>
  serve(
    mocks.statefulHandlers({
      "/pets": [
        { name: "Rex", tag: "a", ownerId: 7 },
        { id: 1, name: "Tom", status: "sold" },
      ],
    }),
  );

test.each<[string, object, (page: any) => any[]]>([
  ["listPets", { limit: 7 }, (page) => page.items],
  ["django", { limit: 7 }, (page) => page.results],
  ["spring", { pageable: { size: 7 } }, (page) => page.content],
  ["hal", { size: 7 }, (page) => page._embedded.pets],
  ["header", { per_page: 7 }, (page) => page],
  ["after", { limit: 7 }, (page) => page.data],
])("%s is paged by the size that is asked for", async (id, queryParams, rowsOf) => {
  const pages = (await allPages(api[`${id}InfiniteQuery`]({ queryParams }))).map(rowsOf);
  expect(pages.map(({ length }) => length)).toEqual([7, 7, 7, 4]);
  expect(new Set(pages.flat().map((row) => row.id)).size).toBe(25);
});

test("a page's envelope tells where it stands", async () => {
  expect(await api.fetchDjango({ queryParams: { offset: 10, limit: 5 } })).toMatchObject({
    count: 25,
    next: "http://127.0.0.1:9/django?offset=15&limit=5",
    previous: "http://127.0.0.1:9/django?offset=5&limit=5",
  });
});

test("what is created, edited and deleted shows in later reads", async () => {
  const added = await api.fetchAddPet({ body: { name: "Bo", tag: "new", password: "secret" } });
  expect(added).toEqual({ id: 26, name: "Bo", tag: "new", status: "available" });
  expect((await api.fetchListPets()).items[0]).toEqual(added);

  await api.fetchPatchPet({ ...pet(26), body: { id: 3, status: "sold", tag: null } });
  expect(await api.fetchGetPet(pet(26))).toEqual({ id: 26, name: "Bo", status: "sold" });
  await api.fetchReplacePet({ ...pet(26), body: { name: "Al" } });
  expect((await api.fetchDjango()).results[0]).toEqual({ id: 26, name: "Al", status: "available" });

  await api.fetchDeletePet(pet(26));
  expect(await names()).not.toContain("Al");
  await expect(api.fetchGetPet(pet(26))).rejects.toMatchObject({ status: 404, body: { error: "Gone" } });
  await expect(api.fetchListNotes(pet(26))).rejects.toMatchObject({ status: 404 });
  expect((await api.fetchAddPet({ body: { name: "Cy" } })).id).toBe(27);
});

test("each call starts anew, with the same rows", async () => {
  const before = await api.fetchListPets();
  await api.fetchDeletePet(pet(1));
  serve(mocks.statefulHandlers());
  expect(await api.fetchListPets()).toEqual(before);
});

test("seed data is completed, and filters and owners narrow it", async () => {
  seeded();
  expect(await api.fetchGetPet(pet(2))).toEqual({
    id: 2,
    name: "Rex",
    tag: "a",
    ownerId: 7,
    status: "available",
  });
  expect([await names(), await names({ status: "sold" }), await names({ q: "re" })]).toEqual([
    ["Rex", "Tom"],
    ["Tom"],
    ["Rex"],
  ]);
  expect(await api.fetchOwnedPets(pet(7))).toEqual([{ id: 2, name: "Rex" }]);
  expect(() => mocks.statefulHandlers({ "/pet": [] })).toThrow(/"\/pet", but .* \/pets, /);
});

test("each item has its own nested rows, and a new one has none", async () => {
  const { id } = await api.fetchAddPet({ body: { name: "Bo" } });
  const body = { note: { slug: "hello", words: ["a"] } };
  expect(await api.fetchAddNote({ ...pet(id), body })).toEqual({ data: body.note });
  await expect(api.fetchAddNote({ ...pet(id), body })).rejects.toMatchObject({ status: 409 });
  await api.fetchPatchNote({
    pathParams: { petId: id, slug: "hello" },
    body: [{ op: "add", path: "/words/-", value: "b" }],
  });
  expect(await api.fetchListNotes(pet(id))).toEqual([{ slug: "hello", words: ["a", "b"] }]);
  expect(new Set((await api.fetchListNotes(pet(1))).map(({ slug }: any) => slug)).size).toBe(25);
});

test("a single value keeps its edits, also one that holds a list", async () => {
  serve(mocks.statefulHandlers({ "/settings": { beta: true, tags: ["a"] } }));
  await api.fetchPatchSettings({ body: { theme: "dark" } });
  expect(await api.fetchGetSettings()).toEqual({ theme: "dark", beta: true, tags: ["a"] });
});

test("an id may be named after its collection, be a create's whole answer, and stand in brackets", async () => {
  const key = await api.fetchAddTodo({ body: { Name: "Old" } });
  await api.fetchPatchTodo({ pathParams: { key }, body: { Name: "New" } });
  expect((await api.fetchListTodos())[0]).toEqual({ TodoId: key, Name: "New" });
});

test("seeds are typed, and every export has a type that a declaration file can name", () => {
  const use = `import { statefulHandlers } from "./api/mocks.js";
    statefulHandlers({ "/pets": [{ name: "Rex" }], "/pets/{petId}/notes": ({ petId }) => [{ slug: petId ?? "" }] });
    statefulHandlers({ "/settings": { beta: true } });
    // @ts-expect-error: a name is text
    statefulHandlers({ "/pets": [{ name: 1 }] });`;
  expect(output.typecheck({ "use.ts": use })).toBe("");
  expect(output.read("mocks.ts")).not.toMatch(/^export const (handlers|statefulHandlers) =|"msw/m);
});

test("an edit is not checked against a mock, which need not save it, but against a resolver's own Response", async () => {
  const rename = async (patch: unknown) => {
    serve([mocks.mockGetPet({ id: 1, name: "Rex" }), patch]);
    const queryClient = newQueryClient();
    await queryClient.fetchQuery(api.getPetQuery(pet(1)));
    return hookResult(() => api.useEditPet(pet(1), { path: "name" }), queryClient)("Bo");
  };
  await expect(rename(mocks.mockPatchPet({ id: 1, name: "Rex" }))).resolves.toBeUndefined();
  await expect(rename(mocks.mockPatchPet(() => Response.json({ id: 1, name: "Rex" })))).rejects.toMatchObject(
    {
      name: "NotSavedError",
      fields: ["name"],
    },
  );
});
