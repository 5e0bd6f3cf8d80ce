// Checks the placeholder data of generated code against the spec's own schemas, with an independent validator.
import { validate } from "@cfworker/json-schema";
import { transformSync } from "esbuild";
import { toJsonSchema, withinSeconds } from "./json-schema.js";
import { valueAt } from "./operations.js";

/** The shape that each query or write is given, by its fetcher, read from the generated text. */
function emittedShapes(files) {
  const module = { exports: {} };
  const source = files.find(({ path }) => path === "shapes.ts")?.text ?? "";
  new Function("module", transformSync(source, { loader: "ts", format: "cjs" }).code)(module);
  const shapes = new Map();
  const call = /create(?:QueryOptions|WriteSkeleton)\(\s*([^,\s]+),\s+([^,)]+)/g;
  for (const { text } of files.filter(({ path }) => /^(queries|components)\//.test(path))) {
    for (const [, name, shape] of text.matchAll(call))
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
  toJsonSchema(document, (property) => property?.writeOnly);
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
      JSON.stringify(createPlaceholder(shapes.get(operation.names.fetcher)), (_key, value) =>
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
