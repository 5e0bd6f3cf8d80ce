// As protoc-gen-openapiv2 writes it.
import { array, integer, object, string } from "../support/specs.js";
import { type BackEnd, rowsFrom } from "./back-end.js";

const ref = (name: string) => ({ $ref: `#/definitions/${name}` });
const bytes = { type: "string", format: "byte" };
const parent = { name: "parent", in: "path", required: true, type: "string", pattern: "shelves/[^/]+" };
const answers = (name: string) => ({
  200: { description: "A successful response.", schema: ref(name) },
  default: { description: "An unexpected error response.", schema: ref("rpcStatus") },
});

export const grpcGateway: BackEnd = {
  spec: {
    swagger: "2.0",
    info: { title: "library.proto", version: "version not set" },
    consumes: ["application/json"],
    produces: ["application/json"],
    paths: {
      "/v1/{parent}/books": {
        get: {
          operationId: "Library_ListBooks",
          parameters: [
            parent,
            { name: "pageSize", in: "query", type: "integer", format: "int32" },
            { name: "pageToken", in: "query", type: "string" },
          ],
          responses: answers("v1ListBooksResponse"),
        },
        post: {
          operationId: "Library_CreateBook",
          parameters: [parent, { name: "book", in: "body", required: true, schema: ref("v1Book") }],
          responses: answers("v1Book"),
        },
      },
      "/v1/{name}:download": {
        get: {
          operationId: "Library_DownloadBook",
          parameters: [{ ...parent, name: "name", pattern: "shelves/[^/]+/books/[^/]+" }],
          responses: answers("apiHttpBody"),
        },
      },
    },
    definitions: {
      v1Book: object({ id: integer, cover: bytes }),
      v1ListBooksResponse: object({
        books: array({ type: "object", ...ref("v1Book") }),
        nextPageToken: string,
      }),
      apiHttpBody: object({ contentType: string, data: bytes, extensions: array(ref("protobufAny")) }),
      protobufAny: object({ "@type": string }, { additionalProperties: {} }),
      rpcStatus: object({ code: integer, message: string, details: array(ref("protobufAny")) }),
    },
  },
  upload: {
    operation: "POST /v1/{parent}/books",
    variables: `{ pathParams: { parent: "shelves/1" }, body: { cover: "/wA=" } }`,
    sent: ["/v1/shelves/1/books", "application/json", '{"cover":"/wA="}'],
  },
  download: {
    operation: "GET /v1/{name}:download",
    variables: { pathParams: { name: "shelves/1/books/2" } },
    path: "/v1/shelves/1/books/2:download",
    typed: "api.ApiHttpBody",
  },
  error: { status: 404, body: { code: 5, message: "No", details: [] }, message: "error.body.message" },
  paging: {
    operation: "GET /v1/{parent}/books",
    variables: { pathParams: { parent: "shelves/1" } },
    page(query) {
      const start = Number(atob(query.get("pageToken") ?? ""));
      return { books: rowsFrom(start), nextPageToken: start < 4 ? btoa(`${start + 2}`) : "" };
    },
    rows: "books",
  },
};
