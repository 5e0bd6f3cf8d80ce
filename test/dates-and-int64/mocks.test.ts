import { setupServer } from "msw/node";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { BLOG, ID, INSTANT, MODES, NEXT_ID } from "./spec.js";

const server = setupServer();
beforeAll(() => server.listen({ onUnhandledRequest: "error" }));
afterAll(() => server.close());

describe.each(MODES)("with dates, and int64 as %s", (int64, long) => {
  let api: any;
  let mocks: any;
  let zod: any;
  beforeAll(async () => {
    const out = await generated(BLOG, { model: { dates: true, int64 }, output: { mocks: true, zod: true } });
    [api, mocks, zod] = await Promise.all(["index", "mocks", "zod"].map(out.load));
  });
  const post = { id: long(ID), title: "Hello", createdAt: INSTANT, ownerId: long(NEXT_ID) };
  const at = (id: unknown) => ({ pathParams: { id } });

  test("default data has the declared types", async () => {
    server.resetHandlers(...mocks.handlers);
    zod.listPostsResponseSchema.parse(await api.fetchListPosts());
    expect(await api.fetchNow()).toBeInstanceOf(Date);
  });

  test("a resolver gets and gives them, and the wire has plain JSON", async () => {
    const seen: any[] = [];
    server.resetHandlers(
      mocks.mockSavePost((request: any) => seen.push(request) && request.body),
      mocks.mockListPosts((request: any) => seen.push(request) && request.data),
      mocks.mockGetPost({ status: 429, body: { until: INSTANT, by: long(ID) } }),
      mocks.mockFeed(({ data }: any) => seen.push(data) && [post]),
    );
    let raw: Promise<string> | undefined;
    const onResponse = (response: Response) => {
      raw = response.clone().text();
    };
    expect(await api.fetchSavePost({ ...at(long(ID)), body: post }, { onResponse })).toEqual(post);
    expect(await raw).toContain(`"id":${ID},`);
    const queryParams = { since: INSTANT, ids: [long(ID)] };
    await api.fetchListPosts({ queryParams });
    await expect(api.fetchGetPost(at(long(1)))).rejects.toMatchObject({
      body: { until: INSTANT, by: long(ID) },
    });
    const items = [];
    for await (const item of api.fetchFeed()) items.push(item);
    expect(items).toEqual([post]);
    expect(seen.slice(0, 2)).toMatchObject([{ ...at(long(ID)), body: post }, { queryParams }]);
    for (const sample of [seen[0].data, seen[1].data.items[0], seen[2][0]]) zod.postSchema.parse(sample);
  });

  test("a fake back end keeps neighbouring ids apart", async () => {
    const seed = [post, { id: long(NEXT_ID), title: "Next" }, { id: long(1) }];
    server.resetHandlers(...mocks.statefulHandlers({ "/posts": seed }));
    await api.fetchDeletePost(at(long(NEXT_ID)));
    expect(await api.fetchGetPost(at(long(ID)))).toMatchObject(post);
    const changes = { createdAt: new Date(0), ownerId: long(ID) };
    await api.fetchSavePost({ ...at(long(ID)), body: { ...post, ...changes } });
    await api.fetchAddPost({ body: { title: "New", ownerId: long(NEXT_ID) } });
    expect((await api.fetchListPosts()).items).toMatchObject([
      { id: long(2), ownerId: long(NEXT_ID) },
      { ...post, ...changes },
      { id: long(1) },
    ]);
  });
});
