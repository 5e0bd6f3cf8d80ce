import { getResponse } from "msw";
import { generated } from "../support/generated.js";
import { listOf, object, ref, specOf } from "../writes/support.js";

const Pet = ref("Pet");
const uri = { type: ["string", "null"], format: "uri" };
const pets = listOf(Pet);
const spec = specOf(
  {
    "GET /pets": {
      id: "listPets",
      query: { cursor: "string", limit: { type: "integer", default: 10 }, status: "string", q: "string" },
      returns: object({ items: pets, nextCursor: { type: ["string", "null"] } }),
    },
    "POST /pets": { id: "addPet", takes: Pet, returns: Pet },
    "GET /pets/{petId}": { id: "getPet", returns: Pet },
    "PUT /pets/{petId}": { id: "replacePet", takes: Pet, returns: Pet },
    "PATCH /pets/{id}": { id: "patchPet", takes: Pet, as: "application/merge-patch+json", returns: Pet },
    "DELETE /pets/{petId}": { id: "deletePet" },
    "GET /pets/{petId}/notes": { id: "listNotes", returns: listOf(ref("Note")) },
    "POST /pets/{petId}/notes": {
      id: "addNote",
      takes: object({ note: ref("Note") }),
      returns: object({ data: ref("Note") }),
    },
    "PATCH /pets/{petId}/notes/{slug}": {
      id: "patchNote",
      takes: listOf({}),
      as: "application/json-patch+json",
    },
    "GET /owners/{id}/pets": { id: "ownedPets", returns: listOf(object({ id: "integer", name: "string" })) },
    "GET /settings": {
      id: "getSettings",
      returns: object({ theme: "string", beta: "boolean", tags: listOf({}) }),
    },
    "PATCH /settings": { id: "patchSettings", takes: object({ theme: "string" }) },
    "GET /Todos": { id: "listTodos", returns: listOf(ref("Todo")) },
    "POST /Todos": { id: "addTodo", takes: ref("Todo"), returns: { type: "integer" } },
    "PATCH /Todos({key})": { id: "patchTodo", takes: ref("Todo") },
    "GET /django": {
      id: "django",
      query: { offset: "integer", limit: "integer" },
      returns: object({ count: "integer", next: uri, previous: uri, results: pets }),
    },
    "GET /spring": {
      id: "spring",
      query: { pageable: object({ page: "integer", size: "integer" }) },
      returns: object({
        content: pets,
        number: "integer",
        totalPages: "integer",
        totalElements: "integer",
        last: "boolean",
      }),
    },
    "GET /hal": {
      id: "hal",
      query: { size: "integer" },
      returns: object({
        _embedded: object({ pets }),
        _links: object({ next: object({ href: "string" }, ["href"]) }),
      }),
    },
    "GET /header": {
      id: "header",
      query: { page: "integer", per_page: "integer" },
      returns: pets,
      headers: ["Link"],
    },
    "GET /after": {
      id: "after",
      query: { starting_after: "string", limit: "integer" },
      returns: object({ data: pets, has_more: "boolean" }),
    },
    "GET /repeated": {
      id: "repeated",
      returns: object({ data: listOf(object({ gid: "string" })), total: "integer" }),
    },
    "GET /v1/{name=shelves/*}": { id: "getShelf", returns: { const: "shelf" } },
    "GET /v1/{path=**}": { id: "getFile", returns: { const: "file" } },
    "GET /v1/{parent=shelves/*}/books": { id: "listBooks", returns: { const: "books" } },
  },
  {
    Pet: object(
      {
        id: { type: "integer", readOnly: true },
        name: "string",
        status: { enum: ["available", "sold"], default: "available" },
        tag: "string",
        ownerId: "integer",
        password: { type: "string", writeOnly: true },
      },
      ["id", "name"],
    ),
    Todo: object({ TodoId: "integer", Name: "string" }),
    Note: object({ slug: { type: "string", example: "first" }, words: listOf({ type: "string" }) }),
  },
);
for (const [path, item] of Object.entries<any>(spec.paths)) if (path.includes("=")) item.get.parameters = [];
const problem = object({ status: "integer", error: { type: "string", example: "Gone" } });
spec.paths["/pets/{petId}"].get.responses["4XX"] = {
  description: "",
  content: { "application/problem+json": { schema: problem } },
};
spec.paths["/repeated"].get.responses[200].content["application/json"].example = {
  data: [{ gid: "10" }, { gid: "10" }],
  total: 90,
};

export const output = await generated(spec, { output: { mocks: true } });
export const api = await output.load("index");
export const mocks = await output.load("mocks");

/** Sends the client's requests straight to some handlers. */
export const serve = (handlers: any[]) =>
  api.client.configure({
    baseUrl: "http://127.0.0.1:9",
    fetch: (url: string, init: RequestInit) => getResponse(handlers, new Request(url, init)),
  });
