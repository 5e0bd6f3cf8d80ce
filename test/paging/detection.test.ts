import { expect, test } from "vitest";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { generated } from "../support/generated.js";
import { listOf, modelOf, object, type Sketch, specOf } from "../writes/support.js";

const list = listOf(object({ id: "string" }));
const envelope = (fields = {}) => object({ items: list, ...fields });
const readOf = (sketch: Sketch, paging?: any) =>
  modelOf(specOf({ "GET /things": sketch }), { override: () => ({ paging }) })("GET /things");

test.each<[string, Sketch, object]>([
  [
    "a cursor",
    { query: { pageToken: "string" }, returns: envelope({ nextPageToken: "string" }) },
    { style: "cursor", next: ["nextPageToken"] },
  ],
  [
    "a nested cursor",
    { query: { cursor: "string" }, returns: envelope({ meta: object({ next_cursor: "string" }) }) },
    { next: ["meta", "next_cursor"] },
  ],
  [
    "the last id",
    { query: { starting_after: "string" }, returns: envelope({ has_more: "boolean" }) },
    { itemCursor: "id", more: ["has_more"] },
  ],
  [
    "the last id, which the response repeats",
    { query: { after: "string" }, returns: envelope({ last_id: "string", has_more: "boolean" }) },
    { itemCursor: "id" },
  ],
  [
    "a page that is called current",
    { query: { current: "integer", size: "integer" }, returns: envelope({ total: "integer" }) },
    { style: "page", params: ["current"] },
  ],
  [
    "a total in quotes",
    { query: { offset: "integer" }, returns: envelope({ total: { type: "string", format: "int64" } }) },
    { style: "offset", totalItems: ["total"] },
  ],
  [
    "a page",
    { query: { page: { type: "integer", default: 0 }, size: "integer" }, returns: list },
    { style: "page", first: 0, sizeParam: "size" },
  ],
  [
    "an offset",
    { query: { offset: "integer", limit: "integer" }, returns: envelope({ total: "integer" }) },
    { style: "offset", totalItems: ["total"] },
  ],
  [
    "a Link header",
    { query: { page: "integer" }, returns: list, headers: ["Link"] },
    { style: "link", params: ["page"] },
  ],
  [
    "a link in the body",
    { query: { page: "integer" }, returns: envelope({ next: { type: "string", format: "uri" } }) },
    { style: "link", next: ["next"] },
  ],
])("detects %s", (_name, sketch, rules) => expect(readOf(sketch).paging?.rules).toMatchObject(rules));

test.each<[string, Sketch]>([
  ["a size alone", { query: { limit: "integer" }, returns: list }],
  ["a cursor with no source", { query: { cursor: "string" }, returns: envelope() }],
  ["a cursor that may be an echo", { query: { cursor: "string" }, returns: envelope({ cursor: "string" }) }],
  [
    "a date",
    { query: { after: { type: "string", format: "date-time" } }, returns: envelope({ next: "string" }) },
  ],
  [
    "both a page and an offset",
    { query: { page: "integer", offset: "integer", limit: "integer" }, returns: list },
  ],
  ["an offset alone", { query: { offset: "integer" }, returns: list }],
  [
    "an offset that is a page",
    { query: { offset: { type: "integer", description: "Page number" }, limit: "integer" }, returns: list },
  ],
  ["a page of one resource", { query: { page: "integer" }, returns: object({ id: "string", tags: list }) }],
  ["two lists", { query: { page: "integer" }, returns: object({ cats: list, dogs: list }) }],
])("emits nothing for %s", (_name, sketch) => expect(readOf(sketch).paging).toBeUndefined());

test.each<[string, string, string, boolean]>([
  ["offset", "integer", "Number of outcomes to skip", true],
  ["offset", "integer", "Skips this many homepage numbers", true],
  ["offset", "integer", "Minutes from UTC", false],
  ["offset", "integer", "The utc_offset, in minutes", false],
  ["offset", "integer", "In megabytes", false],
  ["offset", "string", "Number of precursors to skip", true],
  ["offset", "string", "Number of tokens to skip", true],
  ["offset", "string", "Skip to this pageToken", false],
  ["start", "integer", "How many candidates or updates to skip", true],
  ["start", "integer", "Skip what is before this startTime", false],
  ["cursor", "string", "Continues the list", true],
  ["cursor", "string", "Discontinued", false],
])("a parameter %s (%s) that is described as %j pages: %s", (name, type, description, isPaged) => {
  const query = { [name]: { type, description }, limit: "integer" };
  expect(!!readOf({ query, returns: envelope({ cursor: "string" }) }).paging).toBe(isPaged);
});

test("a list that is not paged still has a size for its skeleton", () => {
  expect(readOf({ query: { limit: "integer" }, returns: list }).sizeParam).toBe("limit");
  expect(
    readOf({ query: { size: "integer" }, returns: object({ url: "string" }) }).sizeParam,
  ).toBeUndefined();
});

const odd = {
  query: { from: "string", n: "integer" },
  returns: object({ cats: list, dogs: list, "@odata.more": "string" }),
};

test("the config turns paging on and off", () => {
  expect(
    readOf(odd, { style: "cursor", param: "from", next: "@odata.more", size: "n" }).paging?.rules,
  ).toMatchObject({
    params: ["from"],
    next: ["@odata.more"],
    sizeParam: "n",
  });
  expect(readOf({ query: { page: "integer" }, returns: list }, false).paging).toBeUndefined();
});

test.each([
  [{ style: "cursor", param: "form" }, /GET \/things names the parameter "form", but it has from, n/],
  [{ style: "cursor", param: "from" }, /needs "next"/],
  [{ style: "page" }, /needs "param"/],
  [{ style: "offset", param: "n" }, /needs "items"/],
  [{ style: "offset", param: "n", items: "cows" }, /names the field "cows"/],
])("%j is refused", (paging, message) => expect(() => readOf(odd, paging)).toThrow(message));

test.each<[string, object, string[] | undefined]>([
  [
    "a list beside remarks",
    object({ issues: list, warningMessages: listOf({ type: "string" }) }),
    ["issues"],
  ],
  ["messages that are the list", object({ total: "integer", messages: list }), ["messages"]],
  ["a union of envelopes", { oneOf: [envelope(), envelope({ total: "integer" })] }, ["items"]],
  [
    "a nullable envelope in a wrapper",
    object({ data: { oneOf: [envelope(), { type: "null" }] } }),
    ["data", "items"],
  ],
  ["a resource with one list", object({ metadata: object({ name: "string" }), rules: list }), undefined],
])("the main list of %s", (_name, returns, path) => expect(readOf({ returns }).list?.path).toEqual(path));

test("the list that the config names is the skeleton's and the mock's too", async () => {
  const paging = { style: "offset", param: "n", items: "dogs" } as const;
  const output = await generated(specOf({ "GET /things": { id: "things", ...odd } }), {
    model: { override: () => ({ paging }) },
    output: { mocks: true },
  });
  const { cats, dogs } = createPlaceholder<any>((await output.load("shapes")).thingsResponseShape, {
    count: 9,
  });
  expect([cats.length, dogs.length]).toEqual([2, 9]);
  expect((await output.load("mocks")).mockThings.details.list.envelope).toEqual({ dogs: "items" });
});

test("a tuple is no list", () => {
  const point = { type: "array", prefixItems: [{ type: "number" }, { type: "string" }] };
  expect(readOf({ returns: object({ point }) }).list).toBeUndefined();
});
