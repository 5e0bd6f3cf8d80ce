import { hashKey } from "@tanstack/react-query";
import { beforeAll, expect, test, vi } from "vitest";
import {
  array,
  content,
  integer,
  object,
  operation,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";
import { wired } from "../support/wire.js";

const MULTIPART = "multipart/form-data";
const binary = { type: "string", format: "binary" };
const csv = { type: "string", contentMediaType: "text/csv" };
const orNull = (schema: object) => ({ oneOf: [schema, { type: "null" }] });
const post = (id: string, requestBody: object, answer?: object) => ({
  post: operation(id, answer, { requestBody }),
});
const either = (json: object, form = json) => ({
  content: { "application/json": { schema: json }, [MULTIPART]: { schema: form } },
});
const file = (name: string) => new File([name], name);

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const styled = {
    one: { style: "form" },
    many: { style: "form", explode: false },
    deep: { style: "deepObject" },
    ids: { explode: false },
  };
  const paths = {
    "/styled": post("styled", content(object({}), MULTIPART, { encoding: styled })),
    "/profile": post("profile", either(ref("Profile"))),
    "/differing": post("differing", either(object({ "url!": string }), ref("Upload"))),
    "/form": post("form", content(ref("Upload"), "application/x-www-form-urlencoded")),
    "/bare": post("bare", content(ref("File"), MULTIPART)),
    "/texts": post(
      "texts",
      content({ oneOf: [ref("Texts"), object({ "other!": csv })] }, MULTIPART, {
        encoding: { note: { contentType: "text/plain" } },
      }),
    ),
    "/keys": post("addKey", content(ref("Key")), ref("Key")),
    "/keys/upload": post("uploadKey", content(ref("Key"), MULTIPART)),
    "/keys/file": { get: operation("getFile", orNull(ref("File"))) },
    "/keys/either": { get: operation("getEither", { oneOf: [ref("File"), ref("Key")] }) },
    "/search": { query: operation("search", string, { requestBody: content(ref("Upload"), MULTIPART) }) },
    "/match": { query: operation("match", string, { requestBody: content(binary, "image/*") }) },
  };
  const schemas = {
    File: binary,
    Csv: csv,
    Profile: object({ avatar: orNull(binary), team: orNull(integer) }),
    Upload: object({ "file!": ref("File") }),
    Texts: object({
      "table!": orNull(ref("Csv")),
      tables: array({ oneOf: [ref("Csv"), integer] }),
      note: string,
    }),
    Key: object({
      "material!": ref("File"),
      spare: orNull(array(binary)),
      either: { oneOf: [binary, integer] },
    }),
  };
  out = await wired(spec(paths, schemas));
});

async function sent(fetcher: string, body: unknown, headers?: object) {
  const { request } = await out.send(fetcher, { body, headers });
  if (!request.headers.get("content-type")?.startsWith(MULTIPART)) return request.text();
  const parts = [...(await request.formData())];
  return Promise.all(
    parts.map(async ([name, value]) =>
      typeof value === "string" ? `${name}=${value}` : `${name}<${await value.text()}`,
    ),
  );
}

test("a file is a part of its own, whatever the style and however deep", async () => {
  const body = {
    one: file("a"),
    many: [file("b"), null, file("c")],
    deep: { title: "t", scan: file("d") },
    rows: [{ photo: file("e") }],
    ids: [1, 2],
    bytes: new TextEncoder().encode("xfx").subarray(1, 2),
  };
  expect(await sent("fetchStyled", body)).toEqual([
    "one<a",
    "many<b",
    "many<c",
    "deep[title]=t",
    "deep[scan]<d",
    "rows[0][photo]<e",
    "ids=1,2",
    "bytes<f",
  ]);
  expect(await sent("fetchBare", file("a"))).toEqual(["file<a"]);
});

test("an empty list, which a form cannot hold, is left out with a warning", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(await sent("fetchProfile", { tags: [] })).toBe('{"tags":[]}');
  expect(await sent("fetchProfile", { avatar: file("a"), tags: [] })).toEqual(["avatar<a"]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("tags is empty")]]);
  warn.mockRestore();
});

test("a body is JSON until it holds a file, and then a null is an empty field", async () => {
  expect(await sent("fetchProfile", { team: null })).toBe('{"team":null}');
  expect(await sent("fetchProfile", { avatar: file("a"), team: null })).toEqual(["avatar<a", "team="]);
  expect(await sent("fetchDiffering", { url: "u" })).toBe('{"url":"u"}');
  expect(await sent("fetchDiffering", { file: file("a") })).toEqual(["file<a"]);
  expect(await sent("fetchForm", { file: "a" })).toBe("file=a");
  expect(await sent("fetchForm", { file: file("a") })).toEqual(["file<a"]);
});

test.each([MULTIPART, "application/json"])(
  "a form keeps its boundary under a Content-Type of %s",
  async (type) => {
    const headers = { "content-type": type };
    expect(await sent("fetchProfile", { avatar: file("a") }, headers)).toEqual(["avatar<a"]);
    expect(await sent("fetchStyled", { typed: { a: 1 } }, headers)).toEqual(['typed={"a":1}']);
  },
);

test("a caller who asks for a form gets one", async () => {
  expect(await sent("fetchProfile", { team: 1 }, { "Content-Type": MULTIPART })).toEqual(["team=1"]);
});

test("a file that JSON would drop is refused by name", async () => {
  await expect(out.api.fetchAddKey({ body: { material: file("a") } })).rejects.toThrow("material is a file");
});

test("a query key tells files apart, and is the same for one file", () => {
  const [a, b] = [file("same"), file("same")];
  const asForm = (each: File) => {
    const form = new FormData();
    form.append("file", each);
    return form;
  };
  for (const [query, bodyOf] of [
    [out.api.searchQuery, (each: File) => ({ file: each })],
    [out.api.searchQuery, asForm],
    [out.api.matchQuery, (each: File) => each],
  ]) {
    const hash = (each: File) => hashKey(query({ body: bodyOf(each) }).queryKey);
    expect(hash(a)).toBe(hash(a));
    expect(hash(a)).not.toBe(hash(b));
  }
});

test("a form that is spelt out for its file parts keeps its declared types", async () => {
  const Scan = object({ "id!": { ...integer, readOnly: true }, "file!": binary });
  const { read } = await wired(
    spec({ "/scans": post("scan", content(ref("Scan"), MULTIPART), ref("Scan")) }, { Scan }),
  );
  expect(read("schemas.ts")).toContain("export type ScanInput");
});

test("every file part takes a File, and inside JSON a binary field is a string", () => {
  const use = `${TYPE_TOOLS}
    const file = new File([], "a");
    api.fetchTexts({ body: { table: file, tables: [file, 1, "a,b"], note: file } });
    api.fetchTexts({ body: { table: null } });
    api.fetchTexts({ body: { other: file } });
    is<api.Profile>({ avatar: file, team: null });
    api.fetchProfile({ body: { avatar: file } });
    api.fetchDiffering({ body: { file } });
    api.fetchDiffering({ body: { url: "u" } });
    api.fetchForm({ body: { file } });
    api.fetchBare({ body: file });
    api.fetchUploadKey({ body: { material: file, spare: [file], either: file } });
    same<api.AddKeyResponse, { material: string; spare?: string[] | null; either?: string | number }>(true);
    // @ts-expect-error: JSON holds no file
    api.fetchAddKey({ body: { material: file } });
    same<api.GetFileResponse, Blob>(true);
    same<api.GetEitherResponse, Blob | api.Key>(true);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});
