// Each back end's way of paging, from its spec to a server that behaves as it does.
import fc from "fast-check";
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, listOf, newQueryClient, object, refusal, specOf } from "../writes/support.js";
import { allPages, things } from "./support.js";

const list = listOf(object({ id: "string" }));
const uri = { type: "string", format: "uri" };
const counted = { offset: "integer", limit: "integer" };
const loopback = object({ ...counted, skip: "integer", where: { type: "object" } });
const asJson = (name: string, schema: object) => ({
  name,
  in: "query",
  content: { "application/json": { schema } },
});
const spec = specOf({
  "GET /spring": {
    id: "spring",
    query: { pageable: object({ page: "integer", size: "integer", sort: "string" }) },
    returns: object({ content: list, totalPages: "integer", last: "boolean" }),
  },
  "GET /slice": {
    id: "slice",
    query: { page: { type: "integer", default: 0 }, size: "integer" },
    returns: object({ content: list, last: "boolean" }),
  },
  "GET /json-api": {
    id: "jsonApi",
    query: { page: object({ number: "integer", size: "integer" }) },
    returns: object({ data: list, included: list, links: object({ next: uri }) }),
  },
  "GET /strapi": {
    id: "strapi",
    query: Object.fromEntries(
      ["page", "pageSize", "start", "limit"].map((name) => [`pagination[${name}]`, "integer"]),
    ),
    returns: object({
      data: list,
      meta: object({ pagination: object({ pageCount: "integer", total: "integer" }) }),
    }),
  },
  "GET /laravel": {
    id: "laravel",
    query: { status: "string" },
    returns: object({ data: list, links: object({ next: { type: ["string", "null"] } }) }),
  },
  "GET /odata": {
    id: "odata",
    query: { $top: "integer", $skip: "integer" },
    returns: object({ value: list, "@odata.nextLink": "string", "@odata.count": "integer" }),
  },
  "GET /marker": {
    id: "marker",
    query: { marker: "string" },
    returns: object({ items: list, next_marker: "integer" }),
  },
  "GET /total": { id: "total", query: counted, returns: object({ items: list, total: "integer" }) },
  "GET /flag": { id: "flag", query: counted, returns: object({ items: list, hasMore: "boolean" }) },
  "GET /sparse": {
    id: "sparse",
    query: { offset: "integer", limit: { type: "integer", description: "Usually returns fewer." } },
    returns: list,
  },
  "GET /page": { id: "page", query: { page: "integer" }, returns: list },
  "GET /from-one": { id: "fromOne", query: { page: { type: "integer", minimum: 1 } }, returns: list },
  "GET /from-zero": {
    id: "fromZero",
    query: { page: { type: "integer", default: 0 } },
    returns: object({ items: list, totalPages: "integer" }),
  },
  "GET /json": {
    id: "json",
    parameters: [asJson("filter", object({ from: "integer", n: "integer" }))],
    returns: list,
  },
  "GET /loopback": { id: "loopback", parameters: [asJson("filter", loopback)], returns: list },
  "GET /loopback-deep": {
    id: "loopbackDeep",
    parameters: [{ name: "filter", in: "query", style: "deepObject", explode: true, schema: loopback }],
    returns: list,
  },
  "GET /linked": {
    id: "linked",
    parameters: [asJson("input", object(counted))],
    returns: object({ items: list, next: uri }),
  },
  "POST /by-offset": { id: "byOffset", takes: object({ q: "string", ...counted }), returns: list },
  "POST /by-page": {
    id: "byPage",
    takes: object({ page: { type: "integer", default: 1 }, limit: "integer" }),
    returns: object({ results: list, pages: "integer", next: uri }),
  },
  "POST /by-cursor": {
    id: "byCursor",
    takes: object({ query: object({ q: "string", paging: object({ cursor: "string", limit: "integer" }) }) }),
    returns: object({ id: "string", items: list, nextCursor: "string" }),
  },
  "POST /deep": { id: "deep", takes: object({ a: object({ b: object(counted) }) }), returns: list },
  "POST /search": {
    id: "search",
    takes: object({ q: "string", at: "string" }),
    returns: object({ hits: list, to: "string" }),
  },
});
Object.assign(spec.paths["/json-api"].get.parameters[0], { style: "deepObject", explode: true });
const overrides: any = {
  "POST /deep": { paging: { style: "offset", param: "a.b.offset", size: "a.b.limit" } },
  "GET /json": { paging: { style: "offset", param: "filter.from", size: "filter[n]" } },
  "POST /search": { paging: { style: "cursor", param: "at", next: "to" } },
};
const output = await generated(JSON.parse(JSON.stringify(spec)), {
  model: { override: ({ key }) => ({ kind: "read", ...overrides[key] }) },
});
const api = await output.load("index");

