import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { upgradeSwagger } from "../../src/spec/swagger/index.js";
import { generated } from "../support/generated.js";
import { folderWith, ref } from "./helpers.js";

const swagger = (parts: object) => ({
  swagger: "2.0",
  info: { title: "Old", version: "1" },
  paths: {},
  ...parts,
});
const upgrade = (parts: object, url?: string): any => upgradeSwagger(swagger(parts), url);
const list = (name: string, where: string, collectionFormat?: string) => ({
  name,
  in: where,
  required: true,
  type: "array",
  items: { type: "string" },
  collectionFormat,
});
const FORMATS = ["csv", "ssv", "tsv", "pipes", "multi"];
const done = { 204: { description: "Done" } };

test("requests go out as the Swagger document says", async () => {
  const out = await generated(
    swagger({
      consumes: ["application/json"],
      securityDefinitions: { login: { type: "basic" } },
      paths: {
        "/lists/{ids}": {
          parameters: [list("ids", "path", "pipes"), list("X-Ids", "header", "ssv")],
          post: {
            operationId: "lists",
            security: [{ login: [] }],
            parameters: [
              list("plain", "query"),
              ...["query", "formData"].flatMap((where) =>
                FORMATS.map((format) => list(format, where, format)),
              ),
            ],
            responses: done,
          },
        },
        "/files": {
          post: {
            operationId: "upload",
            parameters: [{ name: "file", in: "formData", type: "file" }, list("tags", "formData", "csv")],
            responses: done,
          },
        },
      },
    }),
  );
  const api = await out.load("index");
  const requests: Request[] = [];
  const fetch = async (...args: ConstructorParameters<typeof Request>) => {
    requests.push(new Request(...args));
    return new Response(null, { status: 204 });
  };
  api.client.configure({ baseUrl: "http://127.0.0.1", fetch, auth: { login: "me:pw" } });
  const two = ["a", "b"];
  const values = Object.fromEntries(FORMATS.map((format) => [format, two]));
  await api.fetchLists({
    pathParams: { ids: two },
    headers: { "X-Ids": two },
    queryParams: { plain: two, ...values },
    body: values,
  });
  await api.fetchUpload({ body: { file: new File(["hi"], "a.txt"), tags: two } });

  const [lists, upload] = requests as [Request, Request];
  const wire = "csv=a,b&ssv=a b&tsv=a\tb&pipes=a|b&multi=a&multi=b";
  expect(decodeURIComponent(lists.url)).toBe(`http://127.0.0.1/lists/a|b?plain=a,b&${wire}`);
  expect(decodeURIComponent(await lists.text())).toBe(wire);
  expect(lists.headers.get("x-ids")).toBe("a b");
  expect(lists.headers.get("content-type")).toContain("application/x-www-form-urlencoded");
  expect(lists.headers.get("authorization")).toMatch(/^Basic /);
  const form = await upload.formData();
  expect([await (form.get("file") as File).text(), form.getAll("tags")]).toEqual(["hi", ["a,b"]]);
});

