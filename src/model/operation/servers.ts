import { asList, asObject, asText } from "../resolver.js";

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:\/\//i;
const BARE_HOST = /^(([\w-]+\.)+[a-z]{2,}|localhost)(:\d+)?(\/|$)/i;

/** The first of `servers` with its variables at their defaults, or `undefined` when there is none. */
export function serverUrl(servers: unknown, specUrl: string | undefined): string | undefined {
  const server = asObject(asList(servers)[0]);
  const template = asText(server.url)?.trim();
  if (!template) return undefined;
  const url = template.replace(/{([^{}]+)}/g, (placeholder, name: string) => {
    const variable = asObject(asObject(server.variables)[name]);
    return String(variable.default ?? asList(variable.enum)[0] ?? placeholder);
  });
  return toAbsoluteUrl(url, specUrl).replace(/\/+$/, "");
}

function toAbsoluteUrl(url: string, specUrl: string | undefined): string {
  if (HAS_SCHEME.test(url)) return url;
  if (BARE_HOST.test(url)) return `${url.startsWith("localhost") ? "http" : "https"}://${url}`;
  if (specUrl && URL.canParse(url, specUrl)) {
    const { origin, pathname } = new URL(url, specUrl);
    return origin + pathname;
  }
  // A spec from a file has no address, so its relative server is taken from the root of the page's origin.
  return url.startsWith("//") ? `https:${url}` : `/${url.replace(/^(\.{0,2}\/)+|^\.+$/, "")}`;
}

/** The specification's default for an API that names no server is the root of where the spec is served. */
export const defaultServer = (specUrl: string | undefined): string =>
  specUrl ? new URL(specUrl).origin : "";
