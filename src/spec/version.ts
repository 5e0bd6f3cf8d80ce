import { GenerateError } from "../diagnostics.js";
import { isObject, type JsonObject } from "./types.js";

/** Checks that a document is a spec of a version we read, and makes its version a string. */
export function checkSpecVersion(value: unknown, name: string): JsonObject {
  const refuse = (reason: string): GenerateError =>
    new GenerateError("not-a-spec", `${name} is not an OpenAPI spec: ${reason}.`);
  if (value === undefined || value === null) throw refuse("it is empty");
  if (!isObject(value)) throw refuse(describeValue(value));

  if (Object.keys(value).some((key) => key.startsWith("\u00a0")))
    throw refuse(
      "it is indented with no-break spaces, which YAML reads as text; replace them with plain ones",
    );

  const field = value.openapi === undefined ? "swagger" : "openapi";
  const declared = value[field];
  if (typeof declared !== "string" && typeof declared !== "number") throw refuse(describeObject(value));
  const version = String(declared).trim().replace(/^\d$/, "$&.0");
  if (!(field === "openapi" ? /^3\.[012](?!\d)/ : /^2\.0(?!\d)/).test(version))
    throw new GenerateError(
      "unsupported-version",
      `${name} declares ${field} ${JSON.stringify(version.slice(0, 20))}. Supported: swagger 2.0 and openapi 3.0, 3.1 and 3.2.`,
    );
  value[field] = version;
  return value;
}

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return "it holds a list, not an object";
  if (String(value).startsWith("version https://git-lfs"))
    return "it is a Git LFS pointer; run `git lfs pull`";
  return "it holds plain text, not a JSON or YAML object";
}

function describeObject(value: JsonObject): string {
  if (value.asyncapi) return "it is an AsyncAPI document";
  if (value.swaggerVersion) return "it is Swagger 1.x; convert it to 2.0 or later";
  if (isObject(value.info) && Array.isArray(value.item)) return "it is a Postman collection";
  const keys = Object.keys(value).slice(0, 5);
  const found = keys.map((key) => JSON.stringify(key.slice(0, 30))).join(", ");
  return `it has no "openapi" or "swagger" version${found && ` (its first keys: ${found})`}`;
}