const itemsOf = (pages: any[]) =>
  pages.flatMap(
    (page) => page.items ?? page.content ?? page.data ?? page.value ?? page.hits ?? page.results ?? page,
  );
const pageOf = (all: unknown[], size: number, index: number) => all.slice(index * size, (index + 1) * size);
/** Rows of which the server hides some, after it has cut the range. */
const withHidden = (all: object[]) => all.flatMap((item, at) => (at % 3 === 1 ? [null, item] : [item]));

type Server = (all: object[], get: (name: string, otherwise?: number) => number, call: any) => unknown;
const odata =
  (withCount: boolean): Server =>
  (all, get) => {
    const [skip, top] = [get("$skip"), get("$top", 99)];
    const isCut = top > 2 && skip + 2 < all.length;
    return {
      value: all.slice(skip, skip + Math.min(top, 2)),
      "@odata.nextLink": isCut ? `http://127.0.0.1/odata?$skip=${skip + 2}&$top=${top - 2}` : undefined,
      "@odata.count": withCount ? all.length : undefined,
    };
  };
const strapi: Server = (all, get, { url }) => {
  const byOffset = url.searchParams.has("pagination[limit]");
  if (byOffset && url.searchParams.has("pagination[page]")) return refusal(400);
  const size = get(byOffset ? "pagination[limit]" : "pagination[pageSize]");
  const start = byOffset ? get("pagination[start]") : (get("pagination[page]", 1) - 1) * size;
  const pageCount = byOffset ? undefined : Math.ceil(all.length / size);
  return { data: all.slice(start, start + size), meta: { pagination: { pageCount, total: all.length } } };
};
/** LoopBack takes `skip` where there is one, and else `offset`. */
const byFilter = (all: object[], { skip, offset, limit, where }: any) => {
  expect(where).toEqual({ done: "no" });
  return all.slice(Number(skip || offset || 0)).slice(0, Number(limit));
};
const where = { done: "no" };
const query = (queryParams: object) => ({ queryParams });

