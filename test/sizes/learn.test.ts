import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  array,
  content,
  integer,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
} from "../support/specs.js";
import { entry, har, project, SIZES, sizesFile } from "./support.js";

const id = parameter("id", "path");
const read = (name: string, schema: object, ...parameters: object[]) => ({
  get: operation(name, schema, { parameters }),
});
const paging = ["limit", "page"].map((name) => parameter(name, "query", integer));
const SHOP = spec(
  {
    "/pets": read("listPets", array(ref("Pet")), ...paging),
    "/pets/{id}": read("getPet", ref("Pet"), id),
    "/pets/featured": read("getFeatured", ref("Pet")),
    "/owners/{id}/pets": read("listOwnerPets", object({ "items!": array(ref("Pet")) }), id),
    "/pets/{id}:similar": { post: operation("findSimilar", array(ref("Pet")), { parameters: [id] }) },
    "/files/{path+}": read("getFile", ref("Pet"), parameter("path", "path")),
    "/rpc?action=list": read("listByRpc", array(ref("Pet"))),
    "/{slug}": read("getPage", object({ "title!": string }), parameter("slug", "path")),
    "/stock": read("getStock", { type: "object", additionalProperties: ref("Pet") }),
    "/search": {
      post: operation("search", array(ref("Pet")), {
        requestBody: content(object({ page: integer, limit: integer })),
      }),
    },
    "/thread": read("getThread", ref("Comment")),
  },
  {
    Pet: object({
      "id!": string,
      "name!": string,
      status: { enum: ["available", "sold"] },
      note: string,
      tags: array(string),
    }),
    Comment: object({ "text!": string, replies: array(ref("Comment")) }),
  },
);

const pet = (more = {}) => ({
  id: "pet-4711",
  name: "Biscuit",
  status: "sold",
  note: "Naps",
  tags: [],
  ...more,
});
const pets = (count: number) => Array.from({ length: count }, () => pet());

async function learned(...entries: unknown[]) {
  const app = project(SHOP);
  const { learned: report } = await app.learn(har(...entries));
  return { sizes: app.sizes(), ...report };
}
const rowsOf = async (...entries: unknown[]) => (await learned(...entries)).sizes?.["GET /pets"].$;

describe("the typical answer", () => {
  test("has the median lengths, and lacks what most answers lack", async () => {
    const answers = [
      pet({ name: "Al", note: undefined, tags: ["a"] }),
      pet({ name: "Biscuit", note: null, tags: ["small", "brown"] }),
      pet({ name: "x".repeat(900), tags: ["small", "brown", "loud", "old"] }),
    ];
    const { sizes } = await learned(...answers.map((answer, at) => entry(`/pets/${at}`, answer)));
    expect(sizes).toEqual({ "GET /pets/{id}": { "$.name": 7, "$.note": null, "$.tags": 2, "$.tags[*]": 5 } });
  });

  test.each<[string, Record<string, number>, number]>([
    ["the median", { "?a": 2, "?b": 12, "?c": 90 }, 12],
    ["no empty list beside others", { "?a": 0, "?b": 0, "?c": 7 }, 7],
    ["an empty list where all are", { "?a": 0 }, 0],
    ["no page that its size cut off", { "?limit=3": 3, "?limit=3&a": 3, "?limit=25": 14 }, 14],
    ["a full page where there is no other", { "?limit=10": 10 }, 10],
    ["no later page", { "?page=1": 20, "?page=2": 4, "?page=2&a": 4 }, 20],
    ["a later page where there is no other", { "?page=2": 4 }, 4],
    ["at most 200", { "": 500 }, 200],
  ])("of a list takes %s", async (_, answers, rows) => {
    const entries = Object.entries(answers).map(([query, count]) => entry(`/pets${query}`, pets(count)));
    expect(await rowsOf(...entries)).toBe(rows);
  });

  test.each<[string, (values: any) => string]>([
    ["application/json", JSON.stringify],
    ["application/x-www-form-urlencoded", (values) => `${new URLSearchParams(values)}`],
  ])("of a read by POST goes by the page and limit in its %s", async (mimeType, encode) => {
    const search = (values: object, rows: number) => {
      const { request, response } = entry("/search", pets(rows), { method: "POST" });
      return { request: { ...request, postData: { mimeType, text: encode(values) } }, response };
    };
    const [probe, last] = [search({ limit: 1 }, 1), search({ page: 2, limit: 20 }, 4)];
    const app = project(SHOP);
    const recording = har(search({ page: 1, limit: 20 }, 20), probe, probe, probe, last, last);
    await app.learn(recording, { operations: { search: { kind: "read" } } });
    expect(app.sizes()["POST /search"].$).toBe(20);
  });

  test("is not taken from a probe alone, whose limit cut it short", async () => {
    expect((await learned(entry("/pets?limit=1", pets(1)))).operations).toEqual([]);
  });

  test("holds no value, id, map key, variable, header or undeclared name", async () => {
    const call = entry("/stock?token=secret", {
      "secret-key": pet({ "secret-field": "secret" }),
      4711: pet(),
    });
    const app = project(SHOP);
    await app.learn(
      har({ ...call, request: { ...call.request, headers: [{ name: "a", value: "secret" }] } }),
    );
    expect(app.sizes()).toEqual({ "GET /stock": { $: 2, "$[*].name": 7, "$[*].note": 4, "$[*].tags": 0 } });
    expect(JSON.stringify(app.output())).not.toMatch(/secret|4711|Biscuit/);
  });

  test("of recursive data ends, however deep that is", async () => {
    const nested = (depth: number) => `${'{"text":"Hi","replies":['.repeat(depth)}${"]}".repeat(depth)}`;
    const { sizes } = await learned(entry("/thread", nested(300)), entry("/thread", nested(100_000)));
    expect(sizes["GET /thread"]["$.replies[*].replies[*].text"]).toBe(2);
    expect(JSON.stringify(sizes).length).toBeLessThan(10_000);
  });
});

