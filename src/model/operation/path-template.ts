import { flatten } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { Parameter } from "../types.js";

/** Drops what specs append to keep two paths apart: a fragment, or a query that repeats their parameters. */
export function stripPathSuffix(template: string, parameters: Map<string, Parameter>): string {
  const rooted = template.startsWith("/") ? template : `/${template}`;
  if (!/[?#]/.test(rooted)) return rooted;
  const [path = "", ...rest] = rooted
    .replace(/{[?&#][^}]*}/g, "")
    .replace(/#.*/s, "")
    .split(/\?(?!})/);
  const isFixed = (pair: string): boolean => {
    const parameter = parameters.get(`query ${pair.split("=")[0]}`);
    return pair !== "" && !(parameter && (parameter.required || pair.includes("{")));
  };
  const query = rest.join("?").split("&").filter(isFixed).join("&");
  return query ? `${path}?${query}` : path;
}

/** A placeholder's name, and the form of its value if that spans segments. */
export function readPlaceholder(
  text: string,
  isDeclared: (name: string) => boolean,
): { name: string; segments?: string } {
  // Google's `{name=shelves/*}`, Starlette's `{path:path}` and Spring's `{path:.*}`.
  const [, name = "", rule = ""] = /^([\w.-]+)[=:](.+)$/.exec(text) ?? [];
  if (name && (isDeclared(name) || /\*|^path$/.test(rule))) {
    if (text[name.length] === ":")
      return { name, segments: rule === "path" || rule === ".*" ? "**" : undefined };
    return { name, segments: /\/|\*\*/.test(rule) ? rule : undefined };
  }
  // `{proxy+}`, `{+name}`, `{*rest}` and `{**rest}`.
  const bare = text.replace(/^(\+|\*+)(?=.)|(?<=.)[+*?]$/g, "");
  return { name: bare, segments: /^[+*]|[+*]$/.test(text) ? "**" : undefined };
}

/** The form of a resource name, such as `shelves/[^/]+`. Any other pattern's slashes are data, as in an ARN. */
function resourceNameTemplate(schema: Schema): string | undefined {
  const flat = flatten(schema);
  if (flat.kind === "union") {
    const forms = new Set(flat.members.map(resourceNameTemplate));
    return forms.size === 1 ? [...forms][0] : forms.has(undefined) ? undefined : "**";
  }
  if (flat.kind !== "string" || !flat.pattern) return undefined;
  const form = flat.pattern
    .replace(/^\^|\$$/g, "")
    .replaceAll("\\/", "/")
    .replace(/\[\^\/\][+*]|\.[+*]$/g, (wildcard) => (wildcard.startsWith(".") ? "**" : "*"));
  return /^[A-Za-z][\w-]*(\/([\w-]+|\*\*?))+$/.test(form) ? form : undefined;
}

/** Specs made from Google's discovery documents give a resource name's form only in words: `projects/{project}`. */
const isDescribedAsResourceName = ({ name, description = "" }: Parameter): boolean =>
  /(^|\.)(name|parent|resource)$/.test(name) && /(?<![\w/.-])[a-z][A-Za-z]+s\/[{*[<]/.test(description);

/** The form of a path value that spans segments, where only its parameter says so. */
export function segmentsOf(parameter: Parameter): string | undefined {
  const { schema, keepsSlashes } = parameter;
  if (keepsSlashes === false) return undefined;
  return (
    resourceNameTemplate(schema) ?? (keepsSlashes || isDescribedAsResourceName(parameter) ? "**" : undefined)
  );
}

/**
 * True for a value that shares its segment with other text, and without which the request would go to another path,
 * as `/jobs/:cancel`. An empty whole segment is always refused.
 */
export function mustNotBeEmpty({ key, name, schema, style }: Parameter, template: string): boolean {
  const [path = ""] = template.split("?");
  const at = path.indexOf(`{${key}}`);
  if (at < 0 || style !== "simple") return false;
  const [before, after] = [path.slice(0, at), path.slice(at + key.length + 2)];
  if (before.endsWith("/") && /^(\/|$)/.test(after)) return false;
  const flat = flatten(schema);
  if (flat.default === "") return false;
  if (flat.kind === "enum") return !flat.values.includes("");
  // A suffix, as in `/report{extension}`, and quoted text, as in `search(q='{q}')`, can mean something when empty.
  const isOptionalText = (!after && /[\w}]$/.test(before)) || (before.endsWith("'") && after.startsWith("'"));
  return !isOptionalText || flat.kind === "number" || /(id|key)$/i.test(name);
}
