import type { JsonObject } from "../../spec/types.js";
import { upperFirst } from "../names.js";
import { asList, asObject, asText, childPointer, type Resolver } from "../resolver.js";
import type { SecurityScheme } from "../types.js";
import { findKeyPrefix } from "./key-prefix.js";

const declaredSchemes = (resolver: Resolver): JsonObject =>
  asObject(asObject(resolver.document.components).securitySchemes);

function readScheme(id: string, node: JsonObject): SecurityScheme | undefined {
  const name = asText(node.name);
  if (node.type === "apiKey" && name) {
    if (node.in === "query" || node.in === "cookie") return { id, in: node.in, name };
    return { id, in: "header", name, describedPrefix: findKeyPrefix(name, asText(node.description) ?? "") };
  }
  if (node.type !== "http" && node.type !== "oauth2" && node.type !== "openIdConnect") return undefined;
  const scheme = (node.type === "http" && asText(node.scheme)) || "bearer";
  return { id, in: "header", name: "Authorization", prefix: upperFirst(scheme) };
}

/** The schemes that a client can send. Mutual TLS is not among them: it happens below `fetch`. */
export function readSecuritySchemes(resolver: Resolver): SecurityScheme[] {
  return Object.entries(declaredSchemes(resolver)).flatMap(([id, value]) => {
    const source = resolver.follow(value, childPointer("#/components/securitySchemes", id));
    const scheme = source && readScheme(id, source.node);
    if (source && !scheme && source.node.type !== "mutualTLS")
      resolver.warn(
        "invalid-security",
        "This security scheme has no known type, and is not sent.",
        source.at,
      );
    return scheme ?? [];
  });
}

/** The alternatives of a `security` list that have something to send. */
export function readSecurity(
  value: unknown,
  at: string,
  schemes: SecurityScheme[],
  resolver: Resolver,
): string[][] {
  const declared = declaredSchemes(resolver);
  const requirements = asList(value).map((requirement) => Object.keys(asObject(requirement)));
  for (const id of requirements.flat().filter((id) => !Object.hasOwn(declared, id)))
    resolver.warn("invalid-security", `No security scheme is named ${JSON.stringify(id)}.`, `${at}/security`);
  const sendable = requirements.map((ids) => ids.filter((id) => schemes.some((scheme) => scheme.id === id)));
  return [...new Map(sendable.map((ids) => [ids.join("\n"), ids])).values()].filter((ids) => ids.length > 0);
}
