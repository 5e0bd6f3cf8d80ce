import { GenerateError } from "../diagnostics.js";
import type { Limits } from "./limits.js";
import { formatPosition } from "./location.js";

/** A YAML flow mapping may also start with a brace, but then not with a quoted key or a comment. */
const JSON_START = /^\s*(?:\{\s*["}/]|\[\s*[[{"]|\/[/*][ *])/;

/** JSON or YAML, told apart by content alone. */
export async function parse(text: string, name: string, limits: Limits): Promise<unknown> {
  if (/^\s*<[!?a-z]/i.test(text)) throw new GenerateError("not-a-spec", `${name} is ${describePage(text)}`);
  if (/^\s*```/.test(text))
    throw new GenerateError("syntax", `${name} starts with a Markdown code fence. Remove the \`\`\` lines.`);
  if (JSON_START.test(text)) return parseJson(text, name);
  refuseMergeConflict(text, name);
  return (await import("./yaml.js")).parseYaml(text, name, limits);
}

function refuseMergeConflict(text: string, name: string): void {
  const offset = text.search(/^<{7}(?!\S)/m);
  if (offset === -1) return;
  const position = formatPosition(name, text, offset);
  throw new GenerateError("syntax", `${position}: a merge conflict starts here. Resolve it first.`);
}

export async function parseJson(text: string, name: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    refuseMergeConflict(text, name);
    const { offset, reason } = (await import("./json-error.js")).findJsonFault(text);
    throw new GenerateError("syntax", `${formatPosition(name, text, offset)}: invalid JSON: ${reason}.`);
  }
}

function describePage(html: string): string {
  const viewer = /swagger[- ]?ui/i.test(html)
    ? "Swagger UI"
    : /redoc|rapidoc|scalar\/api-ref/i.test(html) && "documentation";
  if (viewer)
    return `a ${viewer} page, not the spec. Use the JSON or YAML file that the page loads, often /openapi.json or /v3/api-docs.`;
  if (/github\.githubassets\.com|content="GitLab"/.test(html))
    return "a repository's web page, not the spec. Use the address of its Raw button.";
  if (/type=["']?password|<(?:title|h1)[^<>]{0,200}>[^<]{0,200}\b(?:log|sign)[ -]?(?:in|on)\b/i.test(html))
    return 'a login page, not the spec. Send credentials with --header "Authorization: ...".';
  return `${/<(?:!doctype )?html|<body/i.test(html) ? "an HTML page" : "HTML or XML"}, not an OpenAPI spec in JSON or YAML.`;
}
