// As a newer FastAPI than the running one writes it: OpenAPI 3.1, with files as `contentMediaType`.
import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, ROWS, rowsFrom } from "./back-end.js";

const file = { type: "string", contentMediaType: "application/octet-stream" };
const invalid = { 422: content(ref("HTTPValidationError")) };

export const fastApi: BackEnd = {
  spec: spec(
    {
      "/items/": {
        get: {
          operationId: "read_items_items__get",
          parameters: [
            parameter("skip", "query", { ...integer, default: 0 }),
            parameter("limit", "query", { ...integer, default: 100 }),
          ],
          responses: { 200: content(ref("ItemsPublic")), ...invalid },
        },
      },
      "/files/": {
        post: {
          operationId: "upload_files__post",
          requestBody: { required: true, ...content(ref("Body_upload_files__post"), "multipart/form-data") },
          responses: { 200: content({}), ...invalid },
        },
      },
      "/files/{file_path}": {
        get: {
          operationId: "download_files__file_path__get",
          parameters: [parameter("file_path", "path")],
          responses: { 200: content({}), ...invalid },
        },
      },
    },
    {
      Body_upload_files__post: object({
        "files!": array(file),
        cover: { anyOf: [file, { type: "null" }] },
        note: string,
      }),
      ItemPublic: object({ "id!": integer }),
      ItemsPublic: object({ "data!": array(ref("ItemPublic")), "count!": integer }),
      HTTPValidationError: object({ detail: array(ref("ValidationError")) }),
      ValidationError: object({
        "loc!": array({ anyOf: [string, integer] }),
        "msg!": string,
        "type!": string,
      }),
    },
    { servers: undefined },
  ),
  upload: {
    operation: "POST /files/",
    variables: `{ body: { files: [file, file], cover: null, note: "n" } }`,
    sent: ["/files/", "multipart/form-data", "files: a.png BYTES", "files: a.png BYTES", "note: n"],
  },
  download: {
    operation: "GET /files/{file_path}",
    variables: { pathParams: { file_path: "a.xlsx" } },
    path: "/files/a.xlsx",
    typed: "unknown",
  },
  error: {
    status: 422,
    body: { detail: [{ loc: ["query", "skip"], msg: "No", type: "int_parsing" }] },
    message: "error.body.detail?.[0]?.msg",
  },
  paging: {
    operation: "GET /items/",
    variables: { queryParams: { limit: 2 } },
    page: (query) => ({ data: rowsFrom(Number(query.get("skip"))), count: ROWS.length }),
    rows: "data",
  },
};
