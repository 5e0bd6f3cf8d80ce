import { ApiError } from "openapi-suspense/client";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../support/server.js";
import { array, content, integer, object, ref, spec, string, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

const byte = { type: "string", format: "byte" };
const row = object({ "id!": integer });
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const ANSWERS = {
  untyped: content({}),
  anything: content(undefined, "*/*"),
  bytes: content(ref("Bytes"), "*/*"),
  maybeBytes: content({ oneOf: [byte, { type: "null" }] }, "*/*"),
  byteList: content(array(byte), "*/*"),
  bytesOrRow: content({ oneOf: [ref("Bytes"), row] }, "*/*"),
  base64: content(byte),
  anyText: content(string, "*/*"),
  maybeText: content({ type: ["string", "null"] }),
  csv: content(string, "text/csv"),
  japanese: content(string, "text/csv; charset=Shift_JIS"),
  events: content(row, "text/event-stream"),
  words: content(string, "text/event-stream"),
  lines: content(row, "application/x-ndjson"),
};

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const paths = Object.entries(ANSWERS).map(([id, answer]) => [
    `/${id}`,
    { get: { operationId: id, responses: { 200: answer } } },
  ]);
  out = await wired(spec(Object.fromEntries(paths), { Bytes: byte }));
});

/** Each character of `body` is one byte. */
function answer(fetcher: string, type: string | undefined, body: string) {
  out.reply = () =>
    new Response(Buffer.from(body, "latin1"), { headers: type ? { "content-type": type } : {} });
  return out.api[fetcher]();
}

test.each(["Untyped", "Anything", "Bytes", "MaybeBytes", "ByteList", "BytesOrRow", "Base64", "AnyText"])(
  "fetch%s keeps the bytes of a file",
  async (name) => {
    for (const type of [XLSX, "application/pdf;charset=ISO-8859-1", "application/postscript", undefined]) {
      const file = await answer(`fetch${name}`, type, "PK\x03\x04\xff\xfe\x80");
      expect(file, type).toBeInstanceOf(Blob);
      expect(Buffer.from(await file.arrayBuffer()).toString("latin1")).toBe("PK\x03\x04\xff\xfe\x80");
    }
  },
);

test("a file that happens to be valid text, or text in an unknown charset, is a Blob too", async () => {
  expect(await answer("fetchUntyped", XLSX, "PK")).toBeInstanceOf(Blob);
  expect(await answer("fetchUntyped", "text/csv", "caf\xe9")).toBeInstanceOf(Blob);
});

test.each([
  ["fetchUntyped", "text/plain", "123", "123"],
  ["fetchUntyped", "application/json", "123", 123],
  ["fetchUntyped", "text/plain", '{"id":1}', { id: 1 }],
  ["fetchUntyped", "text/csv; charset=iso-8859-1", "caf\xe9", "café"],
  ["fetchUntyped", "application/json; charset=iso-8859-1", '"caf\xe9"', "café"],
  ["fetchUntyped", "application/json; charset=iso-8859-1", '"caf\xc3\xa9"', "café"],
  ["fetchAnything", "text/html", "<html>report", "<html>report"],
  ["fetchAnyText", "text/plain", "true", "true"],
  ["fetchMaybeText", "text/plain", "007.0", "007.0"],
  ["fetchMaybeText", "text/plain", "1.50", "1.50"],
  ["fetchMaybeText", "application/json", "null", null],
  ["fetchBase64", "application/json", '"UEs="', "UEs="],
  ["fetchBytesOrRow", "application/json", '{"id":1}', { id: 1 }],
  ["fetchCsv", 'text/csv; charset="UTF-16LE"', "h\0i\0", "hi"],
  ["fetchCsv", "text/csv; charset=nonsense", "hi", "hi"],
  ["fetchJapanese", "text/csv", "\x93\xfa\x96\x7b", "日本"],
])("%s reads %s %j as %j", async (fetcher, type, body, want) => {
  expect(await answer(fetcher, type, body)).toEqual(want);
});

