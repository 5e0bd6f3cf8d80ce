// The upgrade is our own, because swagger2openapi 7.0 and @scalar/openapi-upgrader 0.1 both lose the `collectionFormat`
// of form fields and give `tsv` no style. The second also drops a form array's `items`, and leaves `x-nullable` and
// string discriminators as they are.
import { LIMITS } from "../limits.js";
import { copyTree } from "../tree.js";
import { isObject, type JsonObject } from "../types.js";
import { mapValues, stringsOf, type UpgradeContext, upgradePathItem } from "./paths.js";
import { ORIGINALS, SchemaUpgrader } from "./schemas.js";

/**
 * A Swagger 2.0 document as OpenAPI 3.0. The given one is left as it is.
 * `url`, where it was downloaded from, stands in for a missing `host` or `schemes`.
 */
export function upgradeSwagger(document: JsonObject, url?: string): JsonObject {
  const source = copyTree(document, "the Swagger document", LIMITS) as JsonObject;
  const { swagger, host, basePath, schemes, consumes, produces, ...parts } = source;
  const {
    definitions,
    securityDefinitions,
    paths,
    parameters,
    responses,
    "x-ms-paths": queryPaths,
    ...kept
  } = parts;
  const schemas = new SchemaUpgrader(source);
  const upgrade: UpgradeContext = {
    swagger: source,
    schemas,
    serversFor: (list) => serversOf(source, stringsOf(list), url),
  };

  const upgraded: JsonObject = {
    openapi: "3.0.3",
    ...kept,
    servers: upgrade.serversFor(schemes),
    // `x-ms-paths` holds operations whose path has a fixed query, which Swagger forbids.
    paths: mapValues({ ...Object(paths), ...Object(queryPaths) }, (item, path) =>
      path.startsWith("x-") ? item : upgradePathItem(item, upgrade),
    ),
    components: {
      ...(isObject(kept.components) && kept.components),
      schemas: {
        ...(isObject(kept.components) && Object(kept.components.schemas)),
        ...mapValues(definitions, (schema) => schemas.upgrade(schema)),
      },
      securitySchemes: mapValues(securityDefinitions, upgradeSecurityScheme),
    },
  };
  if (schemas.usesOriginals) upgraded[ORIGINALS] = { paths, parameters, responses };
  return upgraded;
}

/** Rewrites pointers into the upgraded document as pointers into the Swagger one. A body maps to `parameters`. */
export const inSwaggerTerms = (text: string): string =>
  text
    .replaceAll("#/components/schemas/", "#/definitions/")
    .replaceAll("#/components/securitySchemes/", "#/securityDefinitions/")
    .replaceAll(`#/${ORIGINALS}/`, "#/")
    .replace(/(#\/paths\/[^/]+\/\w+\/responses\/\w+)\/content\/[^/]+/, "$1")
    .replace(/(#\/paths\/[^/]+\/\w+)\/(?:requestBody|parameters)\b\S*/, "$1/parameters");

function serversOf(swagger: JsonObject, schemes: string[], url: string | undefined): JsonObject[] {
  const specUrl = url === undefined ? undefined : new URL(url);
  const path = (stringsOf(swagger.basePath)[0] ?? "").replace(/^\/*(?=.)/, "/");
  const host = stringsOf(swagger.host)[0]?.replace(/\/+$/, "");
  // With no host, the API is wherever the spec is served, which is what a relative URL says.
  if (!host) return path || specUrl ? [{ url: path || "/" }] : [];
  if (host.includes("://")) return [{ url: host + path }];
  const declared = ["https", "http"].filter((scheme) =>
    schemes.some((given) => given.toLowerCase() === scheme),
  );
  const usable = declared.length > 0 ? declared : [specUrl?.protocol.slice(0, -1) ?? "https"];
  return usable.map((scheme) => ({ url: `${scheme}://${host}${path}` }));
}

const FLOWS = new Map<unknown, string>([
  ["application", "clientCredentials"],
  ["accessCode", "authorizationCode"],
]);

function upgradeSecurityScheme(scheme: JsonObject): JsonObject {
  if (scheme.type === "basic") return { ...scheme, type: "http", scheme: "basic" };
  if (scheme.type !== "oauth2") return scheme;
  const { flow, authorizationUrl, tokenUrl, scopes = {}, ...rest } = scheme;
  return { ...rest, flows: { [FLOWS.get(flow) ?? String(flow)]: { authorizationUrl, tokenUrl, scopes } } };
}
