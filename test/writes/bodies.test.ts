import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import {
  answerWith,
  hookResult,
  listOf,
  modelOf,
  newQueryClient,
  object,
  ref,
  type Sketch,
  specOf,
} from "./support.js";

const Thing = ref("Thing");
const strings = listOf({ type: "string" });
const owner = object({ id: "integer", name: "string" });
const schemas = {
  Thing: object({ name: "string", note: "string", tags: strings, owner }),
  Rows: object({ rows: listOf(Thing) }),
  Plan: object({ name: "string", note: "string", price: "integer" }),
  ThingUpdate: object({ name: "string", note: "string", password: "string" }),
};
const THING = { name: "Old", note: "Kept", tags: ["a"], owner: { id: 3, name: "Ann" } };
const FORM = "application/x-www-form-urlencoded";

type Pair = { read?: Sketch; edit?: boolean } & Record<string, any>;

/** `GET /things/{id}` and the writes beside it, such as `{ PUT: sketch }` or `{ "PUT #link": sketch }`. */
function specWith({ read, edit: _edit, ...writes }: Pair, path = "/things/{id}") {
  const entries = Object.entries(writes).map(([key, sketch]) => {
    const [method, suffix = ""] = key.split(" ");
    return [`${method} ${path}${suffix}`, { id: `save${suffix.slice(1)}`, ...sketch }];
  });
  const item = { "DELETE /things/{id}": {} };
  return specOf(
    { [`GET ${path}`]: { id: "read", returns: Thing, ...read }, ...item, ...Object.fromEntries(entries) },
    schemas,
  );
}

/** Makes one edit, and gives the write's query and body, or why it rejected. */
async function sent(pair: Pair, change: (old: any) => unknown, data: unknown = THING, queryParams?: object) {
  const model = { override: ({ method }: any) => (method === "GET" ? { edit: pair.edit } : undefined) };
  const out = await generated(specWith(pair), { model });
  const api = await out.load("index");
  const { calls } = answerWith(api.client, ({ body }) => (body === undefined ? data : null));
  const variables = { pathParams: { id: "1" }, queryParams };
  const queryClient = newQueryClient();
  await queryClient.fetchQuery(api.readQuery(variables));
  const useEdit = api[out.api.operations[0]?.edit?.hook as string];
  const error = await hookResult(() => useEdit(variables), queryClient)(change).catch((each: Error) => each);
  const write = calls.find(({ body }) => body !== undefined);
  if (!error) return write?.url.search ? [decodeURIComponent(write.url.search), write.body] : write?.body;
  expect([write, queryClient.getQueryData(api.readQuery(variables).queryKey)]).toEqual([undefined, data]);
  return error.message;
}

const set = (fields: object) => (old: any) => ({ ...old, ...fields });
const byId = object({
  name: "string",
  owner: { ...owner, readOnly: true },
  owner_id: { type: "integer", writeOnly: true },
});
const rename = set({ name: "New" });

