// Checks the placeholder data of generated code against the spec's own schemas, with an independent validator.
import { createContext, runInContext } from "node:vm";
import { validate } from "@cfworker/json-schema";
import { transformSync } from "esbuild";
import { valueAt } from "./operations.js";

const DATA_KEYWORDS = new Set(["example", "examples", "default", "enum", "const"]);

/** Rewrites OpenAPI's own keywords as JSON Schema, in place. `isMap` is true where keys are names. */
function toJsonSchema(node, isMap = false) {
  if (typeof node !== "object" || node === null) return;
  for (const [key, child] of Object.entries(node)) {
    const isData =
      !isMap && DATA_KEYWORDS.has(key) && !node.responses && !(key === "default" && child?.content);
    if (!isData) toJsonSchema(child, !isMap && /^(properties|schemas|responses)$/.test(key));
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
    node.required = node.required.filter((name) => !node.properties?.[name]?.writeOnly);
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
const withinSeconds = (seconds, run) =>
  runInContext("run()", Object.assign(sandbox, { run }), { timeout: seconds * 1000 });

/** The shape that each skeleton is given, read from the generated text. */
function emittedShapes(files) {
  const module = { exports: {} };
  const source = files.find(({ path }) => path === "shapes.ts")?.text ?? "";
  new Function("module", transformSync(source, { loader: "ts", format: "cjs" }).code)(module);
  const shapes = new Map();
  const skeleton = /^export const (\S+) = \S+ @__PURE__ \S+ create\w+Skeleton\([^,]+, ([^,)]+)/gm;
  for (const { text } of files.filter(({ path }) => path.startsWith("components/"))) {
    for (const [, name, shape] of text.matchAll(skeleton))
      shapes.set(name, module.exports[shape] ?? JSON.parse(shape));
  }
  return shapes;
}

function schemaOf(document, operation, { status, content }) {
  let response = valueAt(document, operation.location)?.responses?.[status];
  while (response?.$ref) response = valueAt(document, response.$ref);
  return response?.content?.[content.mediaType]?.schema;
}

/** `{ valid, invalid, unchecked }` over the operations with a JSON response schema. It changes `document`. */
export function checkPlaceholders(document, api, files, createPlaceholder) {
  toJsonSchema(document);
  const lookup = new Proxy({}, { get: (_target, ref) => valueAt(document, ref) });
  const shapes = emittedShapes(files);
  const result = { valid: 0, invalid: [], unchecked: [] };
  for (const operation of api.operations) {
    const responses = operation.successes.filter(({ content }) => content);
    const schemas = responses.map(
      (response) => response.content.format === "json" && schemaOf(document, operation, response),
    );
    if (schemas.length === 0 || !schemas.every(Boolean)) continue;
    const data = JSON.parse(
      JSON.stringify(createPlaceholder(shapes.get(operation.names.skeleton)), (_key, value) =>
        value instanceof Blob ? "" : value,
      ),
    );
    try {
      const verdicts = withinSeconds(2, () =>
        schemas.map((schema) => validate(data, schema, "2020-12", lookup)),
      );
      if (verdicts.some(({ valid }) => valid)) result.valid++;
      else {
        const { errors } = verdicts[0];
        const { keyword, instanceLocation, error } =
          errors.find((each) => /^(oneOf|not)$/.test(each.keyword)) ?? errors.at(-1);
        result.invalid.push({
          key: operation.key,
          keyword,
          message: `${instanceLocation} ${error}`.slice(0, 200),
        });
      }
    } catch (error) {
      result.unchecked.push({ key: operation.key, message: error.message.slice(0, 120) });
    }
  }
  return result;
}
