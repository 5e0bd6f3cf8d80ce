import { ApiError } from "openapi-suspense/client";
import { beforeAll, describe, expect, test } from "vitest";
import { serve } from "../support/server.js";
import { array, content, integer, object, operation, spec, string, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

const pet = object({ "id!": integer });
const problem = (key: string) => content(object({ [`${key}!`]: string }));
const get = (operationId: string, responses: object) => ({ get: { operationId, responses } });
const JSON_TYPE = "application/json";

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const both = {
    description: "",
    content: { ...content(pet).content, ...content(string, "text/event-stream").content },
  };
  out = await wired(
    spec({
      "/pet": get("pet", {
        200: content(pet),
        404: problem("missing"),
        "4xx": problem("client"),
        default: problem("other"),
      }),
      "/none": {
        ...get("empty", { 200: { description: "" } }),
        delete: operation("remove"),
        head: operation("probe", pet),
      },
      "/vendor": get("vendor", { "2XX": content(pet, "application/vnd.pet+json") }),
      "/any": get("any", { default: content(pet, "*/*") }),
      "/name": get("name", { 200: content(string) }),
      "/file": get("file", {
        200: content({}, "application/pdf"),
        202: content(pet),
        204: { description: "" },
      }),
      "/xml": get("xml", { 200: content(pet, "application/xml") }),
      "/events": get("events", { 200: content(pet, "text/event-stream") }),
      "/whole": get("whole", {
        200: content(undefined, "text/event-stream", {
          itemSchema: object({ event: string, "data!": string, "sent!": string }),
        }),
      }),
      "/named": get("named", {
        200: content(object({ "eventType!": string, id: integer, "data!": pet }), "text/event-stream"),
      }),
      "/lines": get("lines", { 200: content(array(pet), "application/x-ndjson") }),
      "/chat": { post: { operationId: "chat", responses: { 200: both } } },
    }),
  );
});

function answer(
  fetcher: string,
  status: number,
  type: string | undefined,
  body: BodyInit | null,
  options?: object,
) {
  out.reply = () =>
    new Response(typeof body === "string" ? new TextEncoder().encode(body) : body, {
      status,
      headers: type ? { "content-type": type } : {},
    });
  return out.api[fetcher]({}, options);
}

test.each([
  ["fetchRemove", 204, undefined, null, null],
  ["fetchProbe", 200, JSON_TYPE, "", null],
  ["fetchEmpty", 200, undefined, "", null],
  ["fetchEmpty", 200, "application/octet-stream", "", null],
  ["fetchPet", 200, "Application/JSON; charset=utf-8", '{"id":1}', { id: 1 }],
  ["fetchPet", 200, "text/plain", '{"id":1}', { id: 1 }],
  ["fetchVendor", 201, "application/vnd.pet+json", '{"id":1}', { id: 1 }],
  ["fetchAny", 200, JSON_TYPE, '{"id":1}', { id: 1 }],
  ["fetchName", 200, JSON_TYPE, '"Rex"', "Rex"],
  ["fetchName", 200, "text/plain", "123", "123"],
  ["fetchXml", 200, "application/xml", "<pet/>", "<pet/>"],
  ["fetchFile", 202, JSON_TYPE, '{"id":1}', { id: 1 }],
])("%s reads %i %s %j as %j", async (fetcher, status, type, body, want) => {
  expect(await answer(fetcher, status, type, body)).toEqual(want);
});

test("a declared file is a Blob, even one that holds JSON", async () => {
  expect(await (await answer("fetchFile", 200, JSON_TYPE, "{}")).text()).toBe("{}");
});

test.each([
  [404, JSON_TYPE, '{"missing":"pet"}', { missing: "pet" }],
  [500, undefined, "", null],
  [502, "text/html", "<html>Bad gateway", "<html>Bad gateway"],
  [400, JSON_TYPE, '{"cut', '{"cut'],
  [304, undefined, null, null],
  [200, JSON_TYPE, '{"cut', '{"cut'],
  [200, "text/html", "<!doctype html><title>Sign in", "<!doctype html><title>Sign in"],
])("%i %s %j throws ApiError", async (status, type, body, want) => {
  const error = await answer("fetchPet", status, type, body).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(ApiError);
  expect(error).toMatchObject({ status, body: want, message: expect.stringContaining("pet") });
  expect(error.headers.get("content-type")).toBe(type ?? null);
});