test("types keep null, discriminators, files and shared parts, across files", async () => {
  const child = (more: object) => ({
    allOf: [ref("#/definitions/Pet"), { required: Object.keys(more), properties: more }],
  });
  const dir = folderWith({
    "swagger.json": swagger({
      produces: ["application/json"],
      paths: {
        "/pets": {
          post: {
            operationId: "add",
            parameters: [ref("shared.json#/parameters/note")],
            responses: { 200: ref("#/responses/pet") },
          },
        },
        "/photo": {
          get: { operationId: "photo", responses: { 200: { description: "", schema: { type: "file" } } } },
        },
        "/same": {
          get: {
            operationId: "same",
            responses: { 200: { description: "", schema: ref("#/responses/pet/schema") } },
          },
        },
      },
      responses: { pet: { description: "", schema: { type: "array", items: ref("#/definitions/Cat") } } },
      definitions: {
        Pet: { discriminator: "kind", required: ["kind"], properties: { kind: { type: "string" } } },
        Cat: child({ nick: { type: "string", "x-nullable": true } }),
      },
    }),
    "shared.json": {
      parameters: { note: { name: "note", in: "body", required: true, schema: ref("#/definitions/Note") } },
      definitions: {
        Note: { required: ["text"], properties: { text: { type: "string", "x-nullable": true } } },
      },
    },
  });
  const out = await generated(join(dir, "swagger.json"));
  expect(out.warnings).toEqual([]);
  const use = `import { type Cat, fetchAdd, fetchPhoto, fetchSame, type Note, type Pet } from "./api/index.js";
    const body: Note = { text: null };
    export const cats: Cat[] = [...(await fetchAdd({ body })), ...(await fetchSame()), { kind: "Cat", nick: null }];
    export const photo: Blob = await fetchPhoto();
    // @ts-expect-error
    export const dog: Pet = { kind: "Dog", nick: "Rex" };
    // @ts-expect-error
    fetchAdd();`;
  expect(await out.typecheck({ "use.ts": use })).toBe("");
});

test.each([
  [{ host: "a.test", basePath: "/v1", schemes: ["http", "https"] }, undefined, "https://a.test/v1"],
  [{ host: "a.test", basePath: "v1", schemes: ["ws", "http"] }, undefined, "http://a.test/v1"],
  [{ host: "a.test" }, undefined, "https://a.test"],
  [{ host: "a.test" }, "http://b.test/spec", "http://a.test"],
  [{ basePath: "/v1" }, undefined, "/v1"],
  [{}, "http://b.test/docs/spec", "/"],
  [{}, undefined, undefined],
])("the server of %j from %s is %s", (parts, url, server) => {
  expect(upgrade(parts, url).servers[0]?.url).toBe(server);
});

test("an operation overrides the document's media types and schemes, and its path's parameters", () => {
  const body = (type: string) => ({ name: "body", in: "body", schema: { type } });
  const responses = {
    200: {
      schema: { type: "string" },
      examples: { "text/csv": "a,b" },
      headers: { Link: { type: "string" } },
    },
  };
  const put = {
    consumes: ["text/plain"],
    produces: ["text/csv"],
    schemes: ["http"],
    parameters: [body("string")],
    responses,
  };
  const given = {
    host: "a.test",
    consumes: ["application/xml"],
    paths: { "/a": { parameters: [body("object")], put, post: {} } },
  };
  const before = structuredClone(given);
  const path = upgrade(given).paths["/a"];
  expect(path.post.requestBody.content).toEqual({ "application/xml": { schema: { type: "object" } } });
  expect(path.put).toMatchObject({
    servers: [{ url: "http://a.test" }],
    requestBody: { content: { "text/plain": { schema: { type: "string" } } } },
    responses: {
      200: { content: { "text/csv": { example: "a,b" } }, headers: { Link: { schema: { type: "string" } } } },
    },
  });
  expect(given).toEqual(before);
});

test("a reference that leads nowhere, or in a circle, is left for a warning", async () => {
  const get = { parameters: [ref("#/parameters/loop")], responses: { 200: ref("#/responses/gone") } };
  const out = await generated(
    swagger({ paths: { "/a": { get } }, parameters: { loop: ref("#/parameters/loop") } }),
  );
  expect(out.warnings.map(({ code }) => code)).toEqual(["dangling-ref", "dangling-ref"]);
});

test("warnings point into the Swagger file, not into its upgrade", async () => {
  const schema = ref("#/definitions/Gone");
  const input = swagger({
    paths: { "/a": { get: { responses: { 200: { schema } } } } },
    definitions: { A: { items: schema } },
  });
  const warnings = (await generate({ cwd: folderWith(), input })).apis[0]?.warnings ?? [];
  expect(warnings.map(({ location }) => location).sort()).toEqual([
    "#/definitions/A/items",
    "#/paths/~1a/get/responses/200/schema",
  ]);
  expect(warnings[0]?.message).toContain(schema.$ref);
});
