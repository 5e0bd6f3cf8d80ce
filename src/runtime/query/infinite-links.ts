import { definedEntries, isComposite } from "../client/request/serialize.js";
import type { PageParam, Pager, Values } from "./infinite-paging.js";
import { keysOf, parameterAt, valueAt } from "./value-at.js";

const LINK = /<([^>]*)>((?:[^<"]|"[^"]*")*)/g;
const RELATION = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;,]*))/i;

/** The URL of the next page. Null when the header has other page links only; undefined when it has none. */
export function nextLink(header: string | null): string | null | undefined {
  let isPaged = false;
  for (const [, url = "", parameters = ""] of (header ?? "").matchAll(LINK)) {
    const [, quoted, bare = ""] = RELATION.exec(parameters) ?? [];
    const relations = (quoted ?? bare).toLowerCase().split(/\s+/);
    if (relations.includes("next")) return url;
    isPaged ||= relations.some((relation) => /^(prev|previous|first|last)$/.test(relation));
  }
  return isPaged ? null : undefined;
}

/** The value of a field, such as `filter[skip]`, in a query that has its object as JSON. */
export function jsonFieldOf(query: URLSearchParams, name: string): unknown {
  const [parameter = "", ...path] = keysOf(name);
  try {
    return path.length > 0 ? valueAt(JSON.parse(query.get(parameter) ?? ""), path) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a name in a URL is how the caller's parameter was sent: `tag[0]`, or `size` for `{ pageable: { size } }`. */
function isSentAs(name: string, [key, value]: [string, unknown]): boolean {
  if (name === key) return true;
  if (!isComposite(value)) return false;
  const [head, field = ""] = keysOf(name);
  return Array.isArray(value) ? head === key : parameterAt(value, head === key ? field : name) != null;
}

/**
 * The page that a link leads to. A link is never fetched: its query goes to the operation's own URL, so
 * credentials cannot reach another origin, and an API key stays out of the cache.
 */
export function followLink({ api, paging, given }: Pager, url: string): PageParam {
  const [, path = "", search] = /^(?:(?:\w+:)?\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
  const linked = new URLSearchParams(search);
  const isSecret = (name: string): boolean => !!api.security?.isCredential(name, "query");
  const names = [...new Set(linked.keys())].filter((name) => !isSecret(name));

  const filters = definedEntries(given).filter(([key]) => !paging.params.includes(key) && !isSecret(key));
  const query: [string, unknown][] = [];
  const tokens: string[] = [];
  for (const name of names) {
    const inJson = (name === paging.within ? paging.params : [])
      .map((param): [string, unknown] => [param, jsonFieldOf(linked, param)])
      .filter(([, value]) => value != null);
    query.push(...inJson);
    if (inJson.length > 0) continue;
    const values = linked.getAll(name);
    const param = paging.params.find((each) => each === name || each === `${paging.within}[${name}]`);
    const own = param ? undefined : filters.find((entry) => isSentAs(name, entry));
    // Lists and objects stay as the caller's were serialised. The link may override a scalar.
    if (own && (typeof own[1] === "object" || String(own[1]) === values[0])) continue;
    query.push([param ?? name, values.length > 1 ? values : values[0]]);
    if (!own && /token|cursor|page.?info|marker|continu/i.test(name)) tokens.push(name);
  }
  const next: PageParam = { query: Object.fromEntries(query) as Values };
  if (path.startsWith("/") && query.every(([name]) => name === paging.sizeParam)) {
    // `//` would name another host. URL parsers also read a backslash as a slash and drop tabs, so those go too.
    return { ...next, path: path.replace(/^[/\\\s]+/, "/") };
  }

  // Many servers leave out filters that they still need. Others fold them into a token, and refuse them beside it.
  const leftOut = filters.filter(
    (entry) => entry[0] !== paging.within && !names.some((name) => isSentAs(name, entry)),
  );
  if (tokens.length === 0 || leftOut.length === 0) return next;
  // A link needs no filters added when its token is undeclared and it has another parameter beside it.
  const isSelfContained =
    names.length > 1 && query.some(([name]) => tokens.includes(name) && !paging.params.includes(name));
  return { ...next, leftOut: { names: leftOut.map(([key]) => key), isSent: !isSelfContained } };
}