test.each<[string, Pair, (old: any) => unknown, unknown]>([
  [
    "a mask in the query names a cleared field, and the body leaves it out",
    { PATCH: { takes: Thing, query: { updateMask: "string" } } },
    set({ name: "New", note: undefined }),
    ["?updateMask=name,note", { name: "New" }],
  ],
  [
    "a mask that is a list, on a PUT",
    { PUT: { takes: Thing, query: { update_mask: strings } } },
    set({ name: "New", tags: [] }),
    ["?update_mask=name&update_mask=tags", { name: "New", tags: [] }],
  ],
  [
    "a mask in the body",
    { PATCH: { takes: object({ name: "string", note: "string", updateMask: "string" }) } },
    rename,
    { name: "New", updateMask: "name" },
  ],
  [
    "a form clears with empty values",
    { PATCH: { takes: Thing, as: FORM } },
    set({ note: null, tags: [], owner: { id: 3 } }),
    "note=&tags=&owner%5Bid%5D=3&owner%5Bname%5D=",
  ],
  [
    "a PUT that says it merges clears with null",
    { PUT: { takes: Thing, more: { description: "Only the given fields are changed." } } },
    set({ note: undefined }),
    { ...THING, note: null },
  ],
  [
    "so does one that ignores what is left out",
    { PUT: { takes: Thing, more: { description: "Fields not present in the body are ignored." } } },
    set({ note: undefined }),
    { ...THING, note: null },
  ],
  [
    "a PATCH that says it replaces gets all",
    { PATCH: { takes: Thing, more: { description: "Removes the thing and replaces it." } } },
    rename,
    { ...THING, name: "New" },
  ],
  [
    "the plain path's write comes before a fragment's",
    { PUT: { takes: Thing }, "PATCH #note": { takes: object({ name: "string" }) } },
    rename,
    { ...THING, name: "New" },
  ],
  [
    "a PUT gets the id of what the read embeds",
    { PUT: { takes: object({ name: "string", note: "string", owner_id: "integer" }) } },
    rename,
    { name: "New", note: "Kept", owner_id: 3 },
  ],
  [
    "a JSON Patch is spelled as the write declares",
    { PATCH: { takes: listOf(object({ op: { enum: ["Add", "Replace"] }, path: "string" })) } },
    rename,
    [{ op: "Replace", path: "/name", value: "New" }],
  ],
  [
    "a field of another shape does not keep the others from being sent",
    { PATCH: { takes: object({ name: "string", owner: "integer" }) } },
    rename,
    { name: "New" },
  ],
  [
    "a PUT gets a write-only id from what the read embeds",
    { read: { returns: byId }, PUT: { takes: byId } },
    rename,
    { name: "New", owner_id: 3 },
  ],
  [
    "an embedded resource is swapped by its id",
    { PATCH: { takes: object({ name: "string", note: "string", ownerId: "integer" }) } },
    set({ owner: { id: 4, name: "Bo" } }),
    { ownerId: 4 },
  ],
  [
    "a preview of what the server sets is left out",
    {
      read: { returns: object({ name: "string", updated_at: "string" }) },
      PATCH: { takes: object({ name: "string" }) },
    },
    set({ name: "New", updated_at: "now" }),
    { name: "New" },
  ],
  [
    "a mask by another name",
    { PATCH: { takes: Thing, query: { update_fields: "string" } } },
    rename,
    ["?update_fields=name", { name: "New" }],
  ],
  [
    "the config vouches for a PUT that keeps what is left out",
    { edit: true, PUT: { takes: object({ name: "string", password: "string" }) } },
    rename,
    { name: "New" },
  ],
])("%s", async (_name, pair, change, want) => {
  expect(await sent(pair, change)).toEqual(want);
});

test("JSON:API gets the changed attributes, with the type and the id", async () => {
  const id = { type: "string", readOnly: true };
  const document = object({
    data: object({ type: "string", id, attributes: Thing, relationships: "object" }),
  });
  const data = { type: "things", id: "1", attributes: THING, relationships: { shop: { data: null } } };
  const change = () => ({ data: { ...data, attributes: rename(THING) } });
  expect(await sent({ read: { returns: document }, PATCH: { takes: document } }, change, { data })).toEqual({
    data: { type: "things", id: "1", attributes: { name: "New" } },
  });
});

test("a plain envelope gets the changed fields", async () => {
  const pair = {
    read: { returns: object({ thing: Thing, meta: "object" }) },
    PATCH: { takes: object({ thing: Thing }) },
  };
  expect(await sent(pair, () => ({ thing: rename(THING) }), { thing: THING })).toEqual({
    thing: { name: "New" },
  });
});

const variant = (kind: string) => object({ kind: { const: kind }, name: "string" }, ["kind"]);
const choice = { oneOf: [variant("a"), variant("b")] };

test.each<[string, object, Sketch]>([
  ["of a choice", variant("a"), { takes: choice }],
  ["that is read as a choice", choice, { takes: choice }],
  [
    "in a merge patch",
    variant("a"),
    {
      takes: { oneOf: [object({ kind: "string", name: "string" }, ["kind"])] },
      as: "application/merge-patch+json",
    },
  ],
])("a variant %s is sent with its tag", async (_name, returns, PATCH) => {
  const body = await sent({ read: { returns }, PATCH }, rename, { kind: "a", name: "Old" });
  expect(body).toEqual({ kind: "a", name: "New" });
});

