import { beforeAll, expect, test } from "vitest";
import { array, content, object, operation, parameter, ref, spec, string } from "../support/specs.js";
import { wired } from "../support/wire.js";

const patterned = (pattern: string) => ({ schema: { type: "string", pattern } });

// A placeholder, more of its parameter, and the form of its value if that spans segments.
const PLACEHOLDERS: [string, object, string | undefined][] = [
  ["{name=**}", {}, "**"],
  ["{name=shelves/*/books/*}", {}, "shelves/*/books/*"],
  ["{name+}", {}, "**"],
  ["{+name}", {}, "**"],
  ["{**name}", {}, "**"],
  ["{name:path}", {}, "**"],
  ["{name}", patterned("^shelves/[^/]+/books/[^/]+$"), "shelves/*/books/*"],
  ["{name}", { schema: { oneOf: [ref("ShelfName"), { type: "null" }] } }, "shelves/*"],
  ["{name}", { description: "Format: `shelves/{shelf}`" }, "**"],
  ["{name}", { allowReserved: true }, "**"],
  ["{name}", {}, undefined],
  ["{name}", { ...patterned("shelves/[^/]+"), allowReserved: false }, undefined],
  ["{name}", { description: "Format: `shelves/{shelf}`", allowReserved: false }, undefined],
  ["{name=*}", {}, undefined],
  ["{name:int}", {}, undefined],
  ["{name}", patterned("[^/]+"), undefined],
  ["{name}", patterned("arn:aws:iot:.*:thing/.+"), undefined],
  ["{name}", { description: "As in GET /shelves/{name}" }, undefined],
];

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const get = (id: string, ...parameters: object[]) => ({ get: operation(id, string, { parameters }) });
  const spanning = PLACEHOLDERS.map(([placeholder, more], index) => [
    `/${index}/${placeholder}`,
    get(`op${index}`, parameter("name", "path", string, more)),
  ]);
  const encoding = { ids: { explode: false }, filter: { contentType: "application/json" } };
  const paths = {
    ...Object.fromEntries(spanning),
    "/cookies": get(
      "cookies",
      parameter("a", "cookie", string, { style: "cookie" }),
      parameter("b", "cookie", array(string), { style: "cookie" }),
      parameter("c", "cookie", array(string), { style: "cookie", explode: false }),
    ),
    "/form": get("form", {
      name: "q",
      in: "querystring",
      ...content(object({}), "application/x-www-form-urlencoded", { encoding }),
    }),
    "/header": get("header", { name: "Arg", in: "header", ...content(object({})) }),
    "/text": get("text", { name: "q", in: "querystring", ...content(string, "text/plain") }),
  };
  out = await wired(spec(paths, { ShelfName: patterned("shelves\\/[^\\/]+").schema }));
});

test.each(PLACEHOLDERS.map((row, index) => [...row, index] as const))(
  "%s with %j has the form %s",
  async (_placeholder, _more, form, index) => {
    const { url } = await out.send(`fetchOp${index}`, { pathParams: { name: "a b/c?%2F" } });
    expect(url).toBe(`http://127.0.0.1:9/v1/${index}/a%20b${form ? "/" : "%2F"}c%3F%252F`);
    expect(out.api[`fetchOp${index}`].operation.segments?.name).toBe(form);
  },
);

test.each(["", "..", "a/../b", "a/.", "../a", "/a", "a//b"])("a value of %j is refused", async (name) => {
  await expect(out.api.fetchOp0({ pathParams: { name } })).rejects.toThrow("leads to another path");
});

test("in a query key, such a value stays one part", () => {
  expect(out.warnings).toEqual([]);
  expect(out.api.op0Query({ pathParams: { name: "a/b" } }).queryKey).toEqual([
    "test",
    "0",
    "a%2Fb",
    { operation: "op0" },
  ]);
});

test("the cookie style encodes nothing, and lets no value start another cookie", async () => {
  const { request } = await out.send("fetchCookies", {
    cookies: { a: "x=1&y%20/", b: ["1", "2"], c: ["1", "2"] },
  });
  expect(request.headers.get("cookie")).toBe("a=x=1&y%20/; b=1; b=2; c=1,2");
  await expect(out.api.fetchCookies({ cookies: { a: "1; admin=1" } })).rejects.toThrow("semicolon");
});

test("a querystring parameter follows its media type and encoding", async () => {
  const query = async (fetcher: string, queryParams: unknown) =>
    (await out.send(fetcher, { queryParams })).url.split("?")[1];
  expect(await query("fetchForm", { ids: [1, 2], tags: [1, 2], filter: { a: 1 } })).toBe(
    "ids=1,2&tags=1&tags=2&filter=%7B%22a%22%3A1%7D",
  );
  expect(await query("fetchText", "a b&c")).toBe("a%20b%26c");
});

test("JSON in a header is ASCII", async () => {
  const { request } = await out.send("fetchHeader", { headers: { Arg: { é: "/文 😀\x7f" } } });
  expect(request.headers.get("arg")).toBe(String.raw`{"\u00e9":"/\u6587 \ud83d\ude00\u007f"}`);
});
