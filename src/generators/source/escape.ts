// The only place where a spec's text becomes source text.
import { memoize } from "../../model/cached.js";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const PLAIN = /^[ !#-[\]-~]*$/;
// Invisible characters that could end a line, or make code read otherwise than it runs.
const INVISIBLE = /[\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g;

const escapeCharacter = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A string literal. */
export const quote = (text: string): string =>
  PLAIN.test(text) ? `"${text}"` : JSON.stringify(text).replace(INVISIBLE, escapeCharacter);

/** A key in an object type. */
export const typeKey = memoize((name) => (IDENTIFIER.test(name) ? name : quote(name)));

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export const valueKey = (name: string): string => (name === "__proto__" ? `[${quote(name)}]` : typeKey(name));

/** A key for a type with an index signature. The compiler would check a plain `toString` against the inherited method. */
export const indexedKey = memoize((name) =>
  name in Object.prototype ? `[${quote(name)} as string]` : valueKey(name),
);

/** Source text that `literal` passes through. Never make one from a spec's text. */
export class Code {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** A JSON value as an expression on one line. Keys whose value is `undefined` are left out. */
export function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const fields = fieldsOf(value, ", ");
  return fields ? `{ ${fields} }` : "{}";
}

/** An object literal with one key a line. */
export const blockLiteral = (value: object): string => `{\n  ${fieldsOf(value, ",\n  ")},\n}`;

function fieldsOf(value: object, separator: string): string {
  let fields = "";
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (item === undefined) continue;
    if (fields) fields += separator;
    fields += item instanceof Code && item.text === key ? key : `${valueKey(key)}: ${literal(item)}`;
  }
  return fields;
}

/** A call that bundlers may drop when its result is unused. */
export const pure = (callee: string, ...args: string[]): string =>
  `/* @__PURE__ */ ${callee}(${args.join(", ")})`;

const NEEDS_ESCAPING = /[^ -~]|\*\/|[@#]/;
// Tools act on these inside comments: `@ts-ignore`, `@jsx`, `@internal`, `#__PURE__`, `@license` and so on.
const DIRECTIVE = /(^|[\s*/{])@(?=\w)|[@#](?=__|\s*source(?:Mapping)?URL|ts-|jsx|internal|license|preserve)/g;
const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/;
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu;

function commentLines(text: string): string[] {
  if (!NEEDS_ESCAPING.test(text)) return [text.trim()];
  return text
    .trim()
    .split(LINE_BREAK)
    .map((line) =>
      line
        .replace(UNPRINTABLE, "")
        .replaceAll("*/", "*\\/")
        .replace(DIRECTIVE, (match) => `${match.slice(0, -1)}&#${match.charCodeAt(match.length - 1)};`)
        .trimEnd(),
    );
}

/** A JSDoc comment and the line break after it, or nothing. `tags` are our own, never a spec's text. */
export function jsDoc(text: string | undefined, tags?: string, indent = ""): string {
  if (!text) return tags ? `${indent}/** ${tags} */\n` : "";
  const lines = commentLines(text);
  if (tags) lines.push(tags);
  if (lines.length === 1) return lines[0] ? `${indent}/** ${lines[0]} */\n` : "";
  let comment = `${indent}/**\n`;
  for (const line of lines) comment += line ? `${indent} * ${line}\n` : `${indent} *\n`;
  return `${comment}${indent} */\n`;
}

/** A string literal that holds a value as JSON. Single quotes spare the escaping of every key. */
export const jsonString = (value: unknown): string =>
  `'${JSON.stringify(value).replace(/[\\']/g, "\\$&").replace(INVISIBLE, escapeCharacter)}'`;
