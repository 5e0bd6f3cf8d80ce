import { describe, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import {
  accepted,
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
  const { calls } = answerWith(api.client, ({ body }) => (body === undefined ? data : accepted()));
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
const orNull = (type: string, more?: object) => ({ type: [type, "null"], ...more });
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
    "a PUT whose fields are all optional and nullable clears with null",
    { PUT: { takes: object({ name: orNull("string"), note: orNull("string") }) } },
    set({ note: undefined }),
    { name: "Old", note: null },
  ],
  [
    "a field of another shape does not keep the others from being sent",
    { PATCH: { takes: object({ name: "string", owner: "string" }) } },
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

const withDefaults = object({
  name: "string",
  note: { type: "string", default: "" },
  tags: { ...strings, default: [] },
  owner: { type: "integer", default: 1 },
  notify: { type: "boolean", default: true },
});

test.each<[string, Pair, object, unknown]>([
  [
    "get their current values",
    { PATCH: { takes: withDefaults } },
    THING,
    { note: "Kept", tags: ["a"], owner: 3 },
  ],
  ["get no null that they do not take", { PATCH: { takes: withDefaults } }, { name: "Old", note: null }, {}],
  [
    "get a null that they take",
    { PATCH: { takes: object({ name: "string", note: orNull("string", { default: "None" }) }) } },
    { name: "Old", note: null },
    { note: null },
  ],
  [
    "are left out of a merge patch",
    { PATCH: { takes: withDefaults, as: "application/merge-patch+json" } },
    THING,
    {},
  ],
])("fields with a default %s", async (_name, pair, data, others) => {
  expect(await sent(pair, rename, data)).toEqual({ name: "New", ...(others as object) });
});

test("fields with a default are found in an envelope, and need a read that gives them", async () => {
  const takes = object({ name: "string", note: { type: "string", default: "" } });
  const wrapped = { read: { returns: object({ thing: Thing }) }, PATCH: { takes: object({ thing: takes }) } };
  expect(await sent(wrapped, () => ({ thing: rename(THING) }), { thing: THING })).toEqual({
    thing: { name: "New", note: "Kept" },
  });
  const narrowed = { read: { query: { fields: "string" } }, PATCH: { takes } };
  expect(await sent(narrowed, rename, { name: "Old" }, { fields: "name" })).toContain("only part");
});

const ids = listOf({ type: "integer" });
const [ann, bo] = [THING.owner, { id: 4, name: "Bo" }];
const BOOK = { name: "Old", author: ann, editors: [ann, bo] };
const book = (more?: object) => object({ name: "string", author: owner, editors: listOf(owner), ...more });
const hidden = { author_id: { type: "integer", writeOnly: true }, editor_ids: { ...ids, writeOnly: true } };
const drfBook = book({
  author: { ...owner, readOnly: true },
  editors: { ...listOf(owner), readOnly: true },
  ...hidden,
});

describe.each<[string, object, object, string, string, object?]>([
  [
    "under its own name",
    book(),
    object({ name: "string", author: "integer", editors: ids }),
    "author",
    "editors",
  ],
  [
    "by a name that ends in Id",
    book(),
    object({ name: "string", authorId: "integer", editorIds: ids }),
    "authorId",
    "editorIds",
  ],
  ["in a write-only field beside it", drfBook, drfBook, "author_id", "editor_ids"],
  [
    "in a field beside it that is read too",
    book({ author_id: "integer", editor_ids: ids }),
    object({ name: "string", author_id: "integer", editor_ids: ids }),
    "author_id",
    "editor_ids",
    { author_id: 3, editor_ids: [3, 4] },
  ],
])("a relation that is written as an id %s", (_name, returns, takes, one, many, more) => {
  const edit = (method: string, fields: object, required?: string[]) =>
    sent({ read: { returns }, [method]: { takes: { ...takes, required } } }, set(fields), {
      ...BOOK,
      ...more,
    });

  test("is swapped, shortened and cleared", async () => {
    expect(await edit("PATCH", { author: bo, editors: [bo] })).toEqual({ [one]: 4, [many]: [4] });
    expect(await edit("PATCH", { author: null, editors: [] })).toEqual({ [one]: null, [many]: [] });
  });

  test("goes along where the body needs it", async () => {
    expect(await edit("PUT", { author: bo }, [one])).toEqual({ name: "Old", [one]: 4, [many]: [3, 4] });
    expect(await edit("PATCH", { name: "New" }, [one])).toEqual({ name: "New", [one]: 3 });
  });

  test("rejects what an id cannot say", async () => {
    expect(await edit("PATCH", { editors: [ann, { name: "Cy" }] })).toContain("takes editors by id");
    expect(await edit("PATCH", { name: "New", author: { ...ann, name: "Anne" } })).toContain(
      "cannot change author.name",
    );
  });
});

describe("a relation that is read as an id or an object, and written as an id", () => {
  const idOr = (type: string, schema: object) => ({ oneOf: [{ type }, schema] });
  const [either, tag] = [idOr("integer", owner), object({ id: "string" })];
  const returns = object({
    name: "string",
    author: { oneOf: [{ type: "null" }, either] },
    editors: listOf(either),
    readers: { oneOf: [ids, listOf(owner)] },
    tags: listOf(idOr("string", tag)),
    meta: object({ image: either }),
  });
  const takes = object({
    name: "string",
    author: orNull("integer"),
    editors: ids,
    readers: ids,
    tags: strings,
    meta: object({ image: "integer" }),
  });
  const FLAT = { name: "Old", author: 3, editors: [3], readers: [3], tags: ["a"], meta: { image: 3 } };
  const edit = (method: string, fields: object, data: object = FLAT) =>
    sent({ read: { returns }, [method]: { takes } }, set(fields), data);

  test("is sent where it is an id, at any depth", async () => {
    const fields = { author: 4, editors: [3, 4], readers: [], tags: ["b"], meta: { image: 4 } };
    expect(await edit("PATCH", fields)).toEqual(fields);
    expect(await edit("PUT", { name: "New" })).toEqual({ ...FLAT, name: "New" });
  });

  test("is sent as its id where it is an object", async () => {
    const fields = { author: bo, editors: [3, bo], readers: [bo] };
    expect(await edit("PATCH", fields)).toEqual({ author: 4, editors: [3, 4], readers: [4] });
    expect(await edit("PUT", { name: "New" }, { ...FLAT, author: ann })).toEqual({ ...FLAT, name: "New" });
  });

  test("rejects where the body would hold an object, or lose a change to one", async () => {
    const expanded = { ...FLAT, author: ann, tags: [{ id: "a" }] };
    expect(await edit("PATCH", { meta: { image: bo } })).toContain("takes meta.image in another shape");
    expect(await edit("PUT", { name: "New" }, expanded)).toContain("takes tags in another shape");
    expect(await edit("PATCH", { name: "New" }, expanded)).toEqual({ name: "New" });
    const renamed = { name: "New", author: { ...ann, name: "Anne" } };
    expect(await edit("PATCH", renamed, expanded)).toContain("cannot change author.name");
  });
});

test("an id beside its relation can still be edited itself", async () => {
  expect(
    await sent({ read: { returns: drfBook }, PATCH: { takes: drfBook } }, set({ author_id: 4 }), BOOK),
  ).toEqual({
    author_id: 4,
  });
});

test.each<[string, object, boolean | undefined, unknown]>([
  ["editors", strings, undefined, { editors: ["b"] }],
  ["editors", listOf({ type: "string", format: "uri" }), undefined, expect.stringContaining("another shape")],
  [
    "editors",
    { ...strings, description: "Their user names" },
    undefined,
    expect.stringContaining("another shape"),
  ],
  ["tags", strings, undefined, expect.stringContaining('operations: { "save": { edit: true } }')],
  ["tags", strings, true, { tags: ["b"] }],
  ["tags", listOf({ type: "string", format: "uuid" }), undefined, { tags: ["b"] }],
])("text in %s is an id unless it may be a name: %j, vouched for: %s", async (name, schema, edit, want) => {
  const returns = object({ name: "string", [name]: listOf(object({ _id: "string", name: "string" })) });
  const pair = { edit, read: { returns }, PATCH: { takes: object({ name: "string", [name]: schema }) } };
  expect(await sent(pair, set({ [name]: [{ _id: "b", name: "Bo" }] }), { name: "Old" })).toEqual(want);
});

test.each([{ author: bo }, { editors: [] }])(
  "an edit of a text and a read-only relation rejects whole: %j",
  async (fields) => {
    const returns = book({
      author: { ...owner, readOnly: true },
      editors: { ...listOf(owner), readOnly: true },
    });
    for (const takes of [returns, object({ name: "string" })]) {
      const reason = await sent(
        { read: { returns }, PATCH: { takes } },
        set({ name: "New", ...fields }),
        BOOK,
      );
      expect(reason).toContain(`cannot change ${Object.keys(fields)}`);
    }
  },
);

test("a file that is read as a URL can be cleared or replaced, and its URL is never sent", async () => {
  const schema = object({ name: "string", cover: orNull("string", { format: "binary" }) });
  const content = { "application/json": { schema }, "multipart/form-data": { schema } };
  const returns = object({ name: "string", cover: orNull("string", { format: "uri" }) });
  const pair = { read: { returns }, PATCH: { more: { requestBody: { content } } } };
  const edit = (cover: unknown) => sent(pair, set({ cover }), { name: "Old", cover: "/a.png" });
  expect(await edit(null)).toEqual({ cover: null });
  expect((await edit(new File(["b"], "b.png"))).get("cover").name).toBe("b.png");
  expect(await edit("/b.png")).toContain("takes cover in another shape");
});

test("a read in an envelope is edited through a write of the bare fields", async () => {
  const read = { returns: object({ success: "boolean", message: "string", data: Thing }) };
  const takes = object({ name: "string", note: "string", owner: "integer" });
  const data = { success: true, data: THING };
  const edit = (method: string, fields: object | null) =>
    sent({ read, [method]: { takes } }, set({ data: fields && { ...THING, ...fields } }), data);
  expect(await edit("PATCH", { name: "New", owner: bo })).toEqual({ name: "New", owner: 4 });
  expect(await edit("PUT", { name: "New" })).toEqual({ name: "New", note: "Kept", owner: 3 });
  expect(await edit("PATCH", { name: "New", tags: [] })).toContain("cannot change data.tags");
  expect(await edit("PUT", null)).toContain("cannot remove data");
});

test.each(["long", "short"])(
  "a hook that sends ids does not take the %s name of one that needs none",
  (names) => {
    const operations = {
      "GET /things/{id}": { id: "byId", returns: Thing },
      "PUT /things/{id}": { takes: object({ name: "string", owner: "integer" }) },
      "GET /shops/{shop}/things/{id}": { returns: Thing },
      "PUT /shops/{shop}/things/{id}": { takes: Thing },
    };
    const find = modelOf(specOf(operations, schemas), names === "short" ? { names } : {});
    expect(find("GET /shops/{shop}/things/{id}").edit?.hook).toBe("useEditThing");
    expect(find("GET /things/{id}").edit?.hook).toMatch(/^useEdit(ById|GetThing)/);
  },
);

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
  const hint =
    'If you know that the edit is safe, say so in the config: operations: { "save": { edit: true } }';
  expect(out.files.map(({ text }) => text).join()).toContain(
    `@deprecated Every edit rejects: ${reason}. Use \`useSave\`. ${hint}`,
  );
  const use = `import { useEditThing } from "./api/index.js";
    export const saved: Promise<void> = useEditThing({ pathParams: { id: "1" } }, { path: "name" })("New");`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
  expect(await sent(pair, rename)).toBe(`The edit of read was not sent: ${reason}. Use useSave. ${hint}`);
});

test("the config turns a hook off, and cannot vouch for one that there is not", () => {
  const withEdit = (edit: boolean, takes: object) =>
    modelOf(specWith({ PUT: { takes } }), {
      override: ({ method }) => (method === "PUT" ? { edit } : undefined),
    });
  expect(withEdit(false, Thing)("GET /things/{id}").edit).toBeUndefined();
  expect(() => withEdit(true, object({ x: "string" }))).toThrow("PUT /things/{id}, which has no edit hook");
});
