// As Scramble writes it.
import { array, content, integer, object, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, ORIGIN, rowsFrom } from "./back-end.js";

const file = { ...binary, contentMediaType: "application/octet-stream" };
const link = { type: ["string", "null"] };
const invalid = { 422: { $ref: "#/components/responses/ValidationException" } };
const page = object({
  "data!": array(ref("PostResource")),
  "links!": object({ "first!": link, "last!": link, "prev!": link, "next!": link }),
  "meta!": object({
    "current_page!": integer,
    "last_page!": integer,
    "links!": array(object({ "url!": link, "label!": string, "active!": { type: "boolean" } })),
    "per_page!": integer,
    "total!": integer,
  }),
});

export const laravel: BackEnd = {
  spec: spec(
    {
      "/posts": {
        get: { operationId: "posts.index", responses: { 200: content(page), ...invalid } },
        post: {
          operationId: "posts.store",
          requestBody: { required: true, ...content(ref("StorePostRequest"), "multipart/form-data") },
          responses: { 201: content(object({ "data!": ref("PostResource") })), ...invalid },
        },
      },
      "/posts/export": {
        get: { operationId: "posts.export", responses: { 200: content(string, "application/octet-stream") } },
      },
    },
    {
      PostResource: object({ "id!": integer }),
      StorePostRequest: object({
        "title!": string,
        cover: { ...file, type: ["string", "null"] },
        "photos[]": array(file),
      }),
    },
    {
      servers: [{ url: `${ORIGIN}/api` }],
      components: {
        responses: {
          ValidationException: content(
            object({
              "message!": string,
              "errors!": { type: "object", additionalProperties: array(string) },
            }),
          ),
        },
      },
    },
  ),
  upload: {
    operation: "POST /posts",
    variables: `{ body: { title: "t", cover: file, "photos[]": [file, file] } }`,
    sent: [
      "/api/posts",
      "multipart/form-data",
      "title: t",
      "cover: a.png BYTES",
      "photos[]: a.png BYTES",
      "photos[]: a.png BYTES",
    ],
  },
  download: { operation: "GET /posts/export", path: "/api/posts/export", typed: "Blob" },
  error: {
    status: 422,
    body: { message: "Invalid", errors: { page: ["No"] } },
    message: 'error.body.errors["page"]?.[0]',
  },
  paging: {
    operation: "GET /posts",
    page(query) {
      const current = Number(query.get("page") ?? 1);
      const url = (number: number) =>
        number < 1 || number > 3 ? null : `${ORIGIN}/api/posts?page=${number}`;
      return {
        data: rowsFrom(2 * current - 2),
        links: { first: url(1), last: url(3), prev: url(current - 1), next: url(current + 1) },
        meta: { current_page: current, last_page: 3, links: [], per_page: 2, total: 5 },
      };
    },
    rows: "data",
  },
};