test.each<[string, string, object, Server]>([
  [
    "Spring's Pageable",
    "spring",
    query({ pageable: { size: 3, sort: "name" } }),
    (all, get, { url }) => {
      expect(url.searchParams.getAll("sort")).toEqual(["name"]);
      const totalPages = Math.ceil(all.length / get("size"));
      return {
        content: pageOf(all, get("size"), get("page")),
        totalPages,
        last: get("page") + 1 >= totalPages,
      };
    },
  ],
  [
    "a capped page with a flag",
    "slice",
    query({ size: 5 }),
    (all, get) => ({ content: pageOf(all, 2, get("page")), last: (get("page") + 1) * 2 >= all.length }),
  ],
  [
    "JSON:API's page object",
    "jsonApi",
    query({ page: { size: 3 } }),
    (all, get, { url }) => {
      expect(url.searchParams.getAll("page[size]")).toEqual(["3"]);
      const page = get("page[number]", 1);
      const next = page * 3 < all.length ? `/json-api?page[number]=${page + 1}&page[size]=3` : null;
      return { data: pageOf(all, 3, page - 1), links: { next } };
    },
  ],
  ["Strapi by page", "strapi", query({ "pagination[pageSize]": 3 }), strapi],
  ["Strapi by offset", "strapi", query({ "pagination[limit]": 3 }), strapi],
  ...["page", "cursor"].map((name): [string, string, object, Server] => [
    `a link with an undeclared ${name}, which forgets a filter`,
    "laravel",
    query({ status: "open" }),
    (all, get, { url }) => {
      expect(url.searchParams.get("status")).toBe("open");
      const page = get(name, 1);
      return {
        data: pageOf(all, 3, page - 1),
        links: { next: page * 3 < all.length ? `?${name}=${page + 1}` : null },
      };
    },
  ]),
  ...["", "&limit=3"].map((rest): [string, string, object, Server] => [
    `a link to "?page_info=1${rest}", whose token holds the filter`,
    "laravel",
    query({ status: "open" }),
    (all, get, { url }) => {
      const page = get("page_info");
      if (page > 0 && url.searchParams.has("status")) return refusal(rest ? 500 : 400);
      const next = (page + 1) * 3 < all.length ? `/laravel?page_info=${page + 1}${rest}` : null;
      return { data: pageOf(all, 3, page), links: { next } };
    },
  ]),
  [
    "a link that pages by its path",
    "laravel",
    {},
    (all, _get, { url }) => {
      const page = Number(url.pathname.split("/")[2] ?? 0);
      return {
        data: pageOf(all, 3, page),
        links: { next: (page + 1) * 3 < all.length ? `/laravel/${page + 1}` : null },
      };
    },
  ],
  ["OData with a count", "odata", query({ $top: 5 }), odata(true)],
  ["OData with no count", "odata", query({ $top: 5 }), odata(false)],
  ["OData with no $top", "odata", {}, odata(false)],
  [
    "a cursor of another type",
    "marker",
    {},
    (all, get) => ({
      items: all.slice(get("marker")).slice(0, 3),
      next_marker: get("marker") + 3 < all.length ? get("marker") + 3 : 0,
    }),
  ],
  [
    "a filtered range with a total",
    "total",
    query({ limit: 3 }),
    (all, get) => ({
      items: withHidden(all).slice(get("offset")).slice(0, 3).filter(Boolean),
      total: all.length,
    }),
  ],
  [
    "a range that is filtered to nothing, with a flag",
    "flag",
    query({ limit: 2 }),
    (all, get) => {
      const rows = [null, null, null, null, ...withHidden(all)];
      return {
        items: rows.slice(get("offset")).slice(0, 2).filter(Boolean),
        hasMore: get("offset") + 2 < rows.length,
      };
    },
  ],
  [
    "short pages that the spec announces",
    "sparse",
    query({ limit: 4 }),
    (all, get) => withHidden(all).slice(get("offset")).slice(0, 4).filter(Boolean),
  ],
  [
    "a total that is too high",
    "total",
    query({ limit: 3 }),
    (all, get) => ({ items: all.slice(get("offset")).slice(0, 3), total: 1e6 }),
  ],
  [
    "a server that ignores the parameter",
    "flag",
    query({ limit: 3 }),
    (all) => ({ items: all, hasMore: true }),
  ],
  [
    "a server that gives the last page again",
    "page",
    {},
    (all, get) => pageOf(all, 3, Math.min(get("page", 1), Math.ceil(all.length / 3)) - 1),
  ],
  [
    "a first request that is not paged",
    "page",
    {},
    (all, get) => (get("page") ? pageOf(all, 3, get("page") - 1) : all),
  ],
  [
    "a first page that must be asked for",
    "fromOne",
    {},
    (all, get) => (get("page") ? pageOf(all, 3, get("page") - 1) : refusal(400)),
  ],
  [
    "a default of 0 where pages count from 1",
    "fromZero",
    {},
    (all, get) => ({ items: pageOf(all, 3, get("page", 1) - 1), totalPages: Math.ceil(all.length / 3) }),
  ],
  [
    "the config, for a field of a JSON parameter",
    "json",
    query({ filter: { n: 3 } }),
    (all, _get, { url }) => {
      const { from = 0, n } = JSON.parse(url.searchParams.get("filter"));
      return all.slice(from, from + n);
    },
  ],
  [
    "LoopBack's filter as JSON",
    "loopback",
    query({ filter: { where, limit: 3 } }),
    (all, _get, { url }) => byFilter(all, JSON.parse(url.searchParams.get("filter"))),
  ],
  [
    "LoopBack's filter as a deepObject",
    "loopbackDeep",
    query({ filter: { where, limit: 3 } }),
    (all, get, { url }) =>
      byFilter(all, {
        skip: get("filter[skip]"),
        limit: get("filter[limit]"),
        where: { done: url.searchParams.get("filter[where][done]") },
      }),
  ],
  [
    "a link that holds a JSON parameter",
    "linked",
    query({ input: { limit: 3 } }),
    (all, _get, { url }) => {
      const { offset = 0, limit } = JSON.parse(url.searchParams.get("input"));
      const next = `/linked?${new URLSearchParams({ input: JSON.stringify({ offset: offset + limit, limit }) })}`;
      return { items: all.slice(offset, offset + limit), next: offset + limit < all.length ? next : null };
    },
  ],
  [
    "an offset in the body, beside a Link header",
    "byOffset",
    { body: { q: "a", limit: 3 } },
    (all, _get, { body: { q, offset = 0, limit } }) => {
      expect([q, typeof offset]).toEqual(["a", "number"]);
      const link = `</by-offset?offset=${offset + limit}>; rel="next"`;
      return Response.json(all.slice(offset, offset + limit), { headers: { link } });
    },
  ],
  [
    "a page in a body that is left out",
    "byPage",
    {},
    (all, _get, { body: { page = 1 } = {} }) => ({
      results: pageOf(all, 3, page - 1),
      pages: Math.ceil(all.length / 3),
    }),
  ],
  [
    "a cursor deep in the body",
    "byCursor",
    { body: { query: { q: "a" } } },
    (all, _get, { body: { query } }) => {
      expect(query.q).toBe("a");
      const end = Number(query.paging?.cursor ?? 0) + 3;
      return { items: all.slice(end - 3, end), nextCursor: end < all.length ? `${end}` : null };
    },
  ],
  [
    "the config, for a field deep in the body",
    "deep",
    { body: { a: { b: { limit: 3 } } } },
    (all, _get, { body: { a } }) => all.slice(a.b.offset).slice(0, a.b.limit),
  ],
  [
    "the config, for a field of the body",
    "search",
    { body: { q: "a" } },
    (all, _get, { body: { q, at = 0 } }) => {
      expect(q).toBe("a");
      return { hits: all.slice(at, at + 3), to: at + 3 < all.length ? at + 3 : null };
    },
  ],
])("%s gives every item once, also after a refetch", (_name, id, variables, server) =>
  fc.assert(
    fc.asyncProperty(fc.nat(10), async (length) => {
      const all = things(length);
      answerWith(api.client, (call) =>
        server(all, (name, otherwise = 0) => Number(call.url.searchParams.get(name) ?? otherwise), call),
      );
      const options = api[`${id}InfiniteQuery`](variables);
      const queryClient = newQueryClient();
      expect(itemsOf(await allPages(options, queryClient))).toEqual(all);
      expect(itemsOf(((await queryClient.infiniteQuery({ ...options, staleTime: 0 })) as any).pages)).toEqual(
        all,
      );
    }),
    { seed: 7, numRuns: 30 },
  ),
);

