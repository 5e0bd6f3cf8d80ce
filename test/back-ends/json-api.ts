import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, ORIGIN, rowsFrom } from "./back-end.js";

const JSON_API = "application/vnd.api+json";
const link = { type: ["string", "null"], format: "uri" };
const id = [parameter("id", "path")];
const articles = object({
  "data!": array(ref("Article")),
  included: array(object({ "type!": string, "id!": string })),
  links: object({ self: link, first: link, prev: link, next: link }),
});

export const jsonApi: BackEnd = {
  spec: spec(
    {
      "/articles": {
        get: {
          operationId: "listArticles",
          parameters: [
            parameter("page[number]", "query", integer),
            parameter("page[size]", "query", integer),
            parameter("include", "query"),
          ],
          responses: { 200: content(articles, JSON_API), 400: content(ref("Errors"), JSON_API) },
        },
      },
      // JSON:API has no form for files, so servers give them a route of their own.
      "/articles/{id}/attachment": {
        parameters: id,
        put: {
          operationId: "attach",
          requestBody: content(binary, "*/*"),
          responses: { 204: { description: "" } },
        },
        get: { operationId: "getAttachment", responses: { 200: content(binary, "*/*") } },
      },
    },
    {
      Article: object({
        "type!": { const: "articles" },
        "id!": string,
        attributes: object({ title: string }),
      }),
      Errors: object({
        "errors!": array(object({ status: string, detail: string, source: object({ parameter: string }) })),
      }),
    },
  ),
  upload: {
    operation: "PUT /articles/{id}/attachment",
    variables: `{ pathParams: { id: "1" }, body: file }`,
    sent: ["/v1/articles/1/attachment", "image/png", "BYTES"],
  },
  download: {
    operation: "GET /articles/{id}/attachment",
    variables: { pathParams: { id: "1" } },
    path: "/v1/articles/1/attachment",
    typed: "Blob",
  },
  error: {
    status: 400,
    type: JSON_API,
    body: { errors: [{ status: "400", detail: "No" }] },
    message: "error.body.errors[0]?.detail",
  },
  paging: {
    operation: "GET /articles",
    variables: { queryParams: { "page[size]": 2 } },
    page(query) {
      const number = Number(query.get("page[number]") ?? 1);
      const next =
        number < 3 ? `${ORIGIN}/v1/articles?page%5Bnumber%5D=${number + 1}&page%5Bsize%5D=2` : null;
      return { data: rowsFrom(2 * number - 2), included: [], links: { next } };
    },
    rows: "data",
  },
};
