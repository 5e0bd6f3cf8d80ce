const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ description: "", content: { "application/json": { schema } } });
const petId = { name: "pet_id", in: "path", required: true, schema: { type: "integer" } };
const object = (properties: object, required?: string[]) => ({ type: "object", properties, required });

/** Its names are of the kinds that their naming and ours would otherwise spell differently. */
export const spec = {
  openapi: "3.0.3",
  info: { title: "Pet Store", version: "1.0.0" },
  servers: [{ url: "http://127.0.0.1/v1" }],
  paths: {
    "/pets": {
      get: {
        operationId: "pets/list-all",
        parameters: [
          { name: "page_size", in: "query", schema: { type: "integer" } },
          { name: "X-Tenant", in: "header", required: true, schema: { type: "string" } },
        ],
        responses: { 200: json({ type: "array", items: ref("pet_record") }) },
      },
      post: {
        operationId: "ADD_PET",
        requestBody: { required: true, ...json(ref("pet_record")) },
        responses: { 201: json(ref("pet_record")) },
      },
    },
    "/pets/{pet_id}": {
      parameters: [petId],
      get: {
        operationId: "get_pet_by_id",
        responses: { 200: json(ref("pet_record")), 404: json(object({ message: { type: "string" } })) },
      },
    },
    "/pets/{pet_id}/touch": {
      get: { operationId: "touchPet", parameters: [petId], responses: { 200: json(ref("pet_record")) } },
    },
    "/search": {
      post: {
        operationId: "searchPets",
        requestBody: { required: true, ...json(object({ name: { type: "string" } })) },
        responses: { 200: json({ type: "array", items: ref("pet_record") }) },
      },
    },
    "/2fa": {
      get: { operationId: "get2faStatus", responses: { 200: json(object({ on: { type: "boolean" } })) } },
    },
    "/status": { get: { operationId: "HTTPStatus_ofAPI.v2", responses: { 204: { description: "" } } } },
    "/owners": { get: { operationId: "listOwners", responses: { 200: json(ref("ListOwnersResponse")) } } },
  },
  components: {
    schemas: {
      pet_record: object({ id: { type: "integer" }, name: { type: "string" }, status: ref("status") }, [
        "name",
      ]),
      status: { type: "string", enum: ["available", "sold"] },
      ListOwnersResponse: object({ total: { type: "integer" } }),
    },
  },
};
