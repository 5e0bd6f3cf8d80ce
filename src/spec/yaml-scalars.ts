// YAML reads `1.10`, `007` and `TRUE` as 1.1, 7 and true. Where a spec means text, the spelling must survive.
import { setKey } from "./pointer.js";
import { isObject, type JsonObject } from "./types.js";

/** The plain scalars that YAML 1.2 does not read as text. `no`, `on` and dates are text. */
const NON_TEXT =
  /^(?:~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0x[\da-fA-F]+|0o[0-7]+|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

export const isNonTextScalar = (text: string): boolean => NON_TEXT.test(text);

/** A scalar whose value would not print as it was written. */
export class ScalarWithSource {
  readonly text: string;
  readonly value: unknown;

  constructor(text: string, value: unknown) {
    this.text = text;
    this.value = value;
  }

  // With this tag and `toString`, js-yaml uses the source text when the scalar is a key.
  get [Symbol.toStringTag](): string {
    return "ScalarWithSource";
  }

  toString(): string {
    return this.text;
  }
}

/** The value of a text that `isNonTextScalar` accepts. */
export function parseScalar(text: string): unknown {
  const lower = text.toLowerCase();
  let value: unknown = Number(lower.replace(".inf", "Infinity"));
  if (lower === "~" || lower === "null") value = null;
  else if (lower === "true" || lower === "false") value = lower === "true";
  return String(value) === text || text === "~" ? value : new ScalarWithSource(text, value);
}

const TEXT_KEYS = new Set(["openapi", "swagger", "title", "summary", "description", "operationId", "name"]);
const TEXT_LISTS = new Set(["required", "tags"]);
const VALUE_KEYS = new Set(["enum", "const", "default", "example", "examples"]);

/** Replaces every `ScalarWithSource` by its text or its value, as the place where it stands calls for. */
export function resolveScalars(node: unknown, asText = false, isData = false): unknown {
  if (node instanceof ScalarWithSource) return asText ? node.text : node.value;
  if (Array.isArray(node)) return node.map((item) => resolveScalars(item, asText, isData));
  if (!isObject(node)) return node;
  for (const key in node) {
    const child = node[key];
    if (typeof child !== "object" || child === null) continue;
    const holdsValues = VALUE_KEYS.has(key);
    const isText =
      !isData &&
      (holdsValues ? describesText(isObject(node.schema) ? node.schema : node) : meansText(node, key, child));
    setKey(node, key, resolveScalars(child, isText, isData || (key === "example" && !isSchemaLike(child))));
  }
  return node;
}

/** A property may itself be called `example`. */
const isSchemaLike = (value: object): boolean => "type" in value || "enum" in value;

function meansText(parent: JsonObject, key: string, child: object): boolean {
  if (Array.isArray(child)) return TEXT_LISTS.has(key);
  const isFlag = child instanceof ScalarWithSource && typeof child.value !== "number";
  return (TEXT_KEYS.has(key) && (!isFlag || key === "name")) || (key === "version" && "title" in parent);
}

function describesText(schema: JsonObject): boolean {
  const types = [schema.type].flat();
  if (types.includes("string"))
    return types.every((type) => type === "string" || (type ?? "null") === "null");
  return !schema.type && Array.isArray(schema.enum) && schema.enum.some((item) => typeof item === "string");
}
