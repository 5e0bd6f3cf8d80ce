import { beforeAll, expect, test } from "vitest";
import { array, content, integer, object, operation, spec, string, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

const binary = { type: "string", format: "binary" };
const post = (id: string, requestBody: object) => ({ post: operation(id, undefined, { requestBody }) });

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const upload = object({
    "file!": binary,
    more: array(binary),
    image: { contentMediaType: "image/png" },
    csv: { type: "string", contentMediaType: "text/csv" },
    meta: object({ a: integer }),
    typed: object({ a: integer }),
    tags: array(string),
    options: string,
    log: string,
  });
  const encoding = {
    typed: { contentType: "application/json" },
    options: { contentType: "application/vnd.options+json" },
    log: { contentType: "application/x-ndjson" },
    file: { contentType: "application/pdf" },
  };
  const formEncoding = {
    ids: { explode: false },
    expand: { style: "deepObject" },
    json: { contentType: "application/json" },
  };
  out = await wired(
    spec({
      "/json": post("json", content({})),
      "/patch": post("patch", content(object({}), "application/merge-patch+json")),
      "/upload": post("upload", content(upload, "multipart/form-data", { encoding })),
      "/form": post(
        "form",
        content(object({}), "application/x-www-form-urlencoded", { encoding: formEncoding }),
      ),
      "/raw": post("raw", content(binary, "application/octet-stream")),
      "/image": post("image", content(binary, "image/*")),
      "/photo": post("photo", { content: { "image/png": { schema: binary }, "image/jpeg": {} } }),
      "/batch": post("batch", { content: { "multipart/mixed": {}, "multipart/related": {} } }),
      "/related": post("related", content(object({}), 'multipart/related; boundary=x; type="text/xml"')),
      "/text": post("text", content(string, "text/plain")),
      "/value": post("value", content({ oneOf: [string, integer, object({}), binary] }, "text/plain")),
      "/lines": post("lines", content(array(integer), "application/x-ndjson")),
    }),
  );
});

const sent = async (fetcher: string, body: unknown) => {
  const { request } = await out.send(fetcher, { body });
  return [request.headers.get("content-type"), await request.text()];
};

test.each([0, false, "", null, {}])("a JSON body of %j is sent", async (body) => {
  expect(await sent("fetchJson", body)).toEqual(["application/json", JSON.stringify(body)]);
});

test("only undefined means no body, and then there is no Content-Type", async () => {
  expect(await sent("fetchJson", undefined)).toEqual([null, ""]);
});

test("the declared media type is sent", async () => {
  expect(await sent("fetchPatch", { a: null })).toEqual(["application/merge-patch+json", '{"a":null}']);
  expect(await sent("fetchText", "a b")).toEqual(["text/plain", "a b"]);
  expect(await sent("fetchRaw", new Uint8Array([104, 105]))).toEqual(["application/octet-stream", "hi"]);
  expect(await sent("fetchImage", new Blob(["png"], { type: "image/png" }))).toEqual(["image/png", "png"]);
  expect(await sent("fetchLines", [1, 2])).toEqual(["application/x-ndjson", "1\n2\n"]);
});

test("a URL-encoded form follows its encoding, and brackets nested objects", async () => {
  const body = {
    name: "a+b c",
    tags: [1, 2],
    ids: [1, 2],
    expand: ["x"],
    card: { exp: { year: 30 } },
    json: { a: 1 },
    no: null,
  };
  const [type, text] = await sent("fetchForm", body);
  expect(type).toBe("application/x-www-form-urlencoded");
  expect([...new URLSearchParams(text as string)].map((pair) => pair.join("="))).toEqual([
    ...["name=a+b c", "tags=1", "tags=2", "ids=1,2", "expand[0]=x", "card[exp][year]=30", 'json={"a":1}'],
  ]);
});

test("a multipart form holds files, lists of files and object parts", async () => {
  const file = (name: string) => new File([name], name);
  const body = {
    file: file("a.pdf"),
    more: [file("b"), file("c")],
    meta: { a: 1 },
    typed: { a: 2 },
    tags: ["x", "y"],
  };
  const { request } = await out.send("fetchUpload", { body });
  const [text, form] = [await request.clone().text(), await request.formData()];
  expect(form.get("file")).toMatchObject({ name: "a.pdf", type: "application/pdf" });
  expect(form.getAll("more").map((part) => (part as File).name)).toEqual(["b", "c"]);
  expect(form.get("meta")).toBe('{"a":1}');
  expect(form.get("typed")).toBe('{"a":2}');
  expect(text).toContain('name="meta"\r\nContent-Type: application/json\r\n');
  expect(form.getAll("tags")).toEqual(["x", "y"]);
});