describe("a request", () => {
  test.each([
    ["http://localhost:5173/pets", pets(2), "GET /pets"],
    ["/gateway/shop/v2/pets/?limit=5", pets(2), "GET /pets"],
    ["/api/pets/featured", pet(), "GET /pets/featured"],
    ["/api/pets/a%2Fb%", pet(), "GET /pets/{id}"],
    ["/api/owners/7/pets", { items: pets(2) }, "GET /owners/{id}/pets"],
    ["/api/pets/7%3Asimilar", pets(2), "POST /pets/{id}:similar"],
    ["/api/files/a/b/c.txt", pet(), "GET /files/{path}"],
    ["/api/rpc?x=1&action=list", pets(2), "GET /rpc?action=list"],
    ["/api/about", { title: "About" }, "GET /{slug}"],
  ])("to %s is matched", async (url, body, key) => {
    const { operations } = await learned(entry(url, body, { method: key.split(" ")[0] }));
    expect(operations).toEqual([key]);
  });

  test("is matched under several origins and bases of one recording", async () => {
    const { operations } = await learned(
      entry("/v1/pets", pets(2)),
      entry("/v2/pets/1", pet()),
      entry("http://localhost/stock", {}),
    );
    expect(operations).toEqual(["GET /pets", "GET /pets/{id}", "GET /stock"]);
  });

  test("that only ends like an operation's is reported, with no query", async () => {
    const { sizes, unmatched } = await learned(
      entry("/api/pets", pets(9)),
      entry("/api/shelters/1/pets?token=secret", pets(1)),
      entry("/api/shelters/2/pets", pets(1)),
      entry("/api/pets", pets(1), { method: "PUT" }),
      entry("/pets", "<!doctype html>", { mimeType: "text/html" }),
    );
    expect(sizes["GET /pets"].$).toBe(9);
    expect(unmatched).toEqual(["GET /api/shelters/1/pets", "GET /api/shelters/2/pets", "PUT /api/pets"]);
  });

  const own = pet({ name: "x".repeat(30) });
  const twice = (url: string, body: object) => [entry(url, body), entry(url, body)];
  test.each<[string, object[]]>([
    [
      "a framework's data route",
      [entry("/api/pets/1", own), ...twice("/_data/b1/pets/1.json", { pageProps: {} })],
    ],
    ["a page's loader above the server's path", [entry("/v1/pets/1", own), ...twice("/pets/1?_data", pet())]],
    [
      "another origin than the spec's server",
      [entry("http://127.0.0.1:9/pets/1", own), ...twice("/pets/1", pet()), entry("/pets", pets(2))],
    ],
    [
      "an origin that explains fewer operations",
      [entry("/pets/1", own), entry("/pets", pets(2)), ...twice("https://cms.example/pets/1", pet())],
    ],
  ])("to %s does not outvote the API's", async (_, entries) => {
    const { sizes, unmatched } = await learned(...entries);
    expect(sizes["GET /pets/{id}"]["$.name"]).toBe(30);
    expect(unmatched?.[0]).toContain("/pets/1");
  });

  test("whose answer is of another kind teaches nothing", async () => {
    expect(await learned(entry("/pets", { error: "No" }), entry("/pets/1", { other: "a" }))).toMatchObject({
      sizes: undefined,
      operations: [],
    });
  });

  test("of an operation that a filter leaves out is not taken for another's", async () => {
    const app = project(SHOP);
    const { learned } = await app.learn(har(entry("/pets/featured", pet())), {
      exclude: { operationIds: ["getFeatured"] },
    });
    expect(learned).toEqual({ operations: [], unmatched: [], unreadable: 0 });
  });
});

