const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ description: "", content: { "application/json": { schema } } });
const list = (name: string) => ({ type: "array", items: ref(name) });
const object = (properties: object) => ({ type: "object", required: Object.keys(properties), properties });
const id = { name: "id", in: "path", required: true, schema: { type: "integer" } };
const query = (name: string, type: string) => ({ name, in: "query", schema: { type } });
const read = (operationId: string, schema: object, parameters: object[] = []) => ({
  operationId,
  parameters,
  responses: { 200: json(schema), 404: json(ref("Problem")) },
});

/** A small shelter API. It names no server, so a request goes only where a test points the client. */
export const spec = {
  openapi: "3.1.0",
  info: { title: "Shelter", version: "1" },
  paths: {
    "/pets": {
      get: read("listPets", list("Pet"), [query("limit", "integer"), query("status", "string")]),
      post: {
        operationId: "addPet",
        requestBody: { required: true, ...json(object({ name: { type: "string" } })) },
        responses: { 201: json(ref("Pet")), 422: json(ref("Problem")) },
      },
    },
    "/pets/{id}": { get: read("getPet", ref("Pet"), [id]) },
    "/owners": { get: read("listOwners", object({ total: { type: "integer" }, items: list("Owner") })) },
    "/owners/{id}": { get: read("getOwner", ref("Owner"), [id]) },
    "/posts": {
      get: read("listPosts", object({ items: list("Pet"), next_cursor: { type: ["string", "null"] } }), [
        query("cursor", "string"),
        query("topic", "string"),
      ]),
    },
    "/visits": { get: read("countVisits", { type: "integer" }) },
  },
  components: {
    schemas: {
      Pet: object({
        id: { type: "integer" },
        name: { type: "string" },
        status: { type: "string", enum: ["available", "pending", "sold"] },
        photoUrl: { type: "string", format: "uri" },
        description: { type: "string" },
        born: { type: "string", format: "date" },
        vaccinated: { type: "boolean" },
        ownerId: { type: "integer" },
      }),
      Owner: object({
        id: { type: "integer" },
        name: { type: "string" },
        email: { type: "string", format: "email" },
      }),
      Problem: object({ reason: { type: "string" } }),
    },
  },
};

const NAMES = ["Biscuit", "Mo", "Clementine", "Juniper", "Ziggy", "Pumpernickel", "Olive", "Tater Tot"];

export const pet = (id: number, changes: object = {}) => ({
  id,
  name: NAMES[id % NAMES.length],
  status: ["available", "pending", "sold"][id % 3],
  photoUrl: "/photo.svg",
  description:
    "Loves long walks and short naps, sits when asked nicely, and gets on with all but the postman.",
  born: `2021-0${1 + (id % 9)}-14`,
  vaccinated: id % 2 === 0,
  ownerId: 700 + id,
  ...changes,
});

export const pets = (count: number) => Array.from({ length: count }, (_, index) => pet(101 + index));
export const owner = (id: number) => ({ id, name: `Owner ${id}`, email: `owner${id}@example.com` });

/** What the API answers to a GET. */
export function answer(url: URL) {
  const [, kind, id] = url.pathname.replace("/api", "").split("/");
  if (kind === "pets") return id ? pet(Number(id)) : pets(Number(url.searchParams.get("limit") ?? 3));
  if (kind === "owners") return id ? owner(Number(id)) : { total: 2, items: [owner(1), owner(2)] };
  return 42;
}