test.each([
  ["options", '{"a": 1}', '{"a": 1}'],
  ["options", '"a"', '"a"'],
  ["options", "no JSON yet", '"no JSON yet"'],
  ["log", "1\r\n2", "1\r\n2"],
])("the JSON part %s sends the text %j as %j", async (name, text, want) => {
  const { request } = await out.send("fetchUpload", { body: { [name]: text } });
  expect((await request.formData()).get(name)).toBe(want);
});

test.each([
  ['a "b"', 'a "b"'],
  [1, "1"],
  [{ a: "b" }, '{"a":"b"}'],
  [new Blob(["a"]), "a"],
])("plain text that is typed as a union sends %j as %j", async (body, want) => {
  expect(await sent("fetchValue", body)).toEqual(["text/plain", want]);
});

test("files are typed as files", () => {
  const use = `${TYPE_TOOLS}
    const file = new File([], "a");
    api.fetchUpload({ body: { file, more: [file], image: file, csv: file } });
    api.fetchRaw({ body: new Uint8Array() });
    api.fetchText({ body: file });
    api.useText({ onSuccess: (_data, { body }) => is<string | undefined>(body) }).mutate({ body: file });
    is<api.TextVariables>({ body: "a" });
    // @ts-expect-error: a file is no string
    api.fetchUpload({ body: { file: "a" } });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("a file goes as a text body byte for byte, under the declared type", async () => {
  const body = new File([new Uint8Array([0xe9, 10])], "a.csv", { type: "application/vnd.ms-excel" });
  const { request } = await out.send("fetchText", { body });
  expect(request.headers.get("content-type")).toBe("text/plain");
  expect([...new Uint8Array(await request.arrayBuffer())]).toEqual([0xe9, 10]);
});

test.each([
  ["image/jpeg", {}, "image/jpeg"],
  ["image/gif", {}, "image/png"],
  ["image/jpeg", { "content-type": "image/webp" }, "image/webp"],
])("of several declared types, a file of %s with the headers %j goes as %s", async (type, headers, sent) => {
  const { request } = await out.send("fetchPhoto", { body: new File(["ab"], "a", { type }), headers });
  expect([request.headers.get("content-type"), await request.text()]).toEqual([sent, "ab"]);
});

const parts = (boundary: string) => `--${boundary}\r\n\r\na\r\n--${boundary}--\r\n`;
const partsBlob = (type: string) => new Blob([parts("b")], { type });

test.each([
  ["fetchBatch", partsBlob("multipart/mixed; boundary=b"), "multipart/mixed; boundary=b"],
  ["fetchBatch", partsBlob("multipart/related; boundary=b"), "multipart/related; boundary=b"],
  ["fetchBatch", parts("Ab_1"), "multipart/mixed; boundary=Ab_1"],
  ["fetchBatch", `A preamble\r\n${parts("=a b")}`, 'multipart/mixed; boundary="=a b"'],
  ["fetchBatch", new TextEncoder().encode(`x${parts("B")}`).subarray(1), "multipart/mixed; boundary=B"],
  [
    "fetchRelated",
    partsBlob('multipart/related; type="a/b"; boundary="b"; start=c'),
    'multipart/related; type="text/xml"; boundary="b"; start=c',
  ],
  ["fetchText", parts("b"), "text/plain"],
])("%s sends %j as %s", async (fetcher, body, type) => {
  expect(await sent(fetcher, body)).toEqual([type, await new Response(body).text()]);
});

test.each([
  ["multipart/mixed; boundary=B", "multipart/mixed; boundary=B"],
  ["multipart/parallel", "multipart/parallel; boundary=b"],
])("a call's Content-Type of %s goes as %s", async (type, want) => {
  const body = partsBlob("multipart/mixed; boundary=B");
  const { request } = await out.send("fetchBatch", { body, headers: { "Content-Type": type } });
  expect(request.headers.get("content-type")).toBe(want);
});
