// @vitest-environment happy-dom
import { dehydrate, hydrate, QueryClient } from "@tanstack/react-query";
import { act, cleanup, waitFor } from "@testing-library/react";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { deserializeData, serializeData } from "../../src/runtime/query/index.js";
import { wired } from "../support/wire.js";
import { deferred, mount, newQueryClient } from "../writes/support.js";
import { BLOG, ID, INSTANT, json, MODES, NEXT_ID, postJson, TIME } from "./spec.js";

afterEach(cleanup);

function Probe({ useHook, latest }: any) {
  Object.assign(latest, { current: useHook() });
  return null;
}

/** Mounts a hook, and gives its latest result once it has one. */
async function mounted(useHook: () => any, queryClient = newQueryClient()) {
  const latest = { current: undefined as any, queryClient };
  await act(async () => void mount(<Probe useHook={useHook} latest={latest} />, queryClient));
  await waitFor(() => expect(latest.current).toBeDefined());
  return latest;
}

describe.each(MODES)("with dates, and int64 as %s", (int64, long) => {
  let wire: Awaited<ReturnType<typeof wired>>;
  let api: any;
  beforeAll(async () => {
    wire = await wired(BLOG, { model: { dates: true, int64 } });
    api = wire.api;
  });
  const variables = { pathParams: { id: long(ID) } };

  test("keys are plain JSON, and tell neighbouring ids and dates apart, also in a filter", () => {
    const queryClient = new QueryClient();
    const keys = [
      { ids: [long(ID)] },
      { ids: [long(NEXT_ID)] },
      { since: new Date(0) },
      { since: new Date(1) },
    ].map((queryParams) => api.listPostsQuery({ queryParams }).queryKey);
    for (const key of keys) queryClient.setQueryData(key, {});
    expect(JSON.parse(JSON.stringify(keys))).toEqual(keys);
    expect(keys.map((queryKey) => queryClient.getQueriesData({ queryKey }).length)).toEqual([1, 1, 1, 1]);
  });

  test("a refetch keeps what is equal, unless the hook says otherwise", async () => {
    let title = "Hello";
    wire.reply = () => json(`{"items":[${postJson()},${postJson(NEXT_ID, title)}]}`);
    const dataAfter = async ({ current }: any) => (await act(() => current.refetch() as Promise<any>)).data;
    const list = await mounted(() => api.useSuspenseListPosts());
    const before = list.current.data;
    expect(await dataAfter(list)).toBe(before);
    title = "Changed";
    const { items } = await dataAfter(list);
    expect([
      items[0] === before.items[0],
      items[1].createdAt === before.items[1].createdAt,
      items[1].title,
    ]).toEqual([true, true, title]);
    const unshared = await mounted(() => api.useSuspenseListPosts({}, { structuralSharing: false }));
    const first = unshared.current.data;
    expect(await dataAfter(unshared)).not.toBe(first);
  });

  test("a skeleton's data has the declared types, also when its size is remembered", async () => {
    const seen: any[] = [];
    const titled = { title: "", createdAt: (date: Date) => new Date(date.getTime() + 1) };
    for (const id of [long(ID), long(NEXT_ID)]) {
      const answer = deferred<Response>();
      wire.reply = () => answer.promise;
      const { container } = mount(
        <api.GetPostBoundary
          variables={{ pathParams: { id } }}
          skeleton="view"
          placeholder={titled}
          keepPrevious
        >
          {({ data }: any) => seen.push(data) && <p>{`${data.id} ${data.createdAt.toISOString()}`}</p>}
        </api.GetPostBoundary>,
      );
      await waitFor(() => expect(container.textContent).toContain("1 2024-11-20T12:00:00.001Z"));
      await act(async () => answer.resolve(json(postJson())));
      await waitFor(() => expect(container.textContent).toContain(`${ID} ${INSTANT.toISOString()}`));
      cleanup();
    }
    expect(new Set(seen.map(({ id }) => typeof id))).toEqual(new Set([int64]));
  });

  test("an edit sends every other field exactly as it came", async () => {
    wire.reply = async (request) =>
      json(request.method === "GET" ? postJson() : await request.clone().text());
    const post = await mounted(() => [
      api.useSuspenseGetPost(variables).data,
      api.useEditGetPost(variables, { path: "title" }),
    ]);
    const [{ createdAt }, edit] = post.current;
    await act(() => edit("Edited"));
    const put = wire.sent.findLast(({ request }) => request.method === "PUT");
    expect([put?.url.endsWith(ID), await put?.request.text()]).toEqual([true, postJson(ID, "Edited")]);
    await waitFor(() => expect(post.current[0].title).toBe("Edited"));
    expect(post.current[0].createdAt).toBe(createdAt);
  });

  test("an edit to an invalid date is refused and rolled back", async () => {
    wire.reply = () => json(postJson());
    const post = await mounted(() => [
      api.useSuspenseGetPost(variables).data,
      api.useEditGetPost(variables, { path: "createdAt" }),
    ]);
    wire.sent.length = 0;
    await act(() => expect(post.current[1](new Date(""))).rejects.toThrow("createdAt is an invalid Date"));
    await waitFor(() => expect(post.current[0].createdAt).toEqual(INSTANT));
    expect(wire.sent.filter(({ request }) => request.method !== "GET")).toEqual([]);
  });

  test("a JSON Patch holds an integer, though its own schema does not say so", async () => {
    wire.reply = ({ method }) => (method === "GET" ? json(postJson()) : new Response(null, { status: 202 }));
    const draft = await mounted(() => api.useEditGetDraft(variables));
    await act(() => draft.current((old: object) => ({ ...old, ownerId: long(ID), createdAt: new Date(0) })));
    expect(await wire.sent.findLast(({ request }) => request.method === "PATCH")?.request.text()).toBe(
      `[{"op":"replace","path":"/createdAt","value":"1970-01-01T00:00:00.000Z"},{"op":"replace","path":"/ownerId","value":${ID}}]`,
    );
  });

  test("a delete removes its own item and not the neighbour", async () => {
    wire.reply = () => new Response(null, { status: 204 });
    const { current, queryClient } = await mounted(() => api.useDeletePost());
    const keys = [ID, NEXT_ID].map((id) => api.getPostQuery({ pathParams: { id: long(id) } }).queryKey);
    for (const key of keys) queryClient.setQueryData(key, {});
    await act(() => current.mutateAsync(variables));
    expect(keys.map((key) => queryClient.getQueryData(key))).toEqual([undefined, {}]);
  });

  test("a cursor keeps its digits, and paging goes on after hydration through JSON", async () => {
    wire.reply = ({ url }) =>
      json(
        url.endsWith(`cursor=${ID}`)
          ? `{"items":[${postJson(NEXT_ID)}]}`
          : `{"items":[${postJson()}],"next_cursor":${ID}}`,
      );
    const server = new QueryClient();
    await server.fetchInfiniteQuery(api.listPostsInfiniteQuery());
    const browser = newQueryClient();
    hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server, { serializeData }))), {
      defaultOptions: { deserializeData },
    });
    const list = await mounted(() => api.useSuspenseInfiniteListPosts(), browser);
    const { data, hasNextPage } = await act(() => list.current.fetchNextPage() as Promise<any>);
    const items = data.pages.flatMap((page: any) => page.items);
    expect([hasNextPage, items]).toMatchObject([
      false,
      [ID, NEXT_ID].map((id) => ({ id: long(id), createdAt: INSTANT })),
    ]);
    wire.reply = () => json("{}");
    expect(await (await wire.send("fetchAddPost", { body: items[0] })).request.text()).toContain(TIME);
  });
});

test("a hook gives dates though its cache came through plain JSON", async () => {
  const wire = await wired(BLOG, { model: { dates: true } });
  wire.reply = () => json(`{"items":[${postJson("1").replace(NEXT_ID, "2")}]}`);
  const server = new QueryClient();
  await server.fetchQuery(wire.api.listPostsQuery());
  await server.fetchInfiniteQuery(wire.api.listPostsInfiniteQuery());
  const browser = newQueryClient();
  hydrate(browser, JSON.parse(JSON.stringify(dehydrate(server))));
  const { current } = await mounted(
    () => [wire.api.useSuspenseListPosts().data, wire.api.useSuspenseInfiniteListPosts().data.pages[0]],
    browser,
  );
  expect([current.map(({ items }: any) => items[0].createdAt), wire.sent.length]).toEqual([
    [INSTANT, INSTANT],
    2,
  ]);
});

test("text that looks like a serialised value survives", () => {
  const data = { real: 1n, fake: serializeData(1n), twice: serializeData(serializeData(new Date(0))) };
  expect(deserializeData(JSON.parse(JSON.stringify(serializeData(data))))).toEqual(data);
});
