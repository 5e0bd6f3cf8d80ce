// @vitest-environment happy-dom
import { fireEvent, render, screen, waitFor } from "@testing-library/react";
import { getResponse } from "msw";
import { beforeEach, expect, test } from "vitest";
// What the release's runtime left in `sessionStorage` once the program had shown these events.
import stored from "./a3ebc84/session-storage.json";
import { testRelease } from "./release.js";

const EVENTS = [
  { title: "Welcome and coffee", tags: ["hall", "free", "early"] },
  { title: "A long talk about the history of the town", tags: [] },
  { title: "Lunch in the garden", tags: ["food"] },
  { title: "Questions and answers" },
].map((event, index) => ({ id: index + 1, starts: "2030-05-06T07:08:09.000Z", ...event }));

/** A back end with those events. The first has more views than a number can hold. */
function diary() {
  const events: object[] = [{ ...EVENTS[0], views: "9007199254740993" }, ...EVENTS.slice(1)];
  const writes: unknown[] = [];
  async function fetch(address: string, { method, body }: any) {
    const route = `${method} ${new URL(address).pathname.replace("/v1", "")}`;
    if (body) writes.push([route, JSON.parse(body.replace(/\d{16}/, '"$& as digits"'))]);
    const answers: Record<string, () => unknown> = {
      "GET /events": () => ({ items: events, total: events.length }),
      "POST /events": () => events[events.push({ id: 5, ...JSON.parse(body) }) - 1],
      "GET /events/1": () => events[0],
      "PUT /events/1": () => Object.assign(events[0], { title: JSON.parse(body).title }),
    };
    const json = JSON.stringify(answers[route]()).replace(/"(\d{16})"/, "$1");
    return new Response(json, { headers: { "content-type": "application/json" } });
  }
  return { fetch, writes };
}

beforeEach(() => sessionStorage.clear());

testRelease("a3ebc84", 55, (load) => {
  async function start(fetch: unknown) {
    const { client } = await load("api/index.ts");
    const { validateResponses } = await load("api/zod.ts");
    client.configure({ fetch, middleware: [validateResponses()] });
    const { App } = await load("app.tsx");
    return render(<App />).container;
  }

  test("the program loads, adds and edits, with dates and long integers", async () => {
    const { fetch, writes } = diary();
    expect((await start(fetch)).querySelectorAll("li[data-skeleton]")).toHaveLength(3);
    await screen.findByText("Welcome and coffee in 2030");
    for (const [button, text] of [
      ["Add", "Tour in 2031"],
      ["Rename", "Keynote in 2030"],
    ]) {
      fireEvent.click(await screen.findByText(button));
      await screen.findByText(text);
    }
    await waitFor(() =>
      expect(writes).toEqual([
        ["POST /events", { title: "Tour", kind: "open day", starts: "2031-01-02T03:04:05.000Z" }],
        [
          "PUT /events/1",
          { ...EVENTS[0], id: undefined, title: "Keynote", views: "9007199254740993 as digits" },
        ],
      ]),
    );
  });

  test("a skeleton takes the sizes that the release stored", async () => {
    for (const [key, value] of Object.entries(stored)) sessionStorage.setItem(key, value);
    const page = await start(() => new Promise(() => {}));
    const sizes = [...page.querySelectorAll("li[data-skeleton]")].map((row) => [
      row.querySelector("h2")?.textContent.length,
      row.querySelectorAll("mark").length,
    ]);
    expect(sizes).toEqual(EVENTS.map(({ title, tags = [] }) => [title.length, tags.length]));
  });

  test("the fake back end remembers a write, and Zod refuses a wrong response", async () => {
    const api = await load("api/index.ts");
    const { validateResponses, ResponseMismatchError } = await load("api/zod.ts");
    const handlers = (await load("api/mocks.ts")).statefulHandlers();
    const fetch = (url: string, init: any) => getResponse(handlers, new Request(url, init));
    api.client.configure({ fetch, middleware: [validateResponses()] });
    const body = { title: "Tour", starts: new Date(0), views: 2n ** 60n + 1n };
    const { id } = await api.fetchAddEvent({ body });
    expect(await api.fetchGetEvent({ pathParams: { id } })).toMatchObject(body);

    api.client.configure({ fetch: async () => Response.json({ id }) });
    await expect(api.fetchGetEvent({ pathParams: { id } })).rejects.toBeInstanceOf(ResponseMismatchError);
  });

  test("a read takes another media type, and a file goes under its own", async () => {
    const api = await load("api/index.ts");
    const sent: any[] = [];
    const fetch = async (_url: string, init: any) => new Response(sent.push(init) === 1 ? "id,title" : null);
    api.client.configure({ fetch, middleware: [] });
    expect(await api.fetchListEventsAs("text/csv")).toBe("id,title");
    expect(sent[0].headers.get("accept")).toBe("text/csv");
    await api.fetchSetPoster({ pathParams: { id: 1 }, body: new Blob(["x"], { type: "image/jpeg" }) });
    expect([sent[1].headers.get("content-type"), sent[1].body.type]).toEqual([null, "image/jpeg"]);
  });
});