test.each([
  ["note", { note: "Lost" }],
  ["owner.name", { owner: { id: 3, name: "Lost" } }],
])("an edit rejects whole where its %s would be lost", async (path, fields) => {
  const pair = { PATCH: { takes: object({ name: "string", owner: object({ id: "integer" }) }) } };
  expect(await sent(pair, set({ name: "New", ...fields }))).toContain(`cannot change ${path}. Use useSave.`);
});

test.each(["application/json", "application/merge-patch+json"])(
  "an edit of a field that differs in shape rejects whole: %s",
  async (as) => {
    const pair = { PATCH: { takes: object({ name: "string", owner: object({ id: "string" }) }), as } };
    expect(await sent(pair, set({ name: "New", owner: { id: 4 } }))).toMatch(
      /takes owner.* in another shape.* Use useSave\./,
    );
  },
);

test("a field that is read-only in words alone cannot be edited", async () => {
  const takes = object({ note: "string", name: { type: "string", description: "Output only. Its name." } });
  expect(await sent({ PATCH: { takes } }, rename)).toContain("cannot change name");
});

test("a read of some fields is no ground for replacing any", async () => {
  const read = { query: { fields: "string", lang: "string", pretty: "boolean" } };
  const [put, patch] = [
    { read, PUT: { takes: Thing } },
    { read, PATCH: { takes: Thing } },
  ];
  expect(await sent(put, rename, { name: "Old" }, { fields: "name" })).toContain('with "fields" the read');
  expect(await sent(put, rename, THING, { lang: "fr" })).toContain('with "lang" the read');
  expect(await sent(put, rename, THING, { pretty: true })).toEqual(rename(THING));
  expect(await sent(patch, rename, { name: "Old" }, { fields: "name" })).toEqual({ name: "New" });
  expect(await sent(patch, set({ tags: ["b"] }), { name: "Old" }, { fields: "name" })).toContain("only part");
});

const Rows = ref("Rows");
const rows = (more: object, read?: object) => ({
  read: { returns: Rows, ...read },
  PUT: { takes: Rows, more },
});
const deep = (leaf: object) => object({ name: "string", a: listOf(object({ b: object({ c: leaf }) })) });
const mapOf = (values: object) =>
  object({ name: "string", map: { type: "object", additionalProperties: values } });
const secret = object({ name: "string", key: { type: "string", writeOnly: true } });