test("JSON and text are read where there is no TextDecoder", async () => {
  vi.stubGlobal("TextDecoder", undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(await answer("fetchUntyped", "application/json", "[1]")).toEqual([1]);
  expect(await answer("fetchUntyped", "text/plain", "a")).toBe("a");
});

test("a byte array under any media type is typed as a file", () => {
  const use = `${TYPE_TOOLS}
    same<api.BytesResponse | api.MaybeBytesResponse | api.ByteListResponse, Blob>(true);
    same<api.BytesOrRowResponse, Blob | { id: number }>(true);
    same<api.Base64Response | api.AnyTextResponse, string>(true);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

describe("a stream", () => {
  async function drain(stream: AsyncIterable<unknown>) {
    const items: unknown[] = [];
    try {
      for await (const item of stream) items.push(item);
    } catch (error) {
      items.push(error instanceof ApiError ? `ApiError ${error.status}` : error);
    }
    return items;
  }

  test.each([
    ["fetchEvents", "text/html", "<!doctype html>\n<title>Sign in"],
    ["fetchLines", "text/html", "\n<html>Sign in"],
    ["fetchWords", "application/json", '{"error":"sign in"}'],
  ])("of %s that gets %s in its place does not open", async (fetcher, type, body) => {
    await expect(answer(fetcher, type, body)).rejects.toMatchObject({ name: "ApiError", status: 200, body });
  });

  test.each([
    ["fetchEvents", undefined, "<html>Sign in", ["ApiError 200"]],
    ["fetchEvents", undefined, 'data: {"id":1}\n\ndata: {"id', [{ id: 1 }, "ApiError 200"]],
    ["fetchWords", undefined, "data: one\n\ndata: tw", ["one", "ApiError 200"]],
    ["fetchLines", undefined, '{"id":1}\n{"id', [{ id: 1 }, "ApiError 200"]],
    ["fetchEvents", undefined, 'data: {"id":1}\n', [{ id: 1 }]],
    ["fetchEvents", undefined, 'data: {"id":1}\n\ndata: [DONE]', [{ id: 1 }]],
    ["fetchWords", undefined, "data: one\n\n: bye", ["one"]],
    ["fetchWords", "text/html", "data: one\n\n", ["one"]],
    ["fetchLines", "text/html", '{"id":1}', [{ id: 1 }]],
  ])("of %s reads %s %j as %j", async (fetcher, type, body, want) => {
    expect(await drain(answer(fetcher, type, body))).toEqual(want);
  });

  test("whose connection breaks throws ApiError, and an abort stays an abort", async () => {
    let cut = () => {};
    const server = await serve((request, response) => {
      response.write('{"id":1}\n');
      cut = () => request.socket.destroy();
    });
    const client = out.api.client.extend({ baseUrl: server.url, fetch: undefined });
    const broken = await out.api.fetchLines({}, { client });
    cut();
    expect((await drain(broken)).at(-1)).toBe("ApiError 0");

    const controller = new AbortController();
    const left = await out.api.fetchLines({}, { client, signal: controller.signal });
    controller.abort();
    expect((await drain(left)).at(-1)).toMatchObject({ name: "AbortError" });
    await server.close();
  });
});

test.each([
  ["fetchCsv", "text/csv, application/*;q=0.1"],
  ["fetchLines", "application/x-ndjson, application/*;q=0.1"],
  ["fetchUntyped", "application/json"],
  ["fetchAnything", "*/*"],
  ["fetchEvents", "text/event-stream"],
])("%s accepts %s", async (fetcher, want) => {
  const result = await answer(fetcher, undefined, "");
  // A stream sends its request when it is first read.
  await result?.next?.();
  expect(out.sent.at(-1)?.request.headers.get("accept")).toBe(want);
});
