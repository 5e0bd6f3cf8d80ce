import { valueAt } from "../pointer.js";
import { isObject, type JsonObject } from "../types.js";
import { bodyOf, formOf, upgradeParameter } from "./parameters.js";
import type { SchemaUpgrader } from "./schemas.js";

export interface UpgradeContext {
  swagger: JsonObject;
  schemas: SchemaUpgrader;
  serversFor(schemes: unknown): JsonObject[];
}

const METHODS = new Set(["get", "put", "post", "delete", "options", "head", "patch", "trace"]);

export const stringsOf = (value: unknown): string[] =>
  [value].flat().filter((item) => typeof item === "string");

export const mapValues = (value: unknown, map: (item: JsonObject, key: string) => unknown): JsonObject =>
  Object.fromEntries(
    Object.entries(isObject(value) ? value : {}).map(([key, item]) => [
      key,
      isObject(item) ? map(item, key) : item,
    ]),
  );

/**
 * Shared parameters and responses are written out where they are used, because their media types come from
 * the operation. A reference that leads nowhere is kept, for the model to warn about.
 */
function resolve(node: JsonObject, { swagger }: UpgradeContext): JsonObject {
  const seen = new Set<JsonObject>();
  let current = node;
  let siblings: JsonObject = {};
  while (typeof current.$ref === "string") {
    const { $ref, ...rest } = current;
    const target = $ref.startsWith("#/") && valueAt(swagger, $ref.slice(1));
    if (!isObject(target) || seen.has(target)) return node;
    seen.add(target);
    siblings = { ...rest, ...siblings };
    current = target;
  }
  return { ...current, ...siblings };
}

const parametersOf = (owner: JsonObject, upgrade: UpgradeContext): JsonObject[] =>
  (Array.isArray(owner.parameters) ? owner.parameters : [])
    .filter(isObject)
    .map((item) => resolve(item, upgrade));

export function upgradePathItem(raw: JsonObject, upgrade: UpgradeContext): JsonObject {
  const pathItem = resolve(raw, upgrade);
  const shared = parametersOf(pathItem, upgrade);
  const { parameters, ...rest } = pathItem;
  return mapValues(rest, (value, key) =>
    METHODS.has(key) ? upgradeOperation(value, shared, upgrade) : value,
  );
}

function upgradeOperation(operation: JsonObject, shared: JsonObject[], upgrade: UpgradeContext): JsonObject {
  const { swagger, schemas } = upgrade;
  const { consumes = swagger.consumes, produces = swagger.produces, schemes, ...result } = operation;
  const own = parametersOf(operation, upgrade);
  const isOverridden = (parameter: JsonObject): boolean =>
    !parameter.$ref && own.some((other) => other.in === parameter.in && other.name === parameter.name);
  const all = [...shared.filter((parameter) => !isOverridden(parameter)), ...own];

  const body = all.findLast((parameter) => parameter.in === "body");
  const fields = all.filter((parameter) => parameter.in === "formData");
  // Swagger forbids a body beside form fields. A spec that has both gets both, as alternatives.
  const form = fields.length > 0 ? formOf(fields, stringsOf(consumes), schemas) : undefined;
  const plain = body && bodyOf(body, stringsOf(consumes), schemas);
  if (form || plain)
    result.requestBody = {
      ...form,
      ...plain,
      content: { ...Object(plain?.content), ...Object(form?.content) },
    };

  result.parameters = all
    .filter((parameter) => parameter.in !== "body" && parameter.in !== "formData")
    .map((parameter) => upgradeParameter(parameter, schemas));
  result.responses = mapValues(operation.responses, (response, status) =>
    status.startsWith("x-")
      ? response
      : upgradeResponse(resolve(response, upgrade), stringsOf(produces), schemas),
  );
  const servers = stringsOf(schemes).length > 0 ? upgrade.serversFor(schemes) : [];
  if (servers[0] && servers[0].url !== upgrade.serversFor(swagger.schemes)[0]?.url) result.servers = servers;
  return result;
}

function upgradeResponse(response: JsonObject, produces: string[], schemas: SchemaUpgrader): JsonObject {
  const { schema, examples, headers, ...result } = response;
  if (headers) result.headers = mapValues(headers, (header) => upgradeParameter(header, schemas));
  const samples = new Map(Object.entries(isObject(examples) ? examples : {}));
  if (!isObject(schema) && samples.size === 0) return result;

  schemas.upgrade(schema);
  let mediaTypes = isObject(schema) ? produces : [...samples.keys()];
  // A file is never JSON, though an API-wide `produces` often says so.
  const isFile = isObject(schema) && schema.type === "string" && schema.format === "binary";
  if (isFile) mediaTypes = mediaTypes.filter((type) => !/json/i.test(type));
  if (mediaTypes.length === 0) mediaTypes = [isFile ? "application/octet-stream" : "application/json"];
  result.content = Object.fromEntries(
    mediaTypes.map((type) => [type, { schema, example: samples.get(type) }]),
  );
  return result;
}
