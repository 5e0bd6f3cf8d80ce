// Checks the placeholder data of generated code against the spec's own schemas, with Ajv.
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { transformSync } from "esbuild";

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
  const { nullable } = node;
  for (const key of ["nullable", "$id", "$schema", "id"]) delete node[key];
  if (nullable !== true) return;
  if (node.type) node.type = [...new Set([node.type, "null"].flat())];
  node.enum?.push?.(null);
  for (const key of ["allOf", "oneOf", "anyOf", "$ref"].filter((each) => node[each])) {
    node.if = { type: "null" };
    node.else = { ...node.else, [key]: node[key] };
    delete node[key];
  }
}

function lenientRegExp(source) {
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(source, flags);
    } catch {}
  }
  return /(?:)/;
}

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

function schemaPointer(document, operation, { status, content }) {
  const at = (pointer) =>
    pointer
      .split("/")
      .slice(1)
      .reduce(
        (node, key) => node?.[decodeURIComponent(key).replaceAll("~1", "/").replaceAll("~0", "~")],
        document,
      );
  const step = (key) => encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1"));
  let pointer = `${operation.location
    .split("/")
    .map((key, index) => (index ? encodeURIComponent(key) : key))
    .join("/")}/responses/${status}`;
  while (at(pointer)?.$ref) pointer = at(pointer).$ref;
  pointer += `/content/${step(content.mediaType)}/schema`;
  return at(pointer) === undefined ? undefined : pointer;
}

/** `{ valid, invalid, unchecked }` over the operations with a JSON response schema. It changes `document`. */
export function checkPlaceholders(document, api, files, createPlaceholder) {
  toJsonSchema(document);
  const ajv = new Ajv({
    strict: false,
    validateSchema: false,
    logger: false,
    inlineRefs: false,
    multipleOfPrecision: 6,
    code: { optimize: false, regExp: Object.assign(lenientRegExp, { code: "lenientRegExp" }) },
  });
  addFormats(ajv);
  // Not a format of the specification. Ajv's own demands a public host, which placeholder URLs avoid on purpose.
  ajv.addFormat("url", (text) => URL.canParse(text));
  ajv.addSchema({ paths: document.paths, components: document.components }, "spec");

  const shapes = emittedShapes(files);
  const result = { valid: 0, invalid: [], unchecked: [] };
  for (const operation of api.operations) {
    const responses = operation.successes.filter(({ content }) => content);
    if (responses.some(({ content }) => content.format !== "json")) continue;
    const pointers = responses.flatMap((response) => schemaPointer(document, operation, response) ?? []);
    if (pointers.length === 0 || pointers.length < responses.length) continue;
    const data = createPlaceholder(shapes.get(operation.names.skeleton));
    try {
      const validators = pointers.map((pointer) => ajv.getSchema(`spec${pointer}`));
      if (validators.some((validate) => validate(data))) result.valid++;
      else {
        const { keyword, instancePath, message } = validators[0].errors.at(-1);
        result.invalid.push({ key: operation.key, keyword, message: `${instancePath} ${message}` });
      }
    } catch (error) {
      result.unchecked.push({ key: operation.key, message: error.message.slice(0, 120) });
    }
  }
  return result;
}
