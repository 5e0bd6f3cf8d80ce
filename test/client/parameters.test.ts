import { beforeAll, describe, expect, test } from "vitest";
import { filesIn } from "../support/pack.js";
import {
  array,
  content,
  integer,
  object,
  operation,
  parameter,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";
import { wired } from "../support/wire.js";

const BASE = "http://127.0.0.1:9/v1";
const VALUES = ["blue", ["blue", "black"], { R: 100, G: 200 }];

// The specification's table of style examples: a string, an array and an object.
const STYLES: [location: string, style: string, explode: boolean, ...wanted: (string | null)[]][] = [
  ["path", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["path", "simple", true, "blue", "blue,black", "R=100,G=200"],
  ["path", "label", false, ".blue", ".blue,black", ".R,100,G,200"],
  ["path", "label", true, ".blue", ".blue.black", ".R=100.G=200"],
  ["path", "matrix", false, ";color=blue", ";color=blue,black", ";color=R,100,G,200"],
  ["path", "matrix", true, ";color=blue", ";color=blue;color=black", ";R=100;G=200"],
  ["query", "form", false, "?color=blue", "?color=blue,black", "?color=R,100,G,200"],
  ["query", "form", true, "?color=blue", "?color=blue&color=black", "?R=100&G=200"],
  ["query", "spaceDelimited", false, null, "?color=blue%20black", "?color=R%20100%20G%20200"],
  ["query", "pipeDelimited", false, null, "?color=blue%7Cblack", "?color=R%7C100%7CG%7C200"],
  ["query", "deepObject", true, null, null, "?color%5BR%5D=100&color%5BG%5D=200"],
  ["cookie", "form", false, "color=blue", "color=blue,black", "color=R,100,G,200"],
  ["cookie", "form", true, "color=blue", "color=blue; color=black", "R=100; G=200"],
  ["header", "simple", false, "blue", "blue,black", "R,100,G,200"],
  ["header", "simple", true, "blue", "blue,black", "R=100,G=200"],
];

test("every style is sent as the specification's table shows", async () => {
  const paths = STYLES.map(([location, style, explode], index) => [
    `/${index}/${location === "path" ? "{color}" : ""}`,
    {
      get: operation(`op${index}`, undefined, {
        parameters: [parameter("color", location, {}, { style, explode })],
      }),
    },
  ]);
  const out = await wired(spec(Object.fromEntries(paths)));
  for (const [index, [location, style, explode, ...wanted]] of STYLES.entries()) {
    for (const [at, want] of wanted.entries()) {
      if (want === null) continue;
      const part = /header|cookie/.test(location) ? `${location}s` : `${location}Params`;
      const { url, request } = await out.send(`fetchOp${index}`, { [part]: { color: VALUES[at] } });
      const got =
        request.headers.get(location === "cookie" ? "cookie" : "color") ??
        url.slice(`${BASE}/${index}/`.length);
      expect(got, `${location} ${style} ${explode}`).toBe(want);
    }
  }
});

describe("parameters", () => {
  let out: Awaited<ReturnType<typeof wired>>;
  beforeAll(async () => {
    const search = [
      parameter("tags", "query", array(string)),
      parameter("raw", "query", string, { allowReserved: true }),
      parameter("deep", "query", object({}), { style: "deepObject" }),
      { name: "filter", in: "query", ...content(object({})) },
      parameter("X-Count", "header", integer),
      parameter("X-Flag", "header", { type: "boolean" }),
      parameter("session", "cookie", string, { required: true }),
    ];
    out = await wired(
      spec({
        "/files/{name}/meta": {
          parameters: [
            parameter("name", "path"),
            parameter("v", "query"),
            parameter("v", "header"),
            parameter("keep", "query"),
          ],
          get: operation("getMeta", undefined, {
            parameters: [parameter("v", "query", integer, { required: true })],
          }),
        },
        "/search": { get: operation("search", undefined, { parameters: search }) },
        "/bucket?tagging#one": {
          get: operation("getTags", undefined, { parameters: [parameter("v", "query")] }),
        },
        "/whole": {
          query: operation("whole", string, {
            parameters: [{ name: "q", in: "querystring", ...content(object({})) }],
          }),
        },
      }),
    );
  });
  const query = async (queryParams: object) =>
    (await out.send("fetchSearch", { queryParams })).url.split("/search")[1];

  test("path values are encoded", async () => {
    const { url } = await out.send("fetchGetMeta", { pathParams: { name: "a/b?c#d%e f$&" } });
    expect(url).toBe(`${BASE}/files/a%2Fb%3Fc%23d%25e%20f%24%26/meta`);
  });

  test.each([".", "..", "", undefined])(
    "a path value of %j is refused, as it would reach another path",
    async (name) => {
      const before = out.sent.length;
      await expect(out.api.fetchGetMeta({ pathParams: { name } })).rejects.toThrow(
        /getMeta: {name} cannot be/,
      );
      expect(out.sent).toHaveLength(before);
    },
  );

  test("null and undefined are left out of a query; 0, false and an empty string are sent", async () => {
    expect(await query({ a: null, b: undefined, c: 0, d: false, e: "", tags: [] })).toBe("?c=0&d=false&e=");
  });

  test("an array repeats its key", async () => {
    expect(await query({ tags: ["a&b", "c d"] })).toBe("?tags=a%26b&tags=c%20d");
  });

  test("allowReserved keeps all but what would end the value", async () => {
    expect(await query({ raw: "a/b:c,d%20e&f#g" })).toBe("?raw=a/b:c,d%20e%26f%23g");
  });

  test("deepObject brackets keys at every depth", async () => {
    const sent = await query({ deep: { a: { b: [1, { c: 2 }] }, none: null } });
    expect(decodeURIComponent(sent as string)).toBe("?deep[a][b][0]=1&deep[a][b][1][c]=2");
  });

  test("a content parameter is JSON", async () => {
    expect(await query({ filter: { a: [1] } })).toBe(`?filter=${encodeURIComponent('{"a":[1]}')}`);
  });

  test("a fixed query in the path stays and a fragment goes", async () => {
    expect((await out.send("fetchGetTags", { queryParams: { v: "1" } })).url).toBe(
      `${BASE}/bucket?tagging&v=1`,
    );
  });

  test("QUERY is a read, and a querystring parameter is the whole query", async () => {
    const { url, request } = await out.send("fetchWhole", { queryParams: { a: 1 } });
    expect([request.method, url]).toEqual(["QUERY", `${BASE}/whole?${encodeURIComponent('{"a":1}')}`]);
    expect(out.api.useSuspenseWhole).toBeTypeOf("function");
  });

  test("declared headers, the caller's and the client's are all sent, whatever their case", async () => {
    const client = out.api.client.extend({
      headers: async () => ({ "x-count": "client", "X-App": "a", "X-Gone": "a" }),
    });
    const variables = {
      headers: { "X-Count": 0, "X-Flag": false, "x-own": "b", "x-gone": null },
      cookies: { session: "a b" },
    };
    const { request } = await out.send("fetchSearch", variables, { client });
    expect(Object.fromEntries(request.headers)).toEqual({
      accept: "application/json",
      cookie: "session=a%20b",
      "x-app": "a",
      "x-count": "0",
      "x-flag": "false",
      "x-own": "b",
    });
  });

  test("those of a path item merge by location and name, and variables are optional when nothing is required", () => {
    const use = `${TYPE_TOOLS}
      same<api.GetMetaVariables["queryParams"], { v: number; keep?: string | undefined }>(true);
      api.fetchGetMeta({ pathParams: { name: "" }, queryParams: { v: 1 }, headers: { v: "", other: "" } });
      api.fetchSearch();
      api.searchQuery();
      // @ts-expect-error: the path needs its value
      api.fetchGetMeta();
      // @ts-expect-error: a declared header keeps its type
      api.fetchSearch({ headers: { "X-Count": "one" } });`;
    expect(out.typecheck({ "use.ts": use })).toBe("");
  });
});

describe("a read's fetcher", () => {
  const query = (schema: unknown) => parameter("q", "query", schema);
  const NESTED = "?q%5B0%5D%5Ba%5D=1";
  const CASES: [what: string, declared: object, value: unknown, isBase: boolean, query: string][] = [
    ["a string", query(string), "a&b", true, "?q=a%26b"],
    ["a date", query(string), new Date(0), true, "?q=1970-01-01T00%3A00%3A00.000Z"],
    ["a list", query(array(integer)), [0, null, 2], true, "?q=0&q=2"],
    ["an empty list", query(array(integer)), [], true, ""],
    ["one or many", query({ oneOf: [string, array({ enum: ["a", "b"] })] }), ["a", "b"], true, "?q=a&q=b"],
    ["an undeclared flat object", query(string), { a: 1, b: "" }, true, "?a=1&b="],
    ["an object", query(object({ a: array(integer) })), { a: [1, 2] }, false, "?a=1&a=2"],
    ["a list of objects", query(array(object({ a: integer }))), [{ a: 1 }], false, NESTED],
    ["a list of lists", query(array(array(integer))), [[1]], false, "?q%5B0%5D%5B0%5D=1"],
    ["an enum of objects", query({ enum: [[{ a: 1 }]] }), [{ a: 1 }], false, NESTED],
    ["any value", query({}), [{ a: 1 }], false, NESTED],
    ["a cookie", parameter("q", "cookie"), undefined, false, ""],
  ];

  test.each(CASES)("bundles only what it needs for %s", async (_, declared, q, isBase, want) => {
    const out = await wired(spec({ "/a": { get: operation("a", undefined, { parameters: [declared] }) } }));
    const source = Object.values(filesIn(out.dir, "api/fetchers")).join("");
    expect(source.includes("createBaseFetcher")).toBe(isBase);
    expect((await out.send("fetchA", { queryParams: { q } })).url).toBe(`${BASE}/a${want}`);
  });
});
