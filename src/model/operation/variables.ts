import type { Schema } from "../schema/types.js";
import type { Operation } from "../types.js";

export const PARTS = [
  ["pathParams", "path"],
  ["queryParams", "query"],
  ["headers", "header"],
  ["cookies", "cookie"],
] as const;

/** The schema of each part of an operation's variables that the spec declares. */
export function variablePartsOf({ parameters, body }: Operation): Map<string, Schema> {
  const parts = new Map<string, Schema>();
  for (const [part, location] of PARTS) {
    const properties = parameters
      .filter((parameter) => parameter.in === location)
      .map(({ key, schema, required }) => ({ name: key, schema, required }));
    if (properties.length > 0) parts.set(part, { kind: "object", properties });
  }
  const whole = parameters.find((parameter) => parameter.in === "querystring");
  if (whole) parts.set("queryParams", whole.schema);
  if (body?.format === "binary") parts.set("body", { kind: "binary" });
  else if (body) parts.set("body", body.withFiles?.schema ?? body.schema);
  return parts;
}
