// biome-ignore-all lint/correctness/noComponentHookFactories: each test has its own components
// @vitest-environment happy-dom
import { dehydrate, HydrationBoundary, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { act, cleanup } from "@testing-library/react";
import { BoundaryDefaults } from "openapi-suspense/react";
import { type ReactNode, Suspense } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { api, id, server, show } from "./dom.js";
import { pet, pets } from "./spec.js";

const { GetPetBoundary, ListPetsBoundary, ListPetsSkeleton } = api;
const FIRST_GUESS = 3;

const rows = ({ data }) => data.map((each) => <p key={each.id}>{each.name}</p>);
const list = (queryParams: object = {}, props?: object) => (
  <ListPetsBoundary variables={{ queryParams }} {...props}>
    {rows}
  </ListPetsBoundary>
);
const contents = (store: Storage) =>
  Array.from({ length: store.length }, (_, at) => store.getItem(store.key(at))).join();

/** A new page: only the stores are left of the last one. */
function reload(ui: ReactNode) {
  cleanup();
  server.waiting = [];
  return show(ui);
}
const rowsAfterReload = async (ui: ReactNode) => (await reload(ui)).masked("p").length;

async function visit(ui: ReactNode, body: unknown) {
  const view = await reload(ui);
  await server.respond({ body });
  expect(view.masked()).toEqual([]);
  return view;
}

test.each([
  [undefined, FIRST_GUESS],
  [2, 2],
  [5, 5],
  [12, 12],
  [13, FIRST_GUESS],
])("with nothing known, a page size of %s gives %i rows", async (limit, length) => {
  expect(await rowsAfterReload(list({ limit }))).toBe(length);
});

describe("after a reload, a skeleton", () => {
  test("has the size of its own query, or else of its operation's last", async () => {
    await visit(list({ status: "a", limit: 100 }), pets(2));
    await visit(list({ status: "b" }), pets(7));
    expect(await rowsAfterReload(list({ status: "a", limit: 100 }))).toBe(2);
    expect(await rowsAfterReload(list({ status: "new" }))).toBe(7);
  });

  test("is empty where the answer was, which does not empty those of other variables", async () => {
    await visit(list({ status: "a" }), pets(7));
    await visit(list({ status: "b" }), []);
    expect(await rowsAfterReload(list({ status: "b" }))).toBe(0);
    expect(await rowsAfterReload(list({ status: "new" }))).toBe(7);
  });

  test.each([
    ["a probe does not shorten the first guess", [[1, 1]], 50, FIRST_GUESS],
    [
      "nor a whole answer",
      [
        [50, 7],
        [1, 1],
      ],
      40,
      7,
    ],
    ["nor a small page, which is taken for full", [[5, 5]], 10, 10],
    [
      "a full page is the least that a larger one has",
      [
        [50, 4],
        [8, 8],
        [1, 1],
      ],
      40,
      8,
    ],
    [
      "until a whole answer says otherwise",
      [
        [8, 8],
        [50, 4],
      ],
      40,
      4,
    ],
  ])("takes an answer that its limit cut off as a lower bound: %s", async (_, answers, limit, length) => {
    for (const [limit, rows] of answers) await visit(list({ limit }), pets(rows));
    expect(await rowsAfterReload(list({ limit }))).toBe(length);
  });

  test("takes its own query's size as a schema skeleton too, and without a boundary", async () => {
    await visit(list({ status: "a" }), pets(2));
    await visit(list({ status: "b" }), pets(7));
    expect((await reload(list({ status: "a" }, { skeleton: "schema" }))).masked()).toHaveLength(2);
    expect(
      (await reload(<ListPetsSkeleton variables={{ queryParams: { status: "a" } }} />)).masked(),
    ).toHaveLength(2);
  });

  test("follows what the app has put into the cache since", async () => {
    const { queryClient } = await visit(list(), pets(2));
    await act(async () => queryClient.setQueryData(api.listPetsQuery().queryKey, pets(8)));
    expect(await rowsAfterReload(list())).toBe(8);
  });

  test("draws few rows of a long list", async () => {
    await visit(list(), pets(100));
    expect(await rowsAfterReload(list())).toBe(30);
  });

  test("keeps the size that it had in the server's HTML", async () => {
    await visit(list(), pets(2));
    cleanup();
    const page = (
      <QueryClientProvider client={new QueryClient()}>{list({}, { clientOnly: true })}</QueryClientProvider>
    );
    const container = Object.assign(document.createElement("div"), { innerHTML: renderToString(page) });
    expect(container.querySelectorAll("p")).toHaveLength(FIRST_GUESS);
    const onRecoverableError = vi.fn();
    const root = await act(async () => hydrateRoot(container, page, { onRecoverableError }));
    expect(container.querySelectorAll("p")).toHaveLength(FIRST_GUESS);
    expect(onRecoverableError).not.toHaveBeenCalled();
    await act(async () => root.unmount());
  });
});

describe("a size is noted when the data comes", () => {
  const Pets = () => rows(api.useSuspenseListPets());
  const other = <GetPetBoundary variables={id(1)}>{() => null}</GetPetBoundary>;

  test.each([
    [
      "to a hook below another operation's boundary",
      <GetPetBoundary key="" skeleton={<hr />}>
        <Pets />
      </GetPetBoundary>,
    ],
    [
      "to a hook in plain Suspense",
      <Suspense key="" fallback={<ListPetsSkeleton />}>
        <Pets />
      </Suspense>,
    ],
  ])("%s", async (_, ui) => {
    await visit(ui, pets(7));
    expect(await rowsAfterReload(list())).toBe(7);
  });

  test("by a prefetch that nothing shows", async () => {
    const { queryClient } = await show(other);
    void queryClient.prefetchQuery(api.listPetsQuery());
    await server.respond({ only: "/pets", body: pets(7) });
    expect(await rowsAfterReload(list())).toBe(7);
  });

  test("by hydration", async () => {
    const source = new QueryClient();
    source.setQueryData(api.listPetsQuery().queryKey, pets(7));
    await show(<HydrationBoundary state={dehydrate(source)}>{list()}</HydrationBoundary>);
    expect(server.requests).toEqual([]);
    expect(await rowsAfterReload(list())).toBe(7);
  });
});

describe("the store", () => {
  const using = (memory: any, ui = list()) => <BoundaryDefaults memory={memory}>{ui}</BoundaryDefaults>;
  const refuse = () => {
    throw new DOMException("No", "SecurityError");
  };

  test.each([
    [undefined, [1, 0], 7],
    ["local", [0, 1], 7],
    ["none", [0, 0], FIRST_GUESS],
  ])("is chosen by memory=%s", async (memory, items, length) => {
    await visit(using(memory), pets(7));
    expect([sessionStorage.length, localStorage.length]).toEqual(items);
    expect(await rowsAfterReload(using(memory))).toBe(length);
  });

  test("may be the app's own", async () => {
    const items = new Map();
    const store = { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
    await visit(using(store), pets(7));
    expect(await rowsAfterReload(using(store))).toBe(7);
    expect([...items.keys()]).toEqual(["openapi-suspense:sizes:1"]);
    expect(sessionStorage.length).toBe(0);
  });

  test.each([
    ["missing", "none"],
    ["blocked", { getItem: refuse, setItem: refuse }],
    ["full", { getItem: () => null, setItem: refuse }],
  ])("may be %s, and sizes then last as long as the page", async (_, store) => {
    const view = await visit(using(store), pets(7));
    await view.update(using(store, list({ status: "b" })));
    expect(view.masked()).toHaveLength(7);
  });

  test.each(["{", "7", '{"a":1}', "[1]", "null"])("recovers from holding %s", async (text) => {
    sessionStorage.setItem("openapi-suspense:sizes:1", text);
    expect(await rowsAfterReload(list())).toBe(FIRST_GUESS);
    await visit(list(), pets(7));
    expect(await rowsAfterReload(list())).toBe(7);
  });

  test("holds no value, id or variable", async () => {
    await visit(list({ status: "secret-filter" }), [pet(987654, { name: "Zebedee" })]);
    expect(contents(sessionStorage)).toMatch(/^(\[|]|,|true|\d{1,3}|"\w{1,6}")+$/);
    expect(contents(sessionStorage)).not.toMatch(/987654|Zebedee|secret|pets/i);
  });

  test("forgets for good when it is cleared", async () => {
    const { queryClient } = await visit(list(), pets(7));
    sessionStorage.clear();
    queryClient.setQueryData(api.getPetQuery(id(1)).queryKey, pet(1));
    expect(await rowsAfterReload(list())).toBe(FIRST_GUESS);
  });

  test("stays bounded, and drops the oldest sizes", async () => {
    const { queryClient } = await visit(list({ status: "old" }), pets(2));
    const put = (status: unknown, count: number) =>
      queryClient
        .getQueryCache()
        .build(queryClient, api.listPetsQuery({ queryParams: { status } }))
        .setData(pets(count));
    for (let status = 0; status < 90; status++) put(status, 50);
    put("recent", 4);
    put("last", 7);
    expect(contents(sessionStorage).length).toBeLessThanOrEqual(100_000);
    expect(await rowsAfterReload(list({ status: "recent" }))).toBe(4);
    expect(await rowsAfterReload(list({ status: "old" }))).toBe(7);
  });
});

test("a query whose key has no JSON form still gets its data", async () => {
  const { queryClient } = await show(list());
  const { queryKey } = api.listPetsQuery({ queryParams: { limit: 2n } });
  const options = { queryKey, queryKeyHashFn: () => "mine", queryFn: () => pets(2) };
  expect(await queryClient.fetchQuery(options)).toHaveLength(2);
});

test("a view that throws on remembered sizes is drawn without them", async () => {
  const first = (status: string) => (
    <ListPetsBoundary variables={{ queryParams: { status } }}>
      {({ data }) => <p>{status === "any" ? data.length : data[0].name}</p>}
    </ListPetsBoundary>
  );
  await visit(first("any"), []);
  expect(await rowsAfterReload(first("never empty"))).toBe(1);
});

test("the requests of boundaries side by side leave before any skeleton renders", async () => {
  const sent: number[] = [];
  const view = () => void sent.push(server.requests.length);
  await show(
    <>
      <ListPetsBoundary>{view}</ListPetsBoundary>
      <GetPetBoundary variables={id(1)}>{view}</GetPetBoundary>
    </>,
  );
  expect(sent[0]).toBe(2);
});