test("a caller can reach the response's headers", async () => {
  let type: unknown;
  await answer("fetchPet", 200, JSON_TYPE, "{}", {
    onResponse: (response: Response) => (type = response.headers.get("content-type")),
  });
  expect(type).toBe(JSON_TYPE);
});

test("no response is an ApiError with status 0, and an abort stays an abort", async () => {
  const server = await serve((request) => request.url?.includes("pet") && request.socket.destroy());
  const client = out.api.client.extend({ baseUrl: server.url, fetch: undefined });
  await expect(out.api.fetchPet({}, { client })).rejects.toMatchObject({
    status: 0,
    cause: expect.any(TypeError),
  });
  const controller = new AbortController();
  const pending = out.api.fetchName({}, { client, signal: controller.signal });
  controller.abort();
  await expect(pending).rejects.toMatchObject({ name: "AbortError" });
  await server.close();
});

test("a signal can stand for the options", async () => {
  await answer("fetchRemove", 204, undefined, null, AbortSignal.abort());
  expect(out.sent.at(-1)?.request.signal.aborted).toBe(true);
});

test("types follow the status: exact, then range, then default", () => {
  const use = `${TYPE_TOOLS}
    same<api.RemoveResponse | api.ProbeResponse | api.EmptyResponse, null>(true);
    same<api.VendorResponse | api.AnyResponse, { id: number }>(true);
    same<api.FileResponse, Blob | { id: number } | null>(true);
    same<api.XmlResponse, string>(true);
    export function explain(error: api.PetError): string {
      if (error.status === 404) return error.body.missing;
      if (error.status === 429) return error.body.client;
      return error.status === 503 ? error.body.other : error.message;
    }
    for await (const { id } of api.fetchEvents()) is<number>(id);
    for await (const { id } of await api.fetchLines()) is<number>(id);
    for await (const { data } of api.fetchNamed()) is<number>(data.id);
    for await (const text of api.streamChat()) is<string>(text);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

describe("streams", () => {
  /** A body that stays open, and arrives a byte at a time. */
  function open(text: string) {
    const state = { cancelled: false };
    const body = new ReadableStream({
      start(controller) {
        for (const byte of new TextEncoder().encode(text)) controller.enqueue(Uint8Array.of(byte));
      },
      cancel: () => void Object.assign(state, { cancelled: true }),
    });
    return { body, state };
  }

  test.each([
    [
      "fetchEvents",
      ': hello\r\ndata: {"id":\r\ndata: 1}\r\n\r\ndata:{"id":"é"}\n\n',
      [{ id: 1 }, { id: "é" }],
    ],
    [
      "fetchWhole",
      "event: a\nid: 7\ndata: x\n\ndata: y\r\r",
      [{ event: "a", id: "7", data: "x" }, { data: "y" }],
    ],
    [
      "fetchNamed",
      'event: a\ndata: {"id":1}\n\ndata: {"eventType":"ping"}\n\n',
      [{ eventType: "a", data: { id: 1 } }, { eventType: "ping" }],
    ],
    ["fetchLines", '{"id":1}\n\n{"id":2}\n', [{ id: 1 }, { id: 2 }]],
    ["streamChat", "data: 1\n\ndata: b\n\n", ["1", "b"]],
  ])("%s yields items as they come, and closes when left", async (fetcher, text, want) => {
    const { body, state } = open(text);
    const items = [];
    for await (const item of answer(fetcher, 200, undefined, body)) if (items.push(item) === 2) break;
    expect(items).toEqual(want);
    await expect.poll(() => state.cancelled).toBe(true);
  });

  test("a stream has no query, and its failure throws", async () => {
    expect(out.api).not.toHaveProperty("eventsQuery");
    expect(out.api).toHaveProperty("EventsBoundary");
    await expect(answer("fetchEvents", 401, JSON_TYPE, "{}")).rejects.toMatchObject({ status: 401 });
  });
});
