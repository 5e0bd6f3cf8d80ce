// Finds the API calls in a HAR file. It is untrusted, so every field is checked where it is read.
import { lstatSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { asObject } from "../model/resolver.js";
import type { JsonObject } from "../spec/types.js";
import { MAX_BYTES, sizesError } from "./file.js";

const MAX_URL_PATH_LENGTH = 1000;
/** What Playwright calls a body that it saves beside the HAR. No other name is followed. */
const ATTACHMENT = /^[\da-f]{40}\.\w+$/;

/** A request that succeeded with JSON. */
export interface RecordedCall {
  method: string;
  url: URL;
  /** Empty where the recording has none. */
  body: string;
  /** The request's JSON or form, parsed. */
  requestBody: unknown;
}

export function parseOrUndefined(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function bodyOf({ text, encoding, _file: file, mimeType }: JsonObject, harPath: string): string {
  if (typeof text === "string") return encoding === "base64" ? Buffer.from(text, "base64").toString() : text;
  if (typeof file !== "string" || !ATTACHMENT.test(file) || !isJsonType(mimeType)) return "";
  const path = join(dirname(harPath), file);
  try {
    const stats = lstatSync(path);
    return stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

function requestBodyOf(postData: JsonObject, harPath: string): unknown {
  const text = bodyOf(postData, harPath);
  const isForm = /urlencoded/i.test(String(postData.mimeType));
  return isForm ? Object.fromEntries(new URLSearchParams(text)) : text && parseOrUndefined(text);
}

const isJsonType = (type: unknown): boolean => typeof type === "string" && /json/i.test(type);

/** The API calls of a parsed HAR. Errors, redirects, pages, scripts and images are left out. */
export function callsIn(har: unknown, path: string, name: string): RecordedCall[] {
  const { entries } = asObject(asObject(har).log);
  if (!Array.isArray(entries))
    throw sizesError(
      `${name} is neither a HAR file, as it has no log.entries, nor a download of Save sizes.`,
    );
  return entries.flatMap((entry) => {
    const { method, url: address, postData } = asObject(asObject(entry).request);
    const { status, content } = asObject(asObject(entry).response);
    // A browser may record the cached body with a 304.
    const hasSucceeded = typeof status === "number" && ((status >= 200 && status < 300) || status === 304);
    if (!hasSucceeded || status === 204 || typeof method !== "string") return [];
    const url = typeof address === "string" && URL.canParse(address) ? new URL(address) : undefined;
    if (!url?.protocol.startsWith("http") || url.pathname.length > MAX_URL_PATH_LENGTH) return [];
    // Trimming also drops a byte-order mark.
    const body = bodyOf(asObject(content), path).trimStart();
    const isJson = isJsonType(asObject(content).mimeType) || /^(\[|{\s*")/.test(body);
    if (!isJson) return [];
    return { method: method.toUpperCase(), url, body, requestBody: requestBodyOf(asObject(postData), path) };
  });
}
