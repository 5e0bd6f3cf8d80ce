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

// A path whose one placeholder shares a segment, its schema, and where an empty value goes if it is not refused.
const SHARED: [string, object, string?][] = [
  ["/jobs/{id}:cancel", string],
  ["/files/{name}.json", string],
  ["/files/report.{format}", string],
  ["/users/@{name}", string],
  ["/v{version}/users", string],
  ["/Products({number})", string],
  ["/users('{userId}')", string],
  ["/item{id}", string],
  ["/page{number}", { type: "integer" }],
  ["/report{extension}", string, "/report"],
  ["/search(q='{q}')", string, "/search(q='')"],
  ["/{prefix}users", { enum: ["", "old-"] }, "/users"],
  ["/{prefix}teams", { ...string, default: "" }, "/teams"],
];
const placeholderIn = (path: string) => /{(\w+)}/.exec(path)?.[1] as string;

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const get = (id: string, ...parameters: object[]) => ({ get: operation(id, string, { parameters }) });
  const spanning = PLACEHOLDERS.map(([placeholder, more], index) => [
    `/${index}/${placeholder}`,
    get(`op${index}`, parameter("name", "path", string, more)),
  ]);
  const shared = SHARED.map(([path, schema], index) => [
    path,
    get(`shared${index}`, parameter(placeholderIn(path), "path", schema)),
  ]);
  const encoding = { ids: { explode: false }, filter: { contentType: "application/json" } };
  const paths = {
    ...Object.fromEntries([...spanning, ...shared]),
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

test.each(SHARED.map(([path, , want], index) => [path, want ?? "refused", index] as const))(
  "%s with an empty value is %s",
  async (path, want, index) => {
    const send = (value: unknown) =>
      out.send(`fetchShared${index}`, { pathParams: { [placeholderIn(path)]: value } }).then(
        ({ url }) => url.replace("http://127.0.0.1:9/v1", ""),
        (error) => error.message.replace(/.*leads to another path/, "refused"),
      );
    expect([await send(""), await send(undefined)]).toEqual([want, want]);
    expect(await send(0)).toBe(path.replace(/{\w+}/, "0"));
    // A disabled query is given such a value while rendering.
    out.api[`shared${index}Query`]({ pathParams: {} });
  },
);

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
