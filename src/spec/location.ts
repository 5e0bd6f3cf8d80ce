import { isAbsolute, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { GenerateError } from "../diagnostics.js";

export const isHttp = (url: URL): boolean => url.protocol === "http:" || url.protocol === "https:";

/** What a person typed, a URL or a path, as a URL. */
export function toUrl(input: string | URL, cwd: string): URL {
  const text = String(input);
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(text)?.[1];
  if (!scheme) return pathToFileURL(resolve(cwd, text));
  // The text is not repeated, as it may hold a password.
  if (!URL.canParse(text)) throw new GenerateError("bad-input", "The spec's address is not a valid URL.");
  const url = new URL(text);
  url.hash = "";
  // Only Windows has a path for a file on another machine.
  if (isHttp(url) || (url.protocol === "file:" && (!url.host || process.platform === "win32"))) return url;
  throw new GenerateError("bad-input", `Cannot read a ${scheme}:// address. Give a file or an http(s) URL.`);
}

/** A path as short as it can be shown, with forward slashes. */
export function displayPath(path: string, cwd: string): string {
  const short = relative(cwd, path) || ".";
  return (isAbsolute(short) || short.length > path.length ? path : short).replaceAll("\\", "/");
}

/** A file's name for messages. A URL loses its password and query, which often holds a token. */
export const displayName = (url: URL, cwd: string): string =>
  isHttp(url) ? url.origin + url.pathname : displayPath(fileURLToPath(url), cwd);

/** `name:line:column` for an offset in a text. */
export function formatPosition(name: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}
