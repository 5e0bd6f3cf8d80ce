// The request bodies that are not JSON or multipart. Only operations that use one import it.

import { toJson } from "../request/json.js";
import { deepObject, form, isComposite, joinPairs, own, present } from "../request/serialize.js";
import type { Encoder, Serializer } from "../types.js";
import { type Bytes, takingFiles } from "./files.js";

/** What can be sent as a binary body. */
export type BinaryBody = Bytes | string;

/** Text or bytes, sent as they are. */
export const rawBody: Encoder = /* @__PURE__ */ takingFiles((body) =>
  typeof body === "object" ? (body as BodyInit) : String(body),
);

/** The same, for one of several media types. A file goes as its own, unless the call asks for another than the first. */
export const fileBody = ([usual, ...others]: string[]): Encoder =>
  takingFiles((body, contentType) =>
    body instanceof Blob && contentType === usual && others.includes(body.type)
      ? // A request takes its type from a Blob that an encoder made.
        body.slice(0, body.size, body.type)
      : rawBody(body, contentType),
  );

/** One JSON value a line. */
export const linesBody: Encoder = /* @__PURE__ */ takingFiles((body, contentType) => {
  if (!Array.isArray(body)) return rawBody(body, contentType);
  const start = contentType.includes("json-seq") ? "\x1e" : "";
  return body.map((item) => `${start}${toJson(item)}\n`).join("");
});

/** `application/x-www-form-urlencoded`. With no declared style, an object gets bracketed keys. */
export const formBody = (styles?: { [field: string]: Serializer }): Encoder =>
  takingFiles((body) => {
    if (!isComposite(body)) return String(body);
    if (body instanceof URLSearchParams) return body.toString();
    // For its refusal of files, which this form has no room for either.
    toJson(body);
    const pairs = present(body).map(([name, value]) => {
      const serialize = own(styles, name) ?? (Array.isArray(value) ? form : deepObject);
      return serialize(name, value, encodeURIComponent);
    });
    return joinPairs(pairs);
  });
