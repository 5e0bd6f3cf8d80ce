// As drf-spectacular writes it, with COMPONENT_SPLIT_REQUEST.
import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, ORIGIN, rowsFrom } from "./back-end.js";

const link = { type: "string", format: "uri", nullable: true };
const schema = ref("DocumentRequest");

export const django: BackEnd = {
  spec: spec(
    {
      "/api/documents/": {
        get: {
          operationId: "documents_list",
          parameters: [parameter("page", "query", integer), parameter("search", "query")],
          responses: { 200: content(ref("PaginatedDocumentList")) },
        },
        post: {
          operationId: "documents_create",
          requestBody: {
            required: true,
            content: {
              "application/json": { schema },
              "application/x-www-form-urlencoded": { schema },
              "multipart/form-data": { schema },
            },
          },
          responses: { 201: content(ref("Document")) },
        },
      },
      "/api/documents/export/": {
        get: { operationId: "documents_export_retrieve", responses: { 200: content(binary) } },
      },
    },
    {
      Document: object({ "id!": { ...integer, readOnly: true }, "title!": string, file: link }),
      DocumentRequest: object({
        "title!": string,
        file: { ...binary, nullable: true },
        tags: array(integer),
      }),
      PaginatedDocumentList: object({
        "count!": integer,
        next: link,
        previous: link,
        "results!": array(ref("Document")),
      }),
    },
    { openapi: "3.0.3", servers: undefined },
  ),
  upload: {
    operation: "POST /api/documents/",
    variables: `{ body: { title: "t", file, tags: [1, 2] } }`,
    sent: ["/api/documents/", "multipart/form-data", "title: t", "file: a.png BYTES", "tags: 1", "tags: 2"],
  },
  download: { operation: "GET /api/documents/export/", path: "/api/documents/export/", typed: "Blob" },
  error: { status: 403, body: { detail: "No" }, message: "(error.body as { detail: string }).detail" },
  paging: {
    operation: "GET /api/documents/",
    page(query) {
      const page = Number(query.get("page") ?? 1);
      const next = page < 3 ? `${ORIGIN}/api/documents/?page=${page + 1}` : null;
      return { count: 5, next, previous: null, results: rowsFrom(2 * page - 2) };
    },
    rows: "results",
  },
};
