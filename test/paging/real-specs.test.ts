import { setupServer } from "msw/node";
import { afterAll, expect, test } from "vitest";
import { githubSpec, stripeSpec } from "../../scripts/outside.js";
import { buildModel } from "../../src/model/index.js";
import type { Operation } from "../../src/model/types.js";
import { createClient, createFetcher } from "../../src/runtime/client/index.js";
import { createMock } from "../../src/runtime/mocks/index.js";
import { createInfiniteQueryOptions } from "../../src/runtime/query/index.js";
import { loadSpec } from "../../src/spec/index.js";
import { allPages, things } from "./support.js";

const server = setupServer();
server.listen({ onUnhandledRequest: "error" });
afterAll(() => server.close());

const ALL = things(5);
const api = { name: "real", baseUrl: "http://127.0.0.1", client: createClient() };
const takes = (read: Operation, ...names: string[]) =>
  names.find((name) => read.parameters.some((parameter) => parameter.name === name));

async function readsOf(path: string) {
  const { operations } = buildModel(await loadSpec(path), {}, () => {});
  return operations.filter(({ kind }) => kind === "read");
}

/** Pages one read by its inferred rules, against a mock. */
async function pagesOf(read: Operation, resolver: (url: URL) => unknown) {
  const fetcher = createFetcher<any, any, Error>(api, { id: read.names.id, method: "GET", path: "/list" });
  server.resetHandlers(createMock(fetcher, {})(({ request }: any) => resolver(new URL(request.url))));
  return allPages(createInfiniteQueryOptions(fetcher, read.paging?.rules as any)());
}

/** One read for each distinct set of rules: the others would repeat its test. */
const distinct = (reads: Operation[]) =>
  new Map(reads.map((read) => [JSON.stringify(read.paging?.rules), read])).values();

test("GitHub's lists page to the end", async () => {
  const reads = (await readsOf(githubSpec())).filter(
    (read) =>
      takes(read, "page", "after", "cursor", "per_page") && takes(read, "page", "after", "cursor", "since"),
  );
  // These answer with one commit or comparison, whose files are paged.
  expect(reads.filter(({ paging }) => !paging).map(({ path }) => path.split("/")[4])).toEqual([
    "commits",
    "compare",
    "compare",
  ]);

  for (const read of distinct(reads.filter(({ paging }) => paging))) {
    const param = takes(read, "page", "after", "cursor", "since") as string;
    const [key] = read.paging?.rules.items ?? [];
    const pages = await pagesOf(read, (url) => {
      const page = Number(url.searchParams.get(param) ?? 1);
      const items = ALL.slice(page * 2 - 2, page * 2);
      const link = `<http://127.0.0.1/repositories/1/list?${param}=${page + 1}>; rel="${page < 3 ? "next" : "prev"}"`;
      return Response.json(key ? { total_count: 5, [key]: items } : items, { headers: { link } });
    });
    expect(
      pages.flatMap((page) => (key ? page[key] : page)),
      read.key,
    ).toEqual(ALL);
  }
});

test("Stripe's lists and searches page to the end", async () => {
  const reads = (await readsOf(stripeSpec())).filter((read) => takes(read, "starting_after", "page"));
  expect(reads.length).toBeGreaterThan(100);
  expect(reads.filter(({ paging }) => !paging)).toEqual([]);

  for (const read of distinct(reads)) {
    const pages = await pagesOf(read, ({ searchParams }) => {
      const after = searchParams.get("starting_after");
      const start = after ? ALL.findIndex(({ id }) => id === after) + 1 : Number(searchParams.get("page"));
      return {
        data: ALL.slice(start, start + 2),
        has_more: start + 2 < ALL.length,
        next_page: `${start + 2}`,
      };
    });
    expect(
      pages.flatMap((page) => page.data),
      read.key,
    ).toEqual(ALL);
  }
});
