// As @nestjs/swagger writes it.
import { array, content, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, rowsFrom } from "./back-end.js";

const number = { type: "number" };
const cats = { allOf: [ref("PaginatedDto"), { properties: { results: array(ref("CatDto")) } }] };

export const nest: BackEnd = {
  spec: spec(
    {
      "/cats": {
        get: {
          operationId: "CatsController_findAll",
          parameters: [parameter("limit", "query", number), parameter("offset", "query", number)],
          responses: { 200: content(cats), 400: content(ref("ErrorDto")) },
        },
      },
      "/cats/photo": {
        post: {
          operationId: "CatsController_upload",
          parameters: [],
          requestBody: { required: true, ...content(ref("FileUploadDto"), "multipart/form-data") },
          responses: { 201: { description: "" } },
        },
        get: { operationId: "CatsController_download", parameters: [], responses: { 200: content(binary) } },
      },
    },
    {
      CatDto: object({ "id!": number }),
      PaginatedDto: object({
        "total!": number,
        "limit!": number,
        "offset!": number,
        "results!": array({ type: "object" }),
      }),
      FileUploadDto: object({ "file!": binary }),
      ErrorDto: object({ "statusCode!": number, "message!": array(string), "error!": string }),
    },
    { openapi: "3.0.0", servers: [] },
  ),
  upload: {
    operation: "POST /cats/photo",
    variables: "{ body: { file } }",
    sent: ["/cats/photo", "multipart/form-data", "file: a.png BYTES"],
  },
  download: { operation: "GET /cats/photo", path: "/cats/photo", typed: "Blob" },
  error: {
    status: 400,
    body: { statusCode: 400, message: ["No"], error: "Bad Request" },
    message: "error.body.message[0]",
  },
  paging: {
    operation: "GET /cats",
    page(query) {
      const offset = Number(query.get("offset"));
      return { total: 5, limit: 2, offset, results: rowsFrom(offset) };
    },
    rows: "results",
  },
};
