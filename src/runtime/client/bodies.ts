// The request bodies that are not JSON. Only operations that use one import it.
import { deepObject, form, isComposite, joinPairs, own, present, toText } from "./serialize.js";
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

/** `multipart/form-data`. A field's entry in `encoding` is its declared content type or style. */
export const multipartBody =
  (encoding?: { [field: string]: string | Serializer }): Encoder =>
  (body) => {
    if (body instanceof FormData) return body;
    const data = new FormData();
    for (const [name, value] of present(body as object)) {
      const declared = own(encoding, name);
      if (typeof declared === "function") {
        for (const pair of new URLSearchParams(declared(name, value, encodeURIComponent)))
          data.append(...pair);
        continue;
      }
      const items = Array.isArray(value) && !declared?.includes("json") ? value : [value];
      for (const item of items) if (item != null) data.append(name, toPart(item, declared));
    }
    return data;
  };

function toPart(value: unknown, type: string | undefined): Blob | string {
  if (value instanceof Blob) {
    return type && !value.type ? new File([value], (value as File).name ?? "blob", { type }) : value;
  }
  // A part can only have a type as a file, which servers keep apart from fields. So text stays a
  // field unless the spec asks for a type.
  if (!type || type.startsWith("text/plain")) return toText(value);
  return new Blob([type.includes("json") ? JSON.stringify(value) : toText(value)], { type });
}