test.each([
  ["rows with no id that are equal", [{ n: 1 }, { n: 2 }, { n: 2 }, { n: 3 }, { n: 3 }]],
  ["rows that share an id", [1, 2, 3, 4, 5].map((n) => ({ id: "device", n }))],
])("%s are all kept", async (_name, all) => {
  answerWith(api.client, ({ url }) => ({
    items: all.slice(Number(url.searchParams.get("offset"))).slice(0, 2),
    total: 5,
  }));
  expect(itemsOf(await allPages(api.totalInfiniteQuery(query({ limit: 2 }))))).toEqual(all);
});

test.each(["skip", "offset"])(
  "a list with two names for its offset starts at the caller's %s",
  async (name) => {
    const all = things(9);
    answerWith(api.client, ({ url }) => byFilter(all, JSON.parse(url.searchParams.get("filter") as string)));
    const options = api.loopbackInfiniteQuery(query({ filter: { where, limit: 3, [name]: 2 } }));
    expect(itemsOf(await allPages(options))).toEqual(all.slice(2));
  },
);

test("an item that an insert pushes onto the next page comes once", async () => {
  const all = things(4);
  answerWith(api.client, ({ url }) => {
    const offset = Number(url.searchParams.get("offset"));
    const rows = offset ? [{ id: "new" }, ...all] : all;
    return { items: rows.slice(offset, offset + 2), total: rows.length };
  });
  expect(itemsOf(await allPages(api.totalInfiniteQuery(query({ limit: 2 }))))).toEqual(all);
});

test.each([
  "http://127.0.0.2/laravel/2",
  "//127.0.0.2/laravel/2",
  "http://127.0.0.2//127.0.0.3/2",
  "/\\127.0.0.2/2",
])("the link %s stays on the client's origin, also where that is the page's own", async (next) => {
  const urls: string[] = [];
  const fetch = async (url: string) =>
    Response.json({ data: [], links: { next: urls.push(url) > 1 ? null : next } });
  await allPages(api.laravelInfiniteQuery({}, { client: api.client.extend({ baseUrl: "", fetch }) }));
  expect(urls.map((url) => new URL(url, "http://127.0.0.1").host)).toEqual(["127.0.0.1", "127.0.0.1"]);
});

test("the rules have the runtime's types", () => expect(output.typecheck()).toBe(""));
