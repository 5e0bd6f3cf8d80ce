// Servers that do not say plainly where their list ends.
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { answerWith, listOf, object, specOf } from "../writes/support.js";
import { allPages, things } from "./support.js";

const items = listOf(object({ id: "string" }));
const page = { type: "integer", default: 1 };
const output = await generated(
  specOf({
    "GET /feed": { id: "feed", query: { cursor: "string" }, returns: object({ items, next: "string" }) },
    "GET /counted": { id: "counted", query: { page }, returns: object({ items, pages: "integer" }) },
    "GET /bare": { id: "bare", query: { page }, returns: items },
  }),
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