test.each<[string, Pair, string | undefined, string?]>([
  [
    "creates",
    { PUT: { id: "putThing", takes: Thing, more: { summary: "Create a data store" } } },
    "creates or adds",
  ],
  ["creates or updates", { PUT: { takes: Thing, more: { summary: "Create or update a thing" } } }, undefined],
  [
    "makes a new one",
    { PUT: { id: "put", takes: Thing, more: { summary: "Make a new thing" } } },
    "creates or adds",
  ],
  [
    "leaves updating to another",
    { PUT: { id: "addThing", takes: Thing, more: { description: "To update one, use PATCH." } } },
    "creates or adds",
  ],
  ["is named after its resource", { PUT: { id: "putUpload", takes: Thing } }, undefined, "/uploads/{id}"],
  [
    "speaks of a creator",
    { PUT: { id: "put", takes: Thing, more: { summary: "For its creator only" } } },
    undefined,
  ],
  ["tags", { PUT: { id: "TagResource", takes: Thing } }, "creates or adds"],
  ["takes rows for a collection", rows({}), "takes rows", "/things"],
  ["takes rows in bulk", rows({ summary: "Update one or more rows" }), "takes rows", "/rows"],
  ["replaces a collection", rows({ summary: "Replace all things" }), undefined, "/things"],
  [
    "replaces what is read by the page",
    rows({ summary: "Replace all" }, { query: { page: "integer", limit: "integer" } }),
    "one page",
    "/rows",
  ],
  [
    "wants an id deep down",
    { read: { returns: deep(owner) }, PUT: { takes: deep({ type: "integer" }) } },
    "a.b.c in another shape",
  ],
  [
    "wraps a value",
    { read: { returns: deep(owner) }, PUT: { takes: deep(object({ value: owner })) } },
    "may clear a.b.c.value",
  ],
  [
    "differs in a map",
    { read: { returns: mapOf(owner) }, PUT: { takes: mapOf({ type: "string" }) } },
    "map.* in another shape",
  ],
  [
    "has a field that is not read",
    { PUT: { takes: object({ name: "string", shopId: "string" }) } },
    "may clear shopId",
  ],
  ["has a write-only field", { read: { returns: secret }, PUT: { takes: secret } }, "may clear key"],
  [
    "repeats a path parameter",
    { PUT: { takes: object({ name: "string", note: "string", id: "string" }) } },
    undefined,
  ],
  [
    "takes another resource",
    { PATCH: { takes: object({ name: "string", x: "string", y: "string" }) } },
    "most of what",
  ],
  [
    "takes a stranger with like fields",
    { PATCH: { takes: ref("Plan") } },
    "takes Plan, and read gives Thing",
  ],
  ["takes its own form of the resource", { PATCH: { takes: ref("ThingUpdate") } }, undefined],
  ["does not say what it takes", { PUT: { takes: {} } }, "does not say what"],
  ["wraps the resource", { PATCH: { takes: object({ name: "string", thing: Thing }) } }, "wrapped in thing"],
  [
    "may not take the read's wrapper",
    { read: { returns: object({ data: Thing }) }, PUT: { takes: {} } },
    "wraps its data",
  ],
  [
    "may not take the read's wrapper, which reports errors",
    { read: { returns: object({ Data: Thing, ErrorCode: "integer" }) }, PATCH: { takes: {} } },
    "wraps its data",
  ],
  [
    "names its format only in words",
    {
      PATCH: {
        more: {
          requestBody: { description: "A JSON Patch", content: { "application/json": { schema: {} } } },
        },
      },
    },
    "does not describe",
  ],
  [
    "has a mask of its own kind",
    { PATCH: { takes: Thing, query: { "updateMask.fieldPaths": strings } } },
    "not known",
  ],
  [
    "is a special case",
    { PUT: { takes: object({ x: "string" }) }, "PUT #note": { takes: Thing } },
    "special case",
  ],
])("a write that %s", (_name, pair, reason, path = "/things/{id}") => {
  const { edit } = modelOf(specWith(pair, path))(`GET ${path}`);
  expect(edit?.rules).toEqual(
    reason
      ? expect.objectContaining({ refusal: expect.stringContaining(reason) })
      : expect.not.objectContaining({ refusal: expect.anything() }),
  );
  expect(edit?.hook).toMatch(/^useEdit/);
});

test("choices that hold themselves are compared to an end", () => {
  const tree = (name: string) => ({ oneOf: [listOf(ref(name)), listOf({ type: "string" })] });
  const operations = {
    "GET /tree": { returns: object({ root: ref("A") }) },
    "PUT /tree": { takes: object({ root: ref("B") }) },
  };
  const { edit } = modelOf(specOf(operations, { A: tree("A"), B: tree("B") }))("GET /tree");
  expect(edit?.rules.fields).toEqual(["root"]);
});

test("an unsafe hook compiles, is deprecated with the reason, and rejects with it", async () => {
  const pair = { PUT: { takes: object({ name: "string", password: "string" }) } };
  const reason = "save may clear password, which read does not give";
  const out = await generated(specWith(pair));
  expect(out.files.map(({ text }) => text).join()).toContain(
    `@deprecated Every edit rejects: ${reason}. Use \`useSave\`.`,
  );
  const use = `import { useEditThing } from "./api/index.js";
    export const saved: Promise<void> = useEditThing({ pathParams: { id: "1" } }, { path: "name" })("New");`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
  expect(await sent(pair, rename)).toBe(`The edit of read was not sent: ${reason}. Use useSave.`);
});

test("the config turns a hook off, and cannot vouch for one that there is not", () => {
  const withEdit = (edit: boolean, takes: object) =>
    modelOf(specWith({ PUT: { takes } }), {
      override: ({ method }) => (method === "PUT" ? { edit } : undefined),
    });
  expect(withEdit(false, Thing)("GET /things/{id}").edit).toBeUndefined();
  expect(() => withEdit(true, object({ x: "string" }))).toThrow("PUT /things/{id}, which has no edit hook");
});
