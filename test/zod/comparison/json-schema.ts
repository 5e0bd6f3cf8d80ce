// A spec's schemas as plain JSON Schema, for a validator that shares no code with the generator.
import { validate } from "@cfworker/json-schema";

export type Rewrite = (schema: any, follow: (schema: any) => any) => any;

export const at = (document: any, pointer: string) =>
  pointer
    .split("/")
    .slice(1)
    .reduce(
      (node, step) => node?.[decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~")],
      document,
    );

export const followIn = (document: any) =>
  function follow(node: any): any {
    return typeof node?.$ref === "string" ? follow(at(document, node.$ref)) : node;
  };

const mapValues = (object: object, change: (value: any) => unknown) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Says whether a value fits a schema of an OpenAPI 3.0 document, after the rewrites. */
export function validatorFor(document: any, unrequired: "readOnly" | "writeOnly", rewrites: Rewrite[] = []) {
  const follow = followIn(document);
  const converted = new Map<object, object>();
  function convert(raw: any): any {
    if (typeof raw !== "object" || raw === null) return raw;
    if (converted.has(raw)) return converted.get(raw);
    const { nullable, ...schema } = rewrites.reduce((each, rewrite) => rewrite(each, follow) ?? each, raw);
    for (const key of ["items", "additionalProperties", "not"])
      if (key in schema) schema[key] = convert(schema[key]);
    for (const key of ["allOf", "anyOf", "oneOf"]) schema[key] &&= schema[key].map(convert);
    schema.required &&= schema.required.filter((name: string) => {
      const property = schema.properties?.[name];
      return !(property?.[unrequired] || follow(property)?.[unrequired]);
    });
    schema.properties &&= mapValues(schema.properties, convert);
    for (const [flag, bound] of [
      ["exclusiveMinimum", "minimum"],
      ["exclusiveMaximum", "maximum"],
    ] as const)
      if (typeof schema[flag] === "boolean") schema[flag] = schema[flag] ? schema[bound] : undefined;
    // The validator compiles with the `u` flag, which refuses a needless escape.
    schema.pattern &&= schema.pattern.replace(/\\(.)/g, (all: string, mark: string) =>
      /[:_@#%&=,;'"~`!<> ]/.test(mark) ? mark : all,
    );
    const result = nullable ? { anyOf: [{ type: "null" }, schema] } : schema;
    converted.set(raw, result);
    return result;
  }
  const lookup = new Proxy({}, { get: (_, pointer: string) => convert(at(document, pointer)) });
  return (schema: object, value: unknown) => validate(value, convert(schema), "2019-09", lookup, true).valid;
}
