import { flatten } from "../../src/model/schema/flatten.js";
import type { Schema } from "../../src/model/schema/types.js";
import type { Operation } from "../../src/model/types.js";

function sample(given: Schema): unknown {
  const schema = flatten(given);
  switch (schema.kind) {
    case "object":
      return Object.fromEntries(schema.properties.map(({ name, schema }) => [name, sample(schema)]));
    case "array":
      return [sample(schema.items), sample(schema.items)];
    case "enum":
      return schema.values[0];
    case "binary":
      return new File(["bytes"], "a.png");
    case "string":
      return schema.format === "date-time" ? "2024-01-02T03:04:05Z" : "text";
    default:
      return schema.kind === "number" ? 2 : true;
  }
}

const PARTS = {
  path: "pathParams",
  query: "queryParams",
  querystring: "",
  header: "headers",
  cookie: "cookies",
};

/** Variables that fill in every parameter and body field of an operation. */
export function sampleVariables({ parameters, body }: Operation) {
  const variables: Record<string, any> = { body: body && sample(body.schema) };
  for (const { key, schema, in: location } of parameters) {
    variables[PARTS[location]] = { ...variables[PARTS[location]], [key]: sample(schema) };
  }
  return variables;
}
