import { createRequire } from "node:module";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { installed } from "../../scripts/outside.js";
import { axiosFetch } from "../../src/runtime/axios/index.js";
import { readDate } from "../../src/runtime/client/scalars/dates.js";
import { serve } from "../support/server.js";
import { TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";
import { BLOG, ID, INSTANT, json, MODES, NEXT_ID, postJson, TIME } from "./spec.js";

describe.each(MODES)("with dates, and int64 as %s", (int64, long) => {
  let wire: Awaited<ReturnType<typeof wired>>;
  beforeAll(async () => {
    wire = await wired(BLOG, { model: { dates: true, int64 }, output: { zod: true, mocks: true } });
  });
  const variables = { pathParams: { id: long(ID) } };
  const post = {
    id: long(ID),
    title: "Hello",
    createdAt: INSTANT,
    day: "2031-05-06",
    likes: 3,
    ownerId: long(NEXT_ID),
  };

  test("the types say so", () => {
    const usage = `${TYPE_TOOLS}
      same<api.Post, { id: ${int64}; title: string; createdAt: Date; day?: string; likes?: number; ownerId?: ${int64} }>(true);
      same<api.NowResponse, Date>(true);
      declare const id: ${int64};
      void api.fetchImportPost({ headers: { "X-Owner": id }, body: { at: new Date(), id } });
      void api.listPostsQuery({ queryParams: { since: new Date(), ids: [id] } });
      // @ts-expect-error
      void api.fetchGetPost({ pathParams: { id: 1 } });`;
    expect(wire.typecheck({ "usage.ts": usage })).toBe("");
  });

  test("what was read goes back as it came", async () => {
    wire.reply = () => json(postJson());
    const read = await wire.api.fetchGetPost(variables);
    expect(read).toEqual(post);
    const { url, request } = await wire.send("fetchSavePost", { pathParams: { id: read.id }, body: read });
    expect([url, await request.text()]).toEqual([`http://127.0.0.1:9/v1/posts/${ID}`, postJson()]);
    expect(read).toEqual(post);
  });

  test("a changed date is sent as it now is, and an invalid one is refused", async () => {
    wire.reply = () => json(postJson());
    const body = await wire.api.fetchGetPost(variables);
    body.createdAt.setUTCFullYear(2040);
    expect((await (await wire.send("fetchAddPost", { body })).request.json()).createdAt).toBe(
      "2040-05-06T05:08:09.123Z",
    );
    await expect(wire.api.fetchAddPost({ body: { ...body, createdAt: new Date("soon") } })).rejects.toThrow(
      "createdAt is an invalid Date",
    );
  });

  test("text that only looks like a date or an integer stays text", async () => {
    for (const title of [TIME, ID]) {
      wire.reply = () => json(postJson("7", title));
      const body = await wire.api.fetchGetPost(variables);
      expect(body).toMatchObject({ id: long(7), title });
      expect(await (await wire.send("fetchAddPost", { body })).request.text()).toBe(postJson("7", title));
    }
  });

  test("parameters and forms", async () => {
    wire.reply = () => json("{}");
    const { url } = await wire.send("fetchListPosts", {
      queryParams: { since: INSTANT, ids: [long(ID), long(1)] },
    });
    expect(url).toContain(`?since=2031-05-06T05%3A08%3A09.123Z&ids=${ID}&ids=1`);
    const id = long(ID);
    const sent = await wire.send("fetchImportPost", {
      queryParams: { filter: { id } },
      headers: { "X-Owner": id },
      body: { at: INSTANT, id, post: { id } },
    });
    expect([new URL(sent.url).searchParams.get("filter"), sent.request.headers.get("x-owner")]).toEqual([
      `{"id":${ID}}`,
      ID,
    ]);
    expect(Object.fromEntries(await sent.request.formData())).toEqual({
      at: INSTANT.toISOString(),
      id: ID,
      post: `{"id":${ID}}`,
    });
  });

  test("an error's body goes by its status", async () => {
    const bodyAt = (status: number) => {
      wire.reply = () => json(`{"until":"${TIME}"${status === 429 ? `,"by":${ID}` : ""}}`, status);
      return wire.api.fetchGetPost(variables).catch(({ body }: any) => body);
    };
    expect([await bodyAt(429), await bodyAt(404), await bodyAt(500)]).toEqual([
      { until: INSTANT, by: long(ID) },
      { until: TIME },
      { until: TIME },
    ]);
  });

  test.each([
    ["fetchFeed", `data: ${postJson()}\n\ndata: ${postJson()}`, "text/event-stream"],
    ["fetchLog", `${postJson()}\n${postJson()}`, "application/x-ndjson"],
  ])("the items of %s", async (fetcher, body, type) => {
    wire.reply = () => json(body, 200, type);
    const items = [];
    for await (const item of wire.api[fetcher]()) items.push(item);
    expect(items).toEqual([post, post]);
  });

  test("a whole body, and an integer that comes in quotes", async () => {
    wire.reply = () => json(TIME, 200, "text/plain");
    expect(await wire.api.fetchNow()).toEqual(INSTANT);
    for (const body of [ID, `"${ID}"`, `${ID}.0`]) {
      wire.reply = () => json(body);
      expect(await wire.api.fetchCount()).toBe(long(ID));
    }
  });

  test("Zod takes what the client gives, and nothing as JSON has it", async () => {
    const { postSchema, validateResponses } = await wire.load("zod");
    expect(postSchema.parse(post)).toEqual(post);
    for (const wrong of [{ id: 1 }, { id: long("9223372036854775808") }, { id: "1.5" }, { createdAt: TIME }])
      expect(postSchema.safeParse({ ...post, ...wrong }).success).toBe(false);
    const client = wire.api.client.extend({ middleware: [validateResponses()] });
    wire.reply = () => json(postJson());
    expect(await wire.api.fetchGetPost(variables, { client })).toEqual(post);
    wire.reply = () => json(postJson().replace(TIME, "soon"));
    await expect(wire.api.fetchGetPost(variables, { client })).rejects.toThrow(/getPost.* createdAt/);
  });

  test("through axios, with its interceptors and transforms", async () => {
    const axios = createRequire(join(installed("test/tools/axios"), "package.json"))("axios");
    const bodies: string[] = [];
    const server = await serve(async (request, response) => {
      bodies.push(await text(request));
      response.writeHead(200, { "content-type": "application/json" }).end(bodies.at(-1));
    });
    onTestFinished(async () => void (await server.close()));
    const stamp = (data: object) => ({ ...data, likes: 4 });
    const instance = axios.create({
      baseURL: server.url,
      proxy: false,
      transformRequest: [stamp, ...axios.defaults.transformRequest],
    });
    const seen: unknown[] = [];
    instance.interceptors.request.use((config: any) => seen.push(config.data.id) && config);
    instance.interceptors.response.use(({ data }: any) => seen.push(data.id) && { ...data });
    const client = wire.api.client.extend({ baseUrl: "", fetch: axiosFetch(instance) });
    const body = { ...post, title: ID };
    expect(await wire.api.fetchAddPost({ body }, { client })).toEqual({ ...body, likes: 4 });
    expect(bodies[0]).toContain(`{"id":${ID},"title":"${ID}"`);
    expect(seen).toEqual([BigInt(ID), BigInt(ID)]);
  });
});

test.each([
  ["2031-05-06T07:08:09Z", "2031-05-06T07:08:09.000Z"],
  ["2031-05-06t07:08:09.5z", "2031-05-06T07:08:09.500Z"],
  ["2031-05-06T07:08:09.9999999-0130", "2031-05-06T08:38:09.999Z"],
  ["2031-05-06 07:08:09+02", "2031-05-06T05:08:09.000Z"],
  ["2031-05-06T07:08", "2031-05-06T07:08:00.000Z"],
  ["2016-12-31T23:59:60Z", "2016-12-31T23:59:59.999Z"],
  ["0001-01-01T00:00:00", "0001-01-01T00:00:00.000Z"],
  ["0000-00-00 00:00:00", null],
  ["Item 1", null],
  ["", null],
])("%j is read as %s", (given, want) => {
  expect(readDate(given).toJSON()).toBe(want);
});

test("each option stands alone, and lost digits get one warning, in development", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => {
    warn.mockRestore();
    vi.unstubAllEnvs();
  });
  const read = async (model: object, body = postJson()) => {
    const wire = await wired(BLOG, { model });
    wire.reply = () => json(body);
    await wire.api.fetchGetPost({ pathParams: { id: 1 } });
    return wire.api.fetchGetPost({ pathParams: { id: 1 } });
  };
  expect(await read({ int64: "bigint" })).toMatchObject({ id: BigInt(ID), createdAt: TIME });
  await read({}, `{"title":"\\"${ID}","id":9007199254740992,"likes":0.${ID}}`);
  expect(warn).not.toHaveBeenCalled();
  expect(await read({ dates: true })).toMatchObject({ id: Number(ID), createdAt: INSTANT });
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/getPost lost digits: "id" came as 17900.*--int64/)],
  ]);
  vi.stubEnv("NODE_ENV", "production");
  expect(await read({})).toMatchObject({ id: Number(ID), createdAt: TIME });
  expect(warn).toHaveBeenCalledOnce();
});
