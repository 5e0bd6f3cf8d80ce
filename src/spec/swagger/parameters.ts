import { isObject, type JsonObject } from "../types.js";
import type { SchemaUpgrader } from "./schemas.js";

/** What describes a parameter or header itself; its other keys describe its value. */
const OWN_KEYS = /^(?:name|in|description|required|allowEmptyValue|deprecated|x-(?!nullable$).*)$/;

const STYLES = new Map<unknown, string>([
  ["ssv", "spaceDelimited"],
  ["pipes", "pipeDelimited"],
  // OpenAPI 3 dropped tabs; the model and the client still know them.
  ["tsv", "tabDelimited"],
]);

/** Swagger's default is commas, where OpenAPI 3's is repeated keys, so an array's style is always spelled out. */
function styleOf(parameter: JsonObject): JsonObject | undefined {
  if (parameter.type !== "array") return undefined;
  const isKeyed = parameter.in === "query" || parameter.in === "formData";
  const style = STYLES.get(parameter.collectionFormat) ?? (isKeyed ? "form" : "simple");
  return { style, explode: isKeyed && parameter.collectionFormat === "multi" };
}

function schemaOf(parameter: JsonObject, schemas: SchemaUpgrader): unknown {
  // Only a body may have a `schema`, but real specs give one to other parameters too.
  if (isObject(parameter.schema) && !parameter.type) return schemas.upgrade(parameter.schema);
  const entries = Object.entries(parameter).filter(([key]) => !OWN_KEYS.test(key));
  const { collectionFormat, schema, ...keywords } = Object.fromEntries(entries);
  return schemas.upgrade({
    ...keywords,
    ...("x-example" in parameter && { example: parameter["x-example"] }),
  });
}

/** A path, query or header parameter, or a response's header. */
export function upgradeParameter(parameter: JsonObject, schemas: SchemaUpgrader): JsonObject {
  if (parameter.$ref) return parameter;
  const own = Object.fromEntries(Object.entries(parameter).filter(([key]) => OWN_KEYS.test(key)));
  return { ...own, ...styleOf(parameter), schema: schemaOf(parameter, schemas) };
}

export function bodyOf(parameter: JsonObject, consumes: string[], schemas: SchemaUpgrader): JsonObject {
  const schema = schemaOf(parameter, schemas);
  const mediaTypes = consumes.length > 0 ? consumes : ["application/json"];
  return {
    description: parameter.description,
    required: parameter.required === true,
    content: Object.fromEntries(mediaTypes.map((type) => [type, { schema }])),
  };
}

const MULTIPART = "multipart/form-data";
const URL_ENCODED = "application/x-www-form-urlencoded";

const isFile = (field: JsonObject): boolean =>
  field.type === "file" || (isObject(field.items) && isBinary(field.items));
const isBinary = (items: JsonObject): boolean => items.type === "file" || items.format === "binary";

export function formOf(fields: JsonObject[], consumes: string[], schemas: SchemaUpgrader): JsonObject {
  // A file can only be sent as a part, whatever `consumes` says.
  const allowed = fields.some(isFile) ? [MULTIPART] : [URL_ENCODED, MULTIPART];
  const declared = consumes.filter((type) => allowed.some((form) => type.toLowerCase().startsWith(form)));
  const styled = fields.filter((field) => field.type === "array" && !isFile(field));
  const encoding = Object.fromEntries(styled.map((field) => [field.name, styleOf(field)]));
  const required = fields.filter((field) => field.required === true).map((field) => field.name);
  const properties = Object.fromEntries(
    fields.map((field) => [
      field.name,
      { description: field.description, ...Object(schemaOf(field, schemas)) },
    ]),
  );
  const media = { schema: { type: "object", properties, required }, encoding };
  const mediaTypes = declared.length > 0 ? declared : allowed.slice(0, 1);
  return {
    required: required.length > 0,
    content: Object.fromEntries(mediaTypes.map((type) => [type, media])),
  };
}
