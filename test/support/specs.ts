// Short ways to write the small specs of tests.

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const string = { type: "string" };
export const integer = { type: "integer" };
export const array = (items: unknown, more = {}) => ({ type: "array", items, ...more });

/** An object schema. A name that ends in `!` is required. */
export function object(fields: Record<string, unknown>, more = {}) {
  const names = Object.keys(fields);
  return {
    type: "object",
    properties: Object.fromEntries(names.map((name) => [name.replace(/!$/, ""), fields[name]])),
    required: names.filter((name) => name.endsWith("!")).map((name) => name.slice(0, -1)),
    ...more,
  };
}

export const content = (schema: unknown, type = "application/json", more = {}) => ({
  description: "",
  content: { [type]: { schema, ...more } },
});

/** An operation that answers 200 with that schema, or 204 with none. */
export const operation = (operationId: string | undefined, schema?: unknown, more = {}) => ({
  operationId,
  responses: schema === undefined ? { 204: { description: "" } } : { 200: content(schema) },
  ...more,
});

export const parameter = (name: string, location: string, schema: unknown = string, more = {}) => ({
  name,
  in: location,
  required: location === "path",
  schema,
  ...more,
});

export const spec = (paths: object, schemas: object = {}, { components = {}, ...more }: any = {}) => ({
  openapi: "3.1.0",
  info: { title: "Test", version: "1" },
  servers: [{ url: "http://127.0.0.1:9/v1" }],
  paths,
  components: { schemas, ...components },
  ...more,
});

/** Source text for type tests: `same<A, B>(true)` compiles only if the two types are the same. */
export const TYPE_TOOLS = `
import * as api from "./api/index.js";
type Same<A, B> = 0 extends 1 & A ? false : [A] extends [B] ? ([B] extends [A] ? true : false) : false;
export const same = <A, B>(_: Same<A, B>) => api;
export const is = <T>(_: T) => {};
`;
