// As Microsoft.OpenApi.OData writes it.
import { array, content, integer, object, parameter, ref, spec, string } from "../support/specs.js";
import { type BackEnd, binary, ORIGIN, rowsFrom } from "./back-end.js";

const shared = (section: string, name: string) => ({ $ref: `#/components/${section}/${name}` });
const failures = { "4XX": shared("responses", "error"), "5XX": shared("responses", "error") };
const counter = (name: string) =>
  parameter(name, "query", { ...integer, minimum: 0 }, { style: "form", explode: false });
const pathParams = { ID: 1 };

export const oData: BackEnd = {
  spec: spec(
    {
      "/Products": {
        get: {
          operationId: "Products.Product.ListProduct",
          parameters: [
            shared("parameters", "top"),
            shared("parameters", "skip"),
            parameter("$filter", "query"),
          ],
          responses: { "2XX": content(ref("Shop.ProductCollectionResponse")), ...failures },
        },
      },
      "/Products({ID})/$value": {
        parameters: [parameter("ID", "path", integer)],
        get: {
          operationId: "Products.Product.GetContent",
          responses: { "2XX": content(binary, "application/octet-stream"), ...failures },
        },
        put: {
          operationId: "Products.Product.UpdateContent",
          requestBody: { required: true, ...content(binary, "application/octet-stream") },
          responses: { 204: { description: "Success" }, ...failures },
        },
      },
    },
    {
      "Shop.Product": object({ id: integer }),
      BaseCollectionPaginationCountResponse: object({
        "@odata.count": { ...integer, nullable: true },
        "@odata.nextLink": { ...string, nullable: true },
      }),
      "Shop.ProductCollectionResponse": {
        type: "object",
        allOf: [ref("BaseCollectionPaginationCountResponse"), object({ value: array(ref("Shop.Product")) })],
      },
      "ODataErrors.ODataError": object({ "error!": object({ "code!": string, "message!": string }) }),
    },
    {
      openapi: "3.0.4",
      components: {
        parameters: { top: counter("$top"), skip: counter("$skip") },
        responses: { error: content(ref("ODataErrors.ODataError")) },
      },
    },
  ),
  upload: {
    operation: "PUT /Products({ID})/$value",
    variables: "{ pathParams: { ID: 1 }, body: file }",
    sent: ["/v1/Products(1)/$value", "application/octet-stream", "BYTES"],
  },
  download: {
    operation: "GET /Products({ID})/$value",
    variables: { pathParams },
    path: "/v1/Products(1)/$value",
    typed: "Blob",
  },
  error: {
    status: 400,
    type: "application/json; odata.metadata=minimal",
    body: { error: { code: "BadRequest", message: "No" } },
    message: "error.body.error.message",
  },
  paging: {
    operation: "GET /Products",
    page(query) {
      const start = Number(query.get("$skiptoken")?.replace("id-", "") ?? 0);
      return {
        value: rowsFrom(start),
        ...(start < 4 && { "@odata.nextLink": `${ORIGIN}/v1/Products?$skiptoken=id-${start + 2}` }),
      };
    },
    rows: "value",
  },
};
