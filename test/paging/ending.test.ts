// Servers that do not say plainly where their list ends.
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, listOf, object, specOf } from "../writes/support.js";
import { allPages, things } from "./support.js";

const items = listOf(object({ id: "string" }));
const page = { type: "integer", default: 1 };
const paged = (id: string, query: object, fields: object) => ({
  id,
  query: { ...query, limit: "integer" },
  returns: object({ items, ...fields }),
});
const output = await generated(
  specOf({
    "GET /feed": { id: "feed", query: { cursor: "string" }, returns: object({ items, next: "string" }) },
    "GET /counted": { id: "counted", query: { page }, returns: object({ items, pages: "integer" }) },
    "GET /bare": { id: "bare", query: { page }, returns: items },
    "GET /pages": paged("byNextPage", { page: "integer" }, { nextPage: "integer", total: "integer" }),
    "GET /offsets": paged(
      "byNextOffset",
      { offset: "integer" },
      { meta: object({ next_offset: "integer" }) },
    ),
    "GET /next": paged("byNext", { offset: "integer" }, { next: "integer" }),
    "GET /sized": paged("byUsedSize", { page }, { per_page: "integer" }),
    "GET /named": paged("byConfig", { page }, { following: "integer" }),
  }),
  {
    model: {
      override: ({ path }) => (path === "/named" ? { paging: { style: "page", next: "following" } } : {}),
    },
  },
);
const api = await output.load("index");
const all = things(4);

test.each([
  ["feed", "cursor", 20],
  ["counted", "page", 10],
])("%s goes on through empty pages, but not for ever", async (id, name, patience) => {
  answerWith(api.client, ({ url }) => {
    const at = Number(url.searchParams.get(name) ?? 1);
    return { items: { 1: all.slice(0, 2), 9: all.slice(2) }[at] ?? [], next: `${at + 1}`, pages: 1000 };
  });
  const pages = await allPages(api[`${id}InfiniteQuery`]());
  expect(pages.flatMap((each) => each.items)).toEqual(all);
  expect(pages).toHaveLength(9 + patience + 1);
});

test("a bare list ends at a 404 after its last page, but a 404 for its first is an error", async () => {
  const fetch = async (url: string) => Response.json(all, { status: url.includes("page=") ? 404 : 200 });
  const options = { client: api.client.extend({ fetch }) };
  expect(await allPages(api.bareInfiniteQuery({}, options))).toEqual([all, []]);
  await expect(allPages(api.bareInfiniteQuery({ queryParams: { page: 7 } }, options))).rejects.toThrow("404");
});

// The server gives two items a page, whatever is asked for. `next` is undefined on the last page.
test.each<[string, string, (next: number | undefined) => object, number]>([
  ["null", "byNextPage", (next) => ({ nextPage: next ?? null }), 3],
  ["0", "byNextPage", (next) => ({ nextPage: next ?? 0 }), 3],
  ["nothing", "byNextPage", (next) => ({ nextPage: next }), 3],
  ["its own number", "byNextPage", (next) => ({ nextPage: next ?? 3 }), 3],
  ["empty text", "byNextPage", (next) => ({ nextPage: `${next ?? ""}` }), 3],
  ["null, beside a total of this page", "byNextPage", (next) => ({ nextPage: next ?? null, total: 2 }), 3],
  ["a page past its total", "byNextPage", (next) => ({ nextPage: next ?? 9, total: 6 }), 4],
  [
    "null, as an offset",
    "byNextOffset",
    (next) => ({ meta: { next_offset: next ? next * 2 - 2 : null } }),
    3,
  ],
  ["null, in a field that the config names", "byConfig", (next) => ({ following: next ?? null }), 3],
  ["null, in a field of an unknown unit", "byNext", (next) => ({ next: next ?? null }), 3],
  ["only the size that it used", "byUsedSize", () => ({ per_page: 2 }), 4],
])("a capped list whose last page has %s is read whole", async (_, id, fieldsOf, requests) => {
  const six = things(6);
  const { calls } = answerWith(api.client, ({ url: { searchParams } }) => {
    const at = Number(searchParams.get("page") ?? Number(searchParams.get("offset")) / 2 + 1);
    return { items: six.slice(at * 2 - 2, at * 2), ...fieldsOf(at < 3 ? at + 1 : undefined) };
  });
  const pages = await allPages(api[`${id}InfiniteQuery`]({ queryParams: { limit: 5 } }));
  expect([pages.flatMap((each) => each.items), calls.length]).toEqual([six, requests]);
});

test("a next offset leads past the rows that the server hid, and null on a full first page ends the list", async () => {
  const { lines } = answerWith(api.client, ({ url }) =>
    url.searchParams.has("offset")
      ? { items: all.slice(2), meta: { next_offset: null } }
      : { items: [], meta: { next_offset: 7 } },
  );
  await allPages(api.byNextOffsetInfiniteQuery());
  await allPages(api.byNextOffsetInfiniteQuery({ queryParams: { offset: 7, limit: 2 } }));
  expect(lines()).toEqual(["GET /offsets", "GET /offsets?offset=7", "GET /offsets?offset=7&limit=2"]);
});

test("a next page that the spec declares and the server never sends leaves the end to a short page", async () => {
  answerWith(api.client, ({ url }) => ({ items: url.searchParams.has("page") ? all.slice(3) : things(3) }));
  const pages = await allPages(api.byNextPageInfiniteQuery({ queryParams: { limit: 3 } }));
  expect(pages.map((each) => each.items.length)).toEqual([3, 1]);
});
