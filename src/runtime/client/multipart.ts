import { isComposite, own, present, toText } from "./serialize.js";
import type { Operation, Serializer } from "./types.js";

/** A file, or a field with the content type that it needs, if that is not plain text. */
type Part = [name: string, value: Blob | string, type?: string];

function partOf(name: string, value: unknown, declared: string | undefined): Part {
  if (value instanceof Blob) {
    const file = declared && !value.type ? new File([value], fileNameOf(value), { type: declared }) : value;
    return [name, file];
  }
  const type = declared ?? (isComposite(value) ? "application/json" : "text/plain");
  if (type.startsWith("text/plain")) return [name, toText(value)];
  return [name, type.includes("json") ? JSON.stringify(value) : toText(value), type];
}

const fileNameOf = (blob: Blob): string => (blob instanceof File ? blob.name : "blob");

const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** `FormData` can give a part a type only by making it a file, and servers keep files apart from fields. */
function typedForm(parts: Part[]): Blob {
  const boundary = `----${crypto.getRandomValues(new Uint32Array(3)).join("")}`;
  const chunks = parts.flatMap(([name, value, declared]) => {
    const isFile = typeof value !== "string";
    const fileName = isFile ? `; filename=${quoted(fileNameOf(value))}` : "";
    const type = isFile ? value.type || "application/octet-stream" : declared;
    const headers = `Content-Disposition: form-data; name=${quoted(name)}${fileName}\r\n`;
    return [`--${boundary}\r\n${headers}${type ? `Content-Type: ${type}\r\n` : ""}\r\n`, value, "\r\n"];
  });
  return new Blob([...chunks, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

/** `multipart/form-data`. A field's entry in `encoding` is its declared content type or style. */
export const multipartBody =
  (encoding?: { [field: string]: string | Serializer }): NonNullable<Operation["encode"]> =>
  (body) => {
    if (body instanceof FormData) return body;
    const parts = present(body as object).flatMap(([name, value]): Part[] => {
      const declared = own(encoding, name);
      if (typeof declared === "function")
        return [...new URLSearchParams(declared(name, value, encodeURIComponent))];
      const isRepeated = Array.isArray(value) && (!declared?.includes("json") || value[0] instanceof Blob);
      const items: unknown[] = isRepeated ? value : [value];
      return items.filter((item) => item != null).map((item) => partOf(name, item, declared));
    });
    if (parts.some(([, , type]) => type)) return typedForm(parts);
    const data = new FormData();
    for (const [name, value] of parts) data.append(name, value);
    return data;
  };
