import { setupServer } from "msw/node";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { TYPE_TOOLS } from "../support/specs.js";
import { MOCKED } from "./api.js";

let out: Awaited<ReturnType<typeof generated>>;
let api: any;
let mocks: any;
let server: ReturnType<typeof setupServer>;
beforeAll(async () => {
  out = await generated(MOCKED, { output: { mocks: true } });
  [api, mocks] = [await out.load("index"), await out.load("mocks")];
  server = setupServer(...mocks.handlers);
  server.listen({ onUnhandledRequest: "error" });
  // After the handlers were made: they follow the client.
  api.client.configure({ baseUrl: "http://127.0.0.1:9/moved" });
});
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

const pet = { pathParams: { petId: 3 } };

test("each request reaches its own handler", async () => {
  const id = { pathParams: { id: "a/b", "point-id": "p" } };
  const got = await Promise.all([api.fetchUser(id), api.fetchMe(), api.fetchSearch(id), api.fetchPoint(id)]);
  expect(got).toEqual(["user", "me", "search", "point"]);
});

test("an example is used where it fits its schema, and only there", async () => {
  expect(await api.fetchRight()).toEqual({ id: 7, name: "It's Rex" });
  expect(await api.fetchWrong()).toEqual({ id: 1, name: "Rex", status: "available" });
});

test("empty, text and streamed responses read back as declared", async () => {
  expect(await api.fetchDeletePet(pet)).toBeNull();
  expect(await api.fetchText()).toBe("pong");
  const ids = [];
  for await (const { id } of api.fetchFeed()) ids.push(id);
  expect(ids).toEqual([1, 2, 3]);
});

test("plain text that is typed as a union is not quoted", async () => {
  server.use(mocks.mockValue("a b"));
  expect(await api.fetchValue()).toBe("a b");
});

test("a list stays one beside a keyword for text", async () => {
  expect(await api.fetchStray()).toContainEqual(expect.any(Number));
});

test("a paged list ends after its first page", async () => {
  const { items, next_cursor } = await api.fetchListPets();
  expect([items.length, next_cursor]).toEqual([5, ""]);
});

test("a mock takes data, which may have a status of its own", async () => {
  server.use(mocks.mockGetPetById({ id: 9, name: "Max" }), mocks.mockRight({ status: "sold" }));
  expect(await api.fetchGetPetById(pet)).toEqual({ id: 9, name: "Max" });
  expect(await api.fetchRight()).toEqual({ status: "sold" });
});

test("a resolver gets typed parameters, the body and the default data", async () => {
  server.use(
    mocks.mockGetPetById(({ pathParams, data }: any) => ({ ...data, id: pathParams.petId })),
    mocks.mockListPets(({ queryParams }: any) => queryParams),
    mocks.mockAddPet(({ body }: any) => body),
  );
  expect(await api.fetchGetPetById(pet)).toMatchObject({ id: 3, name: "Rex" });
  expect(await api.fetchListPets({ queryParams: { ids: [4], cursor: "5" } })).toEqual({
    ids: [4],
    cursor: "5",
  });
  let status = 0;
  const onResponse = (response: Response) => (status = response.status);
  expect([await api.fetchAddPet({ body: { name: "New" } }, { onResponse }), status]).toEqual([
    { name: "New" },
    201,
  ]);
});

test("an error status can be given, for one request or all", async () => {
  server.use(mocks.mockGetPetById({ status: 404, body: { message: "Gone" }, once: true }));
  await api.fetchMe();
  await expect(api.fetchGetPetById(pet)).rejects.toMatchObject({ status: 404, body: { message: "Gone" } });
  expect(await api.fetchGetPetById(pet)).toMatchObject({ name: "Rex" });
});

test("a delay holds the answer back", async () => {
  server.use(mocks.mockMe({ delay: "infinite" }), mocks.mockText({ delay: 20 }));
  const controller = new AbortController();
  expect(await Promise.race([api.fetchMe({}, controller.signal), api.fetchText()])).toBe("pong");
  controller.abort();
});

test("mocks are typed, and nothing else imports them", () => {
  const use = `${TYPE_TOOLS}
    import { mockAddPet, mockGetPetById } from "./api/mocks.js";
    mockGetPetById({ id: 1, name: "" }, { delay: 5 });
    mockGetPetById({ status: 500 });
    mockGetPetById(({ pathParams, data }) => ({ ...data, id: pathParams.petId }));
    mockAddPet(async ({ body }) => (body.name ? body : new Response(null, { status: 400 })));
    // @ts-expect-error: an id is a number
    mockGetPetById({ id: "1", name: "" });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
  expect(out.files.filter(({ text }) => /mocks|msw/.test(text)).map(({ path }) => path)).toEqual([
    "mocks.ts",
  ]);
});
