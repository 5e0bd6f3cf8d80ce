// What the independent validator needs to run the schemas of a spec.
import { createContext, runInContext } from "node:vm";

const DATA_KEYWORDS = new Set(["example", "examples", "default", "enum", "const"]);

/**
 * Rewrites OpenAPI's own keywords as JSON Schema, in place. `unrequired` tells by its schema that a property is
 * not demanded in the direction that is checked. `isMap` is true where keys are names.
 */
export function toJsonSchema(node, unrequired, isMap = false) {
  if (typeof node !== "object" || node === null) return;
  for (const [key, child] of Object.entries(node)) {
    const isData =
      !isMap && DATA_KEYWORDS.has(key) && !node.responses && !(key === "default" && child?.content);
    if (!isData) toJsonSchema(child, unrequired, !isMap && /^(properties|schemas|responses)$/.test(key));
  }
  if (isMap || Array.isArray(node)) return;
  for (const [flag, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ]) {
    if (node[flag] === true && node[bound] !== undefined) node[flag] = node[bound];
    else if (typeof node[flag] === "boolean") delete node[flag];
  }
  if (Array.isArray(node.required))
    node.required = node.required.filter((name) => !unrequired(node.properties?.[name]));
  // Not a format of the specification. The validator's demands a public host, which placeholders avoid on purpose.
  if (node.format === "url") node.format = "uri";
  if (node.nullable !== true) return;
  if (node.type) node.type = [...new Set([node.type, "null"].flat())];
  node.enum?.push?.(null);
  for (const key of ["allOf", "oneOf", "anyOf", "$ref"].filter((each) => node[each])) {
    node.if = { type: "null" };
    node.else = { ...node.else, [key]: node[key] };
    delete node[key];
  }
}

const sandbox = createContext({});

/** Some real patterns backtrack for hours. */
export const withinSeconds = (seconds, run) =>
  runInContext("run()", Object.assign(sandbox, { run }), { timeout: seconds * 1000 });
