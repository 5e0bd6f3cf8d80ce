import { beforeEach, expect, test } from "vitest";
import { allPages } from "../paging/support.js";
import { api, mocks, serve } from "./shop.js";

beforeEach(() => serve(mocks.handlers));

test("an envelope's counts and links fit its rows", async () => {
  const { results, ...django } = await api.fetchDjango();
  expect(django).toEqual({ count: results.length, next: null, previous: null });
  const { content, ...spring } = await api.fetchSpring();
  expect(spring).toEqual({ number: 0, totalPages: 1, totalElements: content.length, last: true });
  expect((await api.fetchHal())._links).toEqual({});
});

test("an example's rows get ids of their own, and a total that fits", async () => {
  expect(await api.fetchRepeated()).toEqual({ data: [{ gid: "10" }, { gid: "11" }], total: 2 });
});

test.each(["listPets", "django", "spring", "hal", "header", "after"])("%s has one page", async (id) => {
  expect(await allPages(api[`${id}InfiniteQuery`]())).toHaveLength(1);
});

test("a declared error has its body, and any other has none", async () => {
  const pet = { pathParams: { petId: "1" } };
  serve([mocks.mockGetPet({ status: 410 })]);
  await expect(api.fetchGetPet(pet)).rejects.toMatchObject({ body: { status: 410, error: "Gone" } });
  serve([mocks.mockGetPet({ status: 500 })]);
  await expect(api.fetchGetPet(pet)).rejects.toMatchObject({ status: 500, body: null });
});

test("a path value with slashes reaches its own handler, whole", async () => {
  const pathParams = { name: "shelves/1", parent: "shelves/1", path: "a b/c%d/e" };
  const got = [api.fetchGetShelf, api.fetchListBooks, api.fetchGetFile].map((fetcher) =>
    fetcher({ pathParams }),
  );
  expect(await Promise.all(got)).toEqual(["shelf", "books", "file"]);
  serve([mocks.mockGetFile((request: any) => request.pathParams.path)]);
  expect(await api.fetchGetFile({ pathParams })).toBe(pathParams.path);
});
