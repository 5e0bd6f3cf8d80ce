// The request bodies that are not JSON or multipart. Only operations that use one import it.

import { toJson } from "../request/json.js";
import { deepObject, definedEntries, form, getOwn, isComposite, joinPairs } from "../request/serialize.js";
import type { Encoder, Serializer } from "../types.js";
import { withBoundary } from "./boundary.js";
import { type Bytes, isBytes, withFileKeys } from "./files.js";

/** What can be sent as a binary body. */
export type BinaryBody = Bytes | string;

/** Text or bytes, sent as they are. @internal */
export const rawBody: Encoder = /* @__PURE__ */ fileBody([]);

/**
 * `rawBody` for several declared media types. A file is sent with its own type, unless the call overrides the first.
 * @internal
 */
export function fileBody([usual, ...others]: string[]): Encoder {
  const encode = withFileKeys((body, contentType) => {
    // A request takes its type from a Blob that an encoder made.
    if (body instanceof Blob && contentType === usual && others.includes(body.type.replace(/\s*;.*/, "")))
      return body.slice(0, body.size, body.type);
    return typeof body === "object" ? (body as BodyInit) : String(body);
  });
  return Object.assign(encode, { contentTypeOf: withBoundary });
}

/** Plain text that may also hold a number or an object, which is written as JSON. @internal */
export const textOrJsonBody: Encoder = /* @__PURE__ */ withFileKeys((body) =>
  typeof body === "string" || isBytes(body) ? body : toJson(body),
);

/** One JSON value a line. @internal */
export const linesBody: Encoder = /* @__PURE__ */ withFileKeys((body, contentType) => {
  if (!Array.isArray(body)) return rawBody(body, contentType);
  const start = contentType.includes("json-seq") ? "\x1e" : "";
  return body.map((item) => `${start}${toJson(item)}\n`).join("");
});

/** `application/x-www-form-urlencoded`. With no declared style, an object gets bracketed keys. @internal */
export const formBody = (styles?: { [field: string]: Serializer }): Encoder =>
  withFileKeys((body) => {
    if (!isComposite(body)) return String(body);
    if (body instanceof URLSearchParams) return body.toString();
    // Called only to throw on files, which a URL-encoded form cannot hold either.
    toJson(body);
    const pairs = definedEntries(body).map(([name, value]) => {
      const serialize = getOwn(styles, name) ?? (Array.isArray(value) ? form : deepObject);
      return serialize(name, value, encodeURIComponent);
    });
    return joinPairs(pairs);
  });
