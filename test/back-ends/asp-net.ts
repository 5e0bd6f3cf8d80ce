// As Swashbuckle writes it.
import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, rowsFrom } from "./back-end.js";

const closed = { additionalProperties: false };
const answer = (schema: object) => ({
  description: "",
  content: { "text/plain": { schema }, "application/json": { schema }, "text/json": { schema } },
});
const fields = { Picture: binary, Extras: array(binary), "Address.City": string };
const encoding = Object.fromEntries(Object.keys(fields).map((name) => [name, { style: "form" }]));

export const aspNet: BackEnd = {
  spec: spec(
    {
      "/api/Orders": {
        get: {
          tags: ["Orders"],
          parameters: [parameter("PageNumber", "query", integer), parameter("PageSize", "query", integer)],
          responses: { 200: answer(ref("OrderPaginatedList")), 400: answer(ref("ValidationProblemDetails")) },
        },
        post: {
          tags: ["Orders"],
          requestBody: content(object(fields), "multipart/form-data", { encoding }),
          responses: { 200: { description: "OK" } },
        },
      },
      "/api/Orders/export": { get: { tags: ["Orders"], responses: { 200: answer(binary) } } },
    },
    {
      Order: object({ id: integer }, closed),
      OrderPaginatedList: object(
        {
          items: array(ref("Order"), { nullable: true }),
          pageNumber: integer,
          totalPages: integer,
          totalCount: integer,
          hasNextPage: { type: "boolean", readOnly: true },
        },
        closed,
      ),
      ValidationProblemDetails: object(
        {
          title: { ...string, nullable: true },
          errors: { type: "object", additionalProperties: array(string), nullable: true },
        },
        { additionalProperties: {} },
      ),
    },
    { openapi: "3.0.4", servers: undefined },
  ),
  upload: {
    operation: "POST /api/Orders",
    variables: `{ body: { Picture: file, Extras: [file], "Address.City": "a & b" } }`,
    sent: [
      "/api/Orders",
      "multipart/form-data",
      "Picture: a.png BYTES",
      "Extras: a.png BYTES",
      "Address.City: a & b",
    ],
  },
  download: { operation: "GET /api/Orders/export", path: "/api/Orders/export", typed: "Blob" },
  error: {
    status: 400,
    type: "application/problem+json; charset=utf-8",
    body: { title: "Invalid", errors: { PageSize: ["No"] } },
    message: 'error.body.errors?.["PageSize"]?.[0]',
  },
  paging: {
    operation: "GET /api/Orders",
    variables: { queryParams: { PageSize: 2 } },
    page(query) {
      const pageNumber = Number(query.get("PageNumber") ?? 1);
      return {
        items: rowsFrom(2 * pageNumber - 2),
        pageNumber,
        totalPages: 3,
        totalCount: 5,
        hasNextPage: pageNumber < 3,
      };
    },
    rows: "items",
  },
};
