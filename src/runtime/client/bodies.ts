// The request bodies that are not JSON or multipart. Only operations that use one import it.
import { deepObject, form, isComposite, joinPairs, own, present } from "./serialize.js";
import type { Operation, Serializer } from "./types.js";

type Encoder = NonNullable<Operation["encode"]>;

/** What can be sent as a binary body. */
export type BinaryBody = Blob | ArrayBuffer | ArrayBufferView<ArrayBuffer> | string;

/** Text or bytes, sent as they are. */
export const rawBody: Encoder = (body) => (typeof body === "object" ? (body as BodyInit) : String(body));

/** One JSON value a line. */
export const linesBody: Encoder = (body, contentType) => {
  if (!Array.isArray(body)) return rawBody(body, contentType);
  const start = contentType.includes("json-seq") ? "\x1e" : "";
  return body.map((item) => `${start}${JSON.stringify(item)}\n`).join("");
};

/** `application/x-www-form-urlencoded`. With no declared style, an object gets bracketed keys. */
export const formBody =
  (styles?: { [field: string]: Serializer }): Encoder =>
  (body) => {
    if (!isComposite(body)) return String(body);
    if (body instanceof URLSearchParams) return body.toString();
    const pairs = present(body).map(([name, value]) => {
      const serialize = own(styles, name) ?? (Array.isArray(value) ? form : deepObject);
      return serialize(name, value, encodeURIComponent);
    });
    return joinPairs(pairs);
  };
