// @vitest-environment happy-dom
// biome-ignore-all lint/correctness/noComponentHookFactories: a test makes its components once
import { act, cleanup, screen, waitFor } from "@testing-library/react";
import { getResponse } from "msw";
import { afterEach, expect, test } from "vitest";
import { flowsSpec } from "../support/flows.js";
import { generated } from "../support/generated.js";
import {
  answerWith,
  deferred,
  hookResult,
  listOf,
  mount,
  newQueryClient,
  object,
  ref,
} from "../writes/support.js";
import { allPages } from "./support.js";

const filter = object({ offset: "integer", limit: "integer", skip: "integer" });
const spec = flowsSpec({
  "GET /flows/recent": {
    id: "recentFlows",
    parameters: [{ name: "filter", in: "query", content: { "application/json": { schema: filter } } }],
    returns: listOf(ref("Flow")),
  },
});
const output = await generated(spec, {
  model: {
    override: ({ path }) => (/filter|count|paginate|search/.test(path) ? { kind: "read" } : undefined),
  },
  output: { mocks: true },
});
const [api, mocks] = [await output.load("index"), await output.load("mocks")];
afterEach(() => {
  cleanup();
  localStorage.clear();
});

/** Answers from mocks. A request waits for `hold`, where that gives a promise. */
const serve = (handlers: any[], hold = (_line: string): unknown => undefined) =>
  answerWith(api.client, async ({ line, url, body }) => {
    await hold(line);
    const headers = { "content-type": "application/json" };
    return getResponse(
      handlers,
      new Request(url, { method: line.split(" ")[0], headers, body: JSON.stringify(body) }),
    );
  });
const seeded = () =>
  mocks.statefulHandlers({
    "/flows": [
      { id: "a", name: "Load", state: "on" },
      { id: "b", name: "Clean", state: "off" },
    ],
  });
const rowsOf = (page: any): any[] => page.results ?? page.items ?? page;

test.each([
  ["filterFlows", { body: { limit: 7, flows: { name: { like_: "a" } } } }, [7, 7, 7, 4]],
  ["filterFlows", {}, [10, 10, 5]],
  ["paginateFlows", { body: { limit: 7, page: 2 } }, [7, 7, 4]],
  ["searchFlows", { body: { pagination: { limit: 20 } } }, [20, 5]],
  ["recentFlows", { queryParams: { filter: { limit: 7 } } }, [7, 7, 7, 4]],
  ["recentFlows", { queryParams: { filter: { limit: 7, offset: 15 } } }, [7, 3]],
])("the fake back end pages %s from %j", async (id, variables, lengths) => {
  serve(mocks.statefulHandlers());
  const pages = (await allPages(api[`${id}InfiniteQuery`](variables))).map(rowsOf);
  expect(pages.map(({ length }) => length)).toEqual(lengths);
  expect(new Set(pages.flat().map((row) => row.id)).size).toBe(pages.flat().length);
});

test("the fake back end filters and counts by the body", async () => {
  serve(seeded());
  expect(await api.fetchFilterFlows({ body: { state: "off" } })).toMatchObject([{ id: "b" }]);
  expect((await api.fetchSearchFlows({ body: { q: "lo" } })).items).toMatchObject([{ id: "a" }]);
  expect([await api.fetchCountFlows(), await api.fetchCountFlows({ body: { state: "on" } })]).toEqual([2, 1]);
});

test("a plain mock has no rows after its only page", async () => {
  serve(mocks.handlers);
  expect(await api.fetchPaginateFlows({ body: { page: 2 } })).toMatchObject({ results: [], page: 2 });
});

test.each([
  ["useSuspenseFilterFlows", { limit: 5 }],
  ["useSuspenseSearchFlows", { pagination: { limit: 5 } }],
  ["useSuspenseInfinitePaginateFlows", { limit: 5 }],
])("the skeleton of %s has as many rows as the body asks for", async (hook, body) => {
  serve([], () => deferred().promise);
  function Flows() {
    const { data } = api[hook]({ body });
    return rowsOf(data.pages?.[0] ?? data).map((flow) => <p key={flow.id}>{flow.name}</p>);
  }
  mount(
    <api.FilterFlowsBoundary skeleton="view">
      <Flows />
    </api.FilterFlowsBoundary>,
  );
  await waitFor(() => expect(document.querySelectorAll("p[data-skeleton]")).toHaveLength(5));
});

test.each([
  ["useCreateFlow", { body: { name: "New" } }],
  ["useUpdateFlow", { pathParams: { id: "a" }, body: { name: "New" } }],
  ["useDeleteFlow", { pathParams: { id: "a" } }],
])("%s refreshes every list and count of flows, and no other", async (hook, variables) => {
  serve(seeded());
  const queryClient = newQueryClient();
  const ofFlows = ["filterFlows", "countFlows", "paginateFlows", "searchFlows", "countFound"];
  for (const id of [...ofFlows, "filterRuns", "countRuns"])
    await queryClient.prefetchQuery(api[`${id}Query`]({ body: {} }));
  await hookResult(api[hook], queryClient).mutateAsync(variables);
  const stale = queryClient.getQueryCache().findAll({ predicate: ({ state }) => state.isInvalidated });
  expect(stale.map(({ queryKey }) => (queryKey.at(-1) as any).operation)).toEqual(ofFlows);
});

test("an edit shows in the lists before it is saved", async () => {
  const saved = deferred();
  serve(seeded(), (line) => line.startsWith("PATCH") && saved.promise);
  let edit: any;
  function Flows() {
    edit = api.useEditFlow({ pathParams: { id: "a" } });
    const lists = [
      api.useSuspenseFilterFlows({ body: { limit: 5 } }).data,
      api.useSuspenseSearchFlows().data,
      api.useSuspenseInfinitePaginateFlows().data.pages[0],
    ];
    return <p>{lists.map((list) => rowsOf(list)[0].name).join()}</p>;
  }
  mount(<Flows />);
  await screen.findByText("Load,Load,Load");
  let done: unknown;
  act(() => {
    done = edit((flow: object) => ({ ...flow, name: "Store" }));
  });
  await screen.findByText("Store,Store,Store");
  saved.resolve();
  await act(async () => done);
  expect(await api.fetchFilterFlows()).toMatchObject([{ name: "Store" }, { name: "Clean" }]);
});

test("the generated code compiles", () => expect(output.typecheck()).toBe(""));