describe("a HAR", () => {
  const text = JSON.stringify(pets(4));

  test.each([
    ["base64", { text: Buffer.from(text).toString("base64"), encoding: "base64" }],
    ["a byte-order mark", { text: `\ufeff${text}` }],
    ["the status 304", { text, status: 304 }],
    ["a wrong media type", { text, mimeType: "text/plain" }],
  ])("may have a body with %s", async (_, content) => {
    expect(await rowsOf(entry("/pets", "", content))).toBe(4);
  });

  test("may have failures, missing bodies and malformed entries", async () => {
    const result = await learned(
      ...[0, -1, 302, 401, 500].map((status) => entry("/pets", pets(9), { status })),
      entry("/pets", undefined, { status: 304 }),
      entry("/pets", undefined),
      entry("/pets", text.slice(0, 50)),
      entry("data:application/json,[]", []),
      ...[null, 7, {}, { request: { method: "GET", url: "?" }, response: { status: 200, content: [] } }],
      entry("/pets", text),
    );
    expect(result).toMatchObject({ sizes: { "GET /pets": { $: 4 } }, unmatched: [], unreadable: 3 });
  });

  test.each(["utf8", "utf16le"] as const)("may be %s with a byte-order mark", async (encoding) => {
    const app = project(SHOP);
    await app.learn(Buffer.from(`\ufeff${JSON.stringify(har(entry("/pets", text)))}`, encoding));
    expect(app.sizes()["GET /pets"].$).toBe(4);
  });

  test.each([0xe9, 0xff, 0x00, 0x1b])("may have the stray byte %i in another entry", async (byte) => {
    const bytes = Buffer.from(JSON.stringify(har(entry("/a.js", "§§"), entry("/pets", text))));
    bytes[bytes.indexOf("§")] = byte;
    const app = project(SHOP);
    await app.learn(bytes);
    expect(app.sizes()["GET /pets"].$).toBe(4);
  });

  test("leads to no file but Playwright's own beside it", async () => {
    const app = project(SHOP, { "private.json": text });
    const link = `${"a".repeat(40)}.json`;
    symlinkSync(join(app.dir, "private.json"), join(app.dir, link));
    const names = ["private.json", join(app.dir, "private.json"), link];
    const { learned } = await app.learn(har(...names.map((_file) => entry("/pets", undefined, { _file }))));
    expect(learned).toMatchObject({ operations: [], unreadable: 3 });
  });

  test.each([
    ["cut off", '{"log":\n{"entries":[{"secret', /traffic\.har:2:21: invalid JSON: the text ends early/],
    ["other JSON", SHOP, /traffic\.har is neither a HAR file/],
    ["an archive", Buffer.from("PK\x03\x04"), /traffic\.har is a zip file\. Unpack it/],
  ])("that is %s is refused, and nothing is written", async (_, content, message) => {
    const app = project(SHOP);
    await expect(app.learn(content)).rejects.toThrow(message);
    expect(app.output).toThrow("ENOENT");
  });

  test("that is missing or too large is refused unread", async () => {
    const app = project(SHOP, { "large.har": "" });
    truncateSync(join(app.dir, "large.har"), 501 * 2 ** 20);
    await expect(app.gen({ learn: ["large.har"] })).rejects.toThrow("large.har is over the limit of 500 MB");
    await expect(app.gen({ learn: ["none.har"] })).rejects.toThrow(/File not found: .*none\.har/);
  });
});

test("several files count together, in any order", async () => {
  const files = Object.fromEntries([2, 9, 5].map((rows) => [`${rows}.har`, har(entry("/pets", pets(rows)))]));
  const [first, second] = [project(SHOP, files), project(SHOP, files)];
  await first.gen({ learn: ["2.har", "5.har", "9.har"] });
  await second.gen({ learn: ["9.har", "2.har", "5.har"] });
  expect(first.sizes()["GET /pets"].$).toBe(5);
  expect(second.read(SIZES)).toBe(first.read(SIZES));
});

test("of a download, only what the spec declares is kept", async () => {
  const app = project(SHOP);
  const download = {
    "GET /pets": { $: 6, "$[*].name": 9, "$[*].names": 1, "$.4711": 1 },
    "GET /gone": { $: 1 },
  };
  const { learned } = await app.learn(sizesFile(download));
  expect(app.sizes()).toEqual({ "GET /pets": { $: 6, "$[*].name": 9 } });
  expect(learned?.unmatched).toEqual(["GET /gone"]);
});
