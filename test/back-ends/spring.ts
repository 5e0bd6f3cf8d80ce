// As springdoc writes it.
import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, ORIGIN, rowsFrom } from "./back-end.js";

const boolean = { type: "boolean" };

export const spring: BackEnd = {
  spec: spec(
    {
      "/reports": {
        get: {
          operationId: "findAll",
          parameters: [parameter("pageable", "query", ref("Pageable"), { required: true })],
          responses: { 200: content(ref("PageReport"), "*/*"), 400: content(ref("ProblemDetail"), "*/*") },
        },
        post: {
          operationId: "create",
          requestBody: content(object({ "file!": binary, "report!": ref("Report") }), "multipart/form-data"),
          responses: { 200: content(ref("Report"), "*/*") },
        },
      },
      "/reports/export": {
        get: {
          operationId: "export",
          responses: { 200: content({ type: "string", format: "byte" }, "*/*") },
        },
      },
    },
    {
      Report: object({ id: { ...integer, format: "int64" } }),
      Pageable: object({
        page: { ...integer, minimum: 0 },
        size: { ...integer, minimum: 1 },
        sort: array(string),
      }),
      SortObject: object({ empty: boolean, sorted: boolean, unsorted: boolean }),
      PageReport: object({
        totalElements: integer,
        totalPages: integer,
        size: integer,
        content: array(ref("Report")),
        number: integer,
        sort: ref("SortObject"),
        first: boolean,
        last: boolean,
        numberOfElements: integer,
        empty: boolean,
      }),
      ProblemDetail: object({ type: string, title: string, status: integer, detail: string }),
    },
    { openapi: "3.0.1", servers: [{ url: ORIGIN }] },
  ),
  upload: {
    operation: "POST /reports",
    variables: "{ body: { file, report: { id: 1 } } }",
    sent: ["/reports", "multipart/form-data", "file: a.png BYTES", 'report: application/json {"id":1}'],
  },
  download: { operation: "GET /reports/export", path: "/reports/export", typed: "Blob" },
  error: {
    status: 400,
    type: "application/problem+json",
    body: { status: 400, detail: "No" },
    message: "error.body.detail",
  },
  paging: {
    operation: "GET /reports",
    variables: { queryParams: { pageable: { size: 2 } } },
    page(query) {
      const number = Number(query.get("page"));
      return {
        content: rowsFrom(2 * number),
        number,
        size: 2,
        totalElements: 5,
        totalPages: 3,
        first: number === 0,
        last: number >= 2,
      };
    },
    rows: "content",
  },
};
