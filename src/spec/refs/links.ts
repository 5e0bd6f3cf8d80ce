import { isMappedRef } from "../scan.js";
import { isObject, type JsonObject, METHODS } from "../types.js";

/**
 * What stands at a place in a spec. Keys of `names` are chosen by the author, so a property called
 * `example` is still a schema. `whole` is an object for which OpenAPI has no references, though tools allow them.
 */
export type Role =
  "object" | "names" | "whole" | "components" | "paths" | "pathItem" | "examples" | "example";

/** A place that holds a reference: `holder[key]`. */
export interface Link {
  holder: JsonObject;
  key: string;
  role: Role;
  /** The `$id`s of the schemas around it, outermost first. */
  ids: string[];
}

// biome-ignore format: a word list
const NAME_MAPS = new Set([
  "properties", "patternProperties", "dependentSchemas", "$defs", "definitions", "schemas", "responses", "parameters",
  "requestBodies", "headers", "securitySchemes", "securityDefinitions", "content", "encoding", "mediaTypes", "variables",
]);
const PATH_MAPS = new Set(["paths", "x-ms-paths", "webhooks", "pathItems"]);
/** Values that are data or prose, or that we do not read: a `$ref` inside them is not followed. */
const SKIPPED =
  /^(?:x-|(?:example|default|enum|const|description|summary|externalDocs|tags|links|callbacks|security)$)/;

function roleOf(parent: Role, key: string, value: object): Role | undefined {
  if (parent === "names") return "object";
  if (parent === "examples") return "example";
  if (parent === "paths") return key.startsWith("x-") ? undefined : "pathItem";
  if (PATH_MAPS.has(key)) return "paths";
  if (parent === "example" || SKIPPED.test(key)) return undefined;
  if (key === "examples") return Array.isArray(value) ? undefined : "examples";
  if (key === "components") return "components";
  if (key === "info" || (parent === "pathItem" && METHODS.has(key))) return "whole";
  return NAME_MAPS.has(key) && !Array.isArray(value) ? "names" : "object";
}

/** Adds to `links` the references at and below a node that has not been seen yet. */
export function findLinks(node: unknown, role: Role, ids: string[], seen: Set<object>, links: Link[]): void {
  if (typeof node !== "object" || node === null || seen.has(node)) return;
  seen.add(node);
  if (!isObject(node)) {
    for (const item of node as unknown[]) findLinks(item, "object", ids, seen, links);
    return;
  }
  const scope = typeof node.$id === "string" ? [...ids, node.$id] : ids;
  if (typeof node.$ref === "string") links.push({ holder: node, key: "$ref", role, ids: scope });
  const mapping = role === "object" && isObject(node.discriminator) && node.discriminator.mapping;
  if (isObject(mapping))
    for (const [key, value] of Object.entries(mapping))
      if (isMappedRef(value)) links.push({ holder: mapping, key, role, ids: scope });
  for (const key in node) {
    const child = node[key];
    const childRole = typeof child === "object" && child !== null && roleOf(role, key, child);
    if (childRole) findLinks(child, childRole, scope, seen, links);
  }
}
