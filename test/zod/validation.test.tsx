// @vitest-environment happy-dom
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { cleanup, render, screen } from "@testing-library/react";
import { afterEach, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import { array, content, integer, object, operation, ref, spec, string } from "../support/specs.js";

const owner = { anyOf: [string, object({ "name!": string, "city!": string }), object({ "id!": integer })] };
const email = { ...string, format: "email" };
const link = { ...string, format: "uri" };
const contacts = {
  email,
  links: array(link),
  either: { anyOf: [email, link] },
  filled: { ...email, minLength: 1 },
  day: { ...string, format: "date" },
};
const out = await generated(
  spec(
    {
      "/pets": { get: operation("listPets", object({ "items!": array(ref("Pet")) })) },
      "/chat": {
        post: {
          operationId: "chat",
          responses: {
            200: {
              content: {
                ...content(ref("Pet")).content,
                ...content(ref("Pet"), "text/event-stream").content,
              },
            },
          },
        },
      },
    },
    { Pet: object({ "id!": integer, owner, ...contacts }) },
  ),
  { output: { zod: true } },
);
const api = await out.load("index");
const { validateResponses, ResponseMismatchError } = await out.load("zod");
afterEach(cleanup);

function answering(respond: () => Response, options?: object) {
  const fetch = vi.fn(async () => respond());
  api.client.configure({ fetch, middleware: [validateResponses(options)] });
  return fetch;
}

test("a response that fits arrives whole, with its unknown fields", async () => {
  const body = { items: [{ id: 1, added: true }], total: 1 };
  answering(() => Response.json(body));
  expect(await api.fetchListPets()).toEqual(body);
});

test("a mismatch reaches the boundary at once, and names the operation and the field", async () => {
  const fetch = answering(() => Response.json({ items: [{ id: 1 }, { id: "2" }] }));
  render(
    <QueryClientProvider client={new QueryClient({ defaultOptions: { queries: { retryDelay: 0 } } })}>
      <api.ListPetsBoundary errorFallback={({ error }: any) => <p role="alert">{error.message}</p>}>
        {() => null}
      </api.ListPetsBoundary>
    </QueryClientProvider>,
    { onCaughtError() {} },
  );
  expect((await screen.findByRole("alert")).textContent).toMatch(
    /^listPets.* items\[1\]\.id \(.*expected number/,
  );
  expect(fetch).toHaveBeenCalledTimes(1);
});

test("the error is an ApiError with the body, and looks into the union's closest member", async () => {
  const body = { items: [{ id: 1, owner: { name: "Kim", city: 7 } }] };
  answering(() => Response.json(body));
  const error = await api.fetchListPets().catch((each: unknown) => each);
  expect([error instanceof ResponseMismatchError, error instanceof api.ApiError]).toEqual([true, true]);
  expect(error).toMatchObject({
    status: 200,
    body,
    operationId: "listPets",
    issues: [{ path: ["items", 0, "owner", "city"] }],
  });
});

test("an email or URL may be blank, unless the spec gives it a length", async () => {
  const blank = { id: 1, email: "", links: [""], either: "" };
  answering(() => Response.json({ items: [blank] }));
  expect(await api.fetchListPets()).toEqual({ items: [blank] });
  answering(() => Response.json({ items: [{ ...blank, links: ["a"], filled: "", day: "" }] }));
  const { issues } = await api.fetchListPets().catch((error: unknown) => error);
  expect(issues.map(({ path }: any) => path[2])).toEqual(["links", "filled", "day"]);
});

test("a 204 passes where JSON was declared, and an empty 200 does not", async () => {
  answering(() => new Response(null, { status: 204 }));
  expect(await api.fetchListPets()).toBeNull();
  answering(() => new Response(null));
  await expect(api.fetchListPets()).rejects.toThrow(ResponseMismatchError);
});

test("with onMismatch the call gets the data", async () => {
  const onMismatch = vi.fn();
  answering(() => Response.json({}), { onMismatch });
  expect(await api.fetchListPets()).toEqual({});
  expect(onMismatch).toHaveBeenCalledExactlyOnceWith(expect.any(ResponseMismatchError));
});

test.each([
  ["a failure", () => Response.json({ why: "no" }, { status: 404 }), /status 404/],
  [
    "broken JSON",
    () => new Response("{", { headers: { "content-type": "application/json" } }),
    /expected JSON/,
  ],
])("%s is reported as it is without validation", async (_name, respond, message) => {
  answering(respond);
  await expect(api.fetchListPets()).rejects.toThrow(message);
});

test("an operation's whole response is checked, and its stream is not waited for", async () => {
  answering(() => Response.json({}));
  await expect(api.fetchChat()).rejects.toThrow(ResponseMismatchError);
  const endless = new ReadableStream({
    start: (stream) => stream.enqueue(new TextEncoder().encode('data: {"id":1}\n\n')),
  });
  answering(() => new Response(endless, { headers: { "content-type": "text/event-stream" } }));
  expect((await api.streamChat()[Symbol.asyncIterator]().next()).value).toEqual({ id: 1 });
});
