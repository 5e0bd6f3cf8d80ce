import { GenerateError } from "../diagnostics.js";
import { decodePercent } from "./pointer.js";

const isHeaderName = (name: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(name);

/** The headers to download with, by lower-case name. A password in the URL moves from there to them. */
export function takeHeaders(url: URL, given: Record<string, string>): Record<string, string> {
  const headers: Record<string, string> = {};
  if (url.username || url.password) {
    const pair = `${decodePercent(url.username)}:${decodePercent(url.password)}`;
    headers.authorization = `Basic ${Buffer.from(pair).toString("base64")}`;
    url.username = url.password = "";
  }
  // Checked here because the errors of `fetch` quote the value.
  for (const [name, value] of Object.entries(given)) {
    if (!isHeaderName(name))
      throw new GenerateError("bad-header", "A header's name holds a space or another forbidden character.");
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value.trim()))
      throw new GenerateError(
        "bad-header",
        `The header ${name} holds a line break or another forbidden character.`,
      );
    headers[name.toLowerCase()] = value.trim();
  }
  return headers;
}

/** Hides header values in an error, in case a server echoed them into something that it quotes. */
export function redact(error: unknown, headers: Record<string, string>): unknown {
  if (!(error instanceof GenerateError)) return error;
  const secrets = Object.values(headers).flatMap((value) => [value, value.replace(/^\S+ +/, "")]);
  const message = secrets
    .filter((secret) => secret.length >= 6)
    .reduce((text, secret) => text.replaceAll(secret, "***"), error.message);
  return message === error.message ? error : new GenerateError(error.code, message);
}
