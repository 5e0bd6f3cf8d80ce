import { describe, expect, test } from "vitest";
import { generated } from "../support/generated.js";
import {
  array,
  content,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";
import { wired } from "../support/wire.js";

const idsOf = (out: Awaited<ReturnType<typeof generated>>) =>
  Object.fromEntries(out.api.operations.map(({ key, names }) => [key, names.id]));

describe("operation names", () => {
  const paths = {
    "/pets/{petId}/toys": { get: operation(undefined, string, { parameters: [parameter("petId", "path")] }) },
    "/": { get: operation(undefined, string) },
    "/a": { get: operation("list", string), delete: operation("delete") },
    "/b": { get: operation("list", string), post: operation("2fa-verify") },
    "/c": { get: operation("get_user", string), post: operation("GetUser"), put: operation("getuser") },
    "/d": { get: operation("获取宠物", string), post: operation("créerÉlève"), put: operation("🐈") },
    "/e": { get: operation("foo", string), post: operation("suspenseFoo"), put: operation("HTTPProxy") },
  };

  test("every operation is emitted under a readable name, and a rename is a warning", async () => {
    const out = await generated(spec(paths), { output: { mocks: true } });
    expect(idsOf(out)).toEqual({
      "GET /pets/{petId}/toys": "getPetsByPetIdToys",
      "GET /": "getRoot",
      "GET /a": "list",
      "DELETE /a": "delete",
      "GET /b": "getB",
      "POST /b": "post2faVerify",
      "GET /c": "getUser",
      "POST /c": "postC",
      "PUT /c": "getuser",
      "GET /d": "获取宠物",
      "POST /d": "créerÉlève",
      "PUT /d": "putD",
      "GET /e": "foo",
      "POST /e": "suspenseFoo",
      "PUT /e": "httpProxy",
    });
    expect(out.warnings.map(({ code, location }) => `${code} ${location}`).sort()).toEqual(
      ["b/get", "b/post", "c/post", "d/put", "e/get"].map((at) => `renamed #/paths/~1${at}`),
    );
    expect(out.typecheck()).toBe("");
  });

  test("adding an operation renames no other, even one that comes first and wants a taken name", async () => {
    const before = idsOf(await generated(spec(paths)));
    const last = idsOf(await generated(spec({ ...paths, "/z": { get: operation("list", string) } })));
    expect(last).toEqual({ ...before, "GET /z": "getZ" });
    const model = { previousNames: new Map(Object.entries(before)) };
    const first = idsOf(
      await generated(spec({ "/z": { get: operation("list", string) }, ...paths }), { model }),
    );
    expect(first).toEqual(last);
  });

  test("a declared schema keeps its name against a derived one", async () => {
    const out = await generated(
      spec(
        {
          "/pets": { get: operation("listPets", array(string)) },
          "/pet": { get: operation("getPet", string) },
        },
        { ListPetsResponse: object({ "a!": string }), GetPetSkeleton: string },
      ),
    );
    const use = `${TYPE_TOOLS}
      same<api.ListPetsResponse, { a: string }>(true);
      same<api.ListPetsOperationResponse, string[]>(true);
      same<api.GetPetSkeleton, string>(true);
      is<unknown>(api.GetPetOperationSkeleton);`;
    expect(out.typecheck({ "use.ts": use })).toBe("");
    expect(out.warnings).toHaveLength(2);
  });
});

test("schemas named like globals or like our imports mean the right type", async () => {
  const names =
    "File Blob Error Record Promise Response Array ApiError Schemas Shape client api string".split(" ");
  const schemas = Object.fromEntries(names.map((name) => [name, object({ "own!": { const: name } })]));
  const all = object({
    ...Object.fromEntries(names.map((name) => [`${name}!`, ref(name)])),
    "list!": array(string),
    "map!": { additionalProperties: string },
  });
  const get = { operationId: "api", responses: { 200: content(ref("All")), 404: content(ref("Error")) } };
  const post = operation("upload", undefined, { requestBody: content(ref("Upload"), "multipart/form-data") });
  const Upload = object({ "bytes!": { type: "string", format: "binary" } });
  const out = await generated(spec({ "/x": { get, post } }, { ...schemas, All: all, Upload }), {
    output: { mocks: true, zod: true },
  });
  const use = `${TYPE_TOOLS}
    ${names.map((name) => `same<api.All["${name}"], { own: "${name}" }>(true);`).join("\n")}
    same<api.Upload["bytes"], Blob>(true);
    same<api.All["list"], string[]>(true);
    same<api.All["map"], Record<string, string>>(true);
    same<ReturnType<typeof api.fetchApi>, Promise<api.All>>(true);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("tags become safe file names, and an operation with several is emitted once", async () => {
  const tags = [["index"], ["client"], ["../x"], ["Pets"], ["pets", "index"], ["CON"], ["宠物"], []];
  const paths = tags.map((each, i) => [
    `/api/v2/things/${i}`,
    { get: operation(`op${i}`, string, { tags: each }) },
  ]);
  const out = await generated(spec(Object.fromEntries(paths)));
  const fetchers = out.files.filter(({ path }) => path.startsWith("fetchers/"));
  expect(fetchers.map(({ path }) => path.slice(9)).sort()).toEqual(
    ["client", "con-operations", "index", "pets", "things", "x"].map((name) => `${name}.ts`),
  );
  expect(fetchers.flatMap(({ text }) => text.match(/const fetchOp\d/g))).toHaveLength(tags.length);
  expect(out.typecheck()).toBe("");
});

test("properties called __proto__ and constructor stay data", async () => {
  const schema = JSON.parse(`{ "type": "object", "required": ["__proto__"], "properties": {
    "__proto__": { "const": "kept" }, "constructor": { "type": "string" }, "toString": { "type": "integer" } } }`);
  const parameters = [
    parameter("constructor", "query"),
    parameter("__proto__", "query", array(string), { explode: false }),
  ];
  const out = await wired(
    spec({ "/x": { get: operation("getX", ref("X"), { parameters }) } }, { X: schema }),
  );
  const { createPlaceholder } = await import("../../src/runtime/placeholder/create.js");
  const data = createPlaceholder<object>((await out.load("shapes")).xShape);
  expect(Object.entries(data)[0]).toEqual(["__proto__", "kept"]);
  const queryParams = JSON.parse('{ "constructor": "c", "__proto__": ["a", "b"] }');
  expect((await out.send("fetchGetX", { queryParams })).url).toMatch(/\?constructor=c&__proto__=a,b$/);
  expect((await out.send("fetchGetX", { queryParams: {} })).url).toMatch(/\/x$/);
  expect(out.typecheck({ "use.ts": `${TYPE_TOOLS} api.fetchGetX({ queryParams: {} });` })).toBe("");
});

test("path parameters keep their wire names, and an undeclared one is a required string", async () => {
  const parameters = ["user_id", "org-id", "a", "b"].map((name) => parameter(name, "path"));
  const out = await wired(
    spec({ "/{user_id}/{org-id}/{a}.{b}/{extra}": { get: operation("getX", string, { parameters }) } }),
  );
  const pathParams = { user_id: "1", "org-id": "2", a: "3", b: "4", extra: "5" };
  expect((await out.send("fetchGetX", { pathParams })).url).toBe("http://127.0.0.1:9/v1/1/2/3.4/5");
  expect(out.warnings.map(({ code }) => code)).toEqual(["undeclared-parameter"]);
  const use = `${TYPE_TOOLS} same<api.GetXVariables["pathParams"], Record<"user_id" | "org-id" | "a" | "b" | "extra", string>>(true);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("a schema with a numbered key also goes by its title, where that name is free", async () => {
  const titled = (title: string, fields = {}) => object({ "id!": string, ...fields }, { title });
  const schemas = {
    "def-0": titled("Todo", {
      state: { enum: ["open", "done"] },
      at: { type: "string", format: "date-time" },
    }),
    "def-1": titled("https://example.com/schemas/user.json#"),
    "def-2": titled("Tag"),
    "def-3": titled("ApiError"),
    "def-4": titled("Date"),
    "def-5": titled("Twice"),
    "def-6": titled("Twice"),
    "def-10": { title: "color", enum: ["red", "blue"] },
    Tag: object({ "label!": string }, { title: "Label" }),
  };
  const parameters = [parameter("id", "path")];
  const paths = {
    "/todos/{id}": {
      get: operation("getItem", ref("def-0"), { parameters }),
      patch: operation("updateItem", ref("def-0"), { parameters, requestBody: content(ref("def-0")) }),
    },
  };
  const out = await generated(spec(paths, schemas), { model: { dates: true }, output: { zod: true } });
  const program = `${TYPE_TOOLS}
    same<api.Todo, api.Def0>(true);
    same<api.Todo["at"], Date | undefined>(true);
    same<api.User, api.Def1>(true);
    same<api.Tag, { label: string }>(true);
    is<api.Color>(api.Color.Red);
    is<api.TodoState>(api.TodoState.Open);
    is<Function>(api.ApiError);`;
  expect(out.typecheck({ "program.ts": program })).toBe("");
  expect(out.read("schemas.ts")).not.toMatch(/type (Twice|Label)/);
  const [api, zod] = [await out.load("index"), await out.load("zod")];
  expect([api.useEditDef0, zod.def0Schema]).not.toContain(undefined);
  expect(api.useEditTodo).toBe(api.useEditDef0);
  expect(zod.todoSchema).toBe(zod.def0Schema);
});
