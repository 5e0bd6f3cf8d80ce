// @vitest-environment happy-dom
import { dehydrate, hydrate, QueryClientProvider } from "@tanstack/react-query";
import { act, cleanup, render, waitFor } from "@testing-library/react";
import { renderToString } from "react-dom/server";
import { afterEach, beforeEach, expect, test } from "vitest";
import { exposeResponses } from "../../src/runtime/query/index.js";
import { nextMillisecond } from "../support/clock.js";
import { wired } from "../support/wire.js";
import { mount, newQueryClient, object, ref, specOf } from "../writes/support.js";

const Note = ref("Note");
const wire = await wired(
  specOf(
    {
      "GET /notes/{id}": { id: "getNote", returns: Note },
      "PUT /notes/{id}": { id: "saveNote", takes: Note, returns: Note },
    },
    { Note: object({ title: "string" }, ["title"]) },
  ),
);
const { api } = wire;
const variables = { pathParams: { id: "1" } };
const query = api.getNoteQuery(variables);

beforeEach(() => {
  wire.sent.length = 0;
  wire.reply = ({ method }) => {
    const response = Response.json({ title: "Note" }, { status: method === "PUT" ? 201 : 200 });
    const headers = new Headers({
      "content-type": "application/json",
      etag: `v${wire.sent.length}`,
      "x-token": "secret",
    });
    return Object.defineProperty(response, "headers", { value: headers });
  };
});
afterEach(cleanup);

function View() {
  const { title } = api.useSuspenseGetNote(variables).data;
  const response = api.useResponse(query);
  return (
    <p>{`${api.useIsSkeleton() ? "Skeleton" : title} ${response?.status} ${response?.headers.get("etag")}`}</p>
  );
}

let save: any;
function Saver() {
  save = api.useSaveNote().mutateAsync;
  return null;
}

const shows = (container: HTMLElement, text: string) =>
  waitFor(() => expect(container.textContent).toContain(text));

test("the response follows the data: from a skeleton, through refetching and writing, to a cache hit", async () => {
  const { container, queryClient, unmount } = mount(
    <>
      <api.GetNoteBoundary skeleton="view">
        <View />
      </api.GetNoteBoundary>
      <Saver />
    </>,
  );
  expect(container.textContent).toContain("Skeleton undefined undefined");
  await shows(container, "Note 200 v1");
  // Equal data does not render the query's own hook again.
  await act(() => queryClient.refetchQueries());
  await shows(container, "Note 200 v2");
  act(() => void queryClient.setQueryData(query.queryKey, { title: "Mine" }));
  await shows(container, "Mine 200 v2");
  await nextMillisecond();
  const statuses: number[] = [];
  await act(() =>
    save(
      { ...variables, body: { title: "Note" } },
      { onResponse: ({ status }: Response) => statuses.push(status) },
    ),
  );
  await shows(container, "Note 201 v3");
  unmount();
  expect([mount(<View />, queryClient).container.textContent, wire.sent.length, statuses]).toEqual([
    "Note 201 v3",
    3,
    [201],
  ]);
});

test.each([
  [["ETag"], "Note 200 v1"],
  [undefined, "Note undefined undefined"],
])("with %j exposed, a server and its browser both show %s", async (names, text) => {
  const [server, browser] = [newQueryClient(), newQueryClient()];
  await server.fetchQuery(query);
  if (names) exposeResponses(server, names);
  const page = (client: typeof server) => (
    <QueryClientProvider client={client}>
      <View />
    </QueryClientProvider>
  );
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = renderToString(page(server));
  expect(container.textContent).toBe(text);
  const state = JSON.stringify(dehydrate(server));
  expect(state).not.toContain("secret");
  hydrate(browser, JSON.parse(state));
  render(page(browser), { container, hydrate: true });
  expect(container.textContent).toBe(text);
  await nextMillisecond();
  await act(() => browser.refetchQueries());
  await shows(container, "Note 200 v2");
});

test("a cookie cannot be exposed", () => {
  expect(() => exposeResponses(newQueryClient(), ["Set-Cookie"])).toThrow("written into the page");
});
