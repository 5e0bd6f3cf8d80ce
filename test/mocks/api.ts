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

const answers = (value: string, ...names: string[]) => ({
  get: operation(value, { const: value }, { parameters: names.map((name) => parameter(name, "path")) }),
});
const withExample = (operationId: string, example: unknown) => ({
  get: { operationId, responses: { 200: content(ref("Pet"), "application/json", { example }) } },
});

export const MOCKED = spec(
  {
    "/users/{id}": answers("user", "id"),
    "/users/me": answers("me"),
    "/users/{id}:search": answers("search", "id"),
    "/points/{point-id}": answers("point", "point-id"),
    "/right": withExample("right", { id: 7, name: "It's Rex" }),
    "/wrong": withExample("wrong", { id: "seven" }),
    "/pets": {
      get: operation("listPets", object({ "items!": array(ref("Pet")), "next_cursor!": string }), {
        parameters: [parameter("cursor", "query"), parameter("ids", "query", array(integer))],
      }),
      post: {
        operationId: "addPet",
        requestBody: content(ref("Pet")),
        responses: { 201: content(ref("Pet")) },
      },
    },
    "/pets/{petId}": {
      parameters: [parameter("petId", "path", integer)],
      get: operation("getPetById", ref("Pet")),
      delete: operation("deletePet"),
    },
    "/feed": { get: { operationId: "feed", responses: { 200: content(ref("Pet"), "text/event-stream") } } },
    "/stray": { get: operation("stray", { allOf: [array(integer)], minLength: 1 }) },
    "/value": {
      get: { operationId: "value", responses: { 200: content({ oneOf: [string, integer] }, "text/plain") } },
    },
    "/text": {
      get: { operationId: "text", responses: { 200: content({ ...string, example: "pong" }, "text/plain") } },
    },
  },
  {
    Pet: object({
      "id!": { ...integer, example: "not a number" },
      "name!": { ...string, example: "Rex" },
      status: { enum: ["available", "sold"] },
      parent: ref("Pet"),
    }),
  },
  // msw 3 steps in below fetch, which refuses the usual port 9 outright.
  { servers: [{ url: "http://127.0.0.1:8009/v1" }] },
);
