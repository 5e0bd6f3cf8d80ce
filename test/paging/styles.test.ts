import { dehydrate, hydrate } from "@tanstack/react-query";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, listOf, newQueryClient, object, specOf } from "../writes/support.js";
import { allPages, things } from "./support.js";

const list = listOf(object({ id: "string" }));
const limit = "integer";
const spec = specOf({
  "GET /cursor": {
    id: "cursor",
    query: { cursor: "string", limit },
    returns: object({ items: list, nextCursor: "string" }),
  },
  "GET /page": { id: "page", query: { page: "integer", limit }, returns: list },
  "GET /total": {
    id: "total",
    query: { page: { type: "integer", default: 0 }, limit },
    returns: object({ items: list, totalPages: "integer" }),
  },
  "GET /offset": {
    id: "offset",
    query: { offset: "integer", limit },
    returns: object({ items: list, total: "integer" }),
  },
  "GET /url": {
    id: "url",
    query: { offset: "integer", limit },
    returns: object({ items: list, next_url: "string" }),
  },
  "GET /link": {
    id: "link",
    query: { page: "integer", limit, tag: listOf({ type: "string" }) },
    returns: list,
    headers: ["Link"],
  },
});
spec.components.securitySchemes = { key: { type: "apiKey", in: "query", name: "key" } };
spec.paths["/link"].get.security = [{ key: [] }];
const api = await (await generated(spec)).load("index");

type Server = (all: object[], size: number, number: (name: string, start?: number) => number) => unknown;
const pageOf = (all: object[], size: number, index: number) => all.slice(index * size, (index + 1) * size);
const linked: Server = (all, size, number) => {
  const page = number("page", 1);
  const next = page * size < all.length ? `<http://127.0.0.1/x?a=b,c&page=${page + 1}>; rel="next", ` : "";
  return Response.json(pageOf(all, size, page - 1), { headers: { link: `${next}</x?page=1>; rel=first` } });
};

test.each<[string, string, Server]>([
  [
    "a cursor",
    "cursor",
    (all, size, number) => {
      const end = number("cursor") + size;
      return { items: all.slice(end - size, end), nextCursor: end < all.length ? `${end}` : "" };
    },
  ],
  ["pages from 1", "page", (all, size, number) => pageOf(all, size, number("page", 1) - 1)],
  ["pages from 0, unannounced", "page", (all, size, number) => pageOf(all, size, number("page"))],
  ["pages with an undeclared Link header", "page", linked],
  [
    "a page count",
    "total",
    (all, size, number) => ({
      items: pageOf(all, size, number("page")),
      totalPages: Math.ceil(all.length / size),
    }),
  ],
  [
    "an offset, from a server that caps the size",
    "offset",
    (all, _size, number) => ({ items: all.slice(number("offset")).slice(0, 2), total: all.length }),
  ],
  [
    "a URL in the body",
    "url",
    (all, size, number) => {
      const end = number("offset") + size;
      return { items: all.slice(end - size, end), next_url: end < all.length ? `/url?offset=${end}` : null };
    },
  ],
  ["a Link header", "link", linked],
])("%s gives every item once, also after a refetch", (_name, id, server) =>
  fc.assert(
    fc.asyncProperty(fc.nat(8), fc.integer({ min: 1, max: 5 }), async (length, size) => {
      const all = things(length);
      answerWith(api.client, ({ url }) =>
        server(all, size, (name, start = 0) => Number(url.searchParams.get(name) ?? start)),
      );
      const options = api[`${id}InfiniteQuery`]({ queryParams: { limit: size } });
      const queryClient = newQueryClient();
      const itemsOf = (pages: any[]) => pages.flatMap((page) => page.items ?? page);
      expect(itemsOf(await allPages(options, queryClient))).toEqual(all);
      expect(itemsOf(((await queryClient.infiniteQuery({ ...options, staleTime: 0 })) as any).pages)).toEqual(
        all,
      );
    }),
    { seed: 7, numRuns: 25 },
  ),
);

test("a link to another origin only lends its query, and its key stays out of the cache", async () => {
  const link = '<http://127.0.0.2/elsewhere?page=2&key=secret&tag=a,b&after=x>; rel="next"';
  const { calls } = answerWith(api.client, ({ url }) =>
    Response.json([], { headers: url.searchParams.has("page") ? {} : { link } }),
  );
  const queryClient = newQueryClient();
  const client = api.client.extend({ auth: "secret" });
  await allPages(api.linkInfiniteQuery({ queryParams: { tag: ["a", "b"] } }, { client }), queryClient);
  expect(calls[1]?.url.href).toBe("http://127.0.0.1/link?tag=a&tag=b&page=2&after=x&key=secret");
  expect(JSON.stringify(dehydrate(queryClient))).not.toContain("secret");
});

test("paging by header goes on after hydration", async () => {
  const { lines } = answerWith(api.client, ({ url }) =>
    linked(things(4), 2, (name) => Number(url.searchParams.get(name) ?? 1)),
  );
  const [onServer, inBrowser] = [newQueryClient(), newQueryClient()];
  await onServer.infiniteQuery(api.linkInfiniteQuery());
  hydrate(inBrowser, JSON.parse(JSON.stringify(dehydrate(onServer))));
  expect((await allPages(api.linkInfiniteQuery(), inBrowser)).flat()).toEqual(things(4));
  expect(lines()).toHaveLength(2);
});

test("paging starts at the caller's page", async () => {
  answerWith(api.client, ({ url }) => pageOf(things(7), 2, Number(url.searchParams.get("page")) - 1));
  expect((await allPages(api.pageInfiniteQuery({ queryParams: { page: 3, limit: 2 } }))).flat()).toEqual(
    things(7).slice(4),
  );
});

test("a cursor that repeats ends the list", async () => {
  answerWith(api.client, () => ({ items: things(1), nextCursor: "same" }));
  expect(await allPages(api.cursorInfiniteQuery())).toHaveLength(2);
});
