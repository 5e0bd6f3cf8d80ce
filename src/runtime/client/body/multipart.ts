import { isJsonText, toJson } from "../request/json.js";
import { definedEntries, getOwn, isComposite, toText } from "../request/serialize.js";
import { JSON_TYPE } from "../response/read-response.js";
import type { Encoder, Serializer } from "../types.js";
import { holdsBytes, isBytes, withFileKeys } from "./files.js";

/** A file, or a field with the content type that it needs, if that is not plain text. */
type Part = [name: string, value: Blob | string, type?: string];

function partOf(name: string, value: unknown, declared: string | undefined): Part {
  if (isBytes(value)) {
    const file = value instanceof Blob ? value : new Blob([value]);
    return [name, declared && !file.type ? new File([file], fileNameOf(file), { type: declared }) : file];
  }
  const type = declared ?? (isComposite(value) ? "application/json" : "text/plain");
  if (type.startsWith("text/plain")) return [name, toText(value)];
  const isEncoded = typeof value === "string" && (!JSON_TYPE.test(type) || isJsonText(value));
  return [name, type.includes("json") && !isEncoded ? toJson(value) : toText(value), type];
}

const fileNameOf = (blob: Blob): string => (blob instanceof File ? blob.name : "blob");

const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

/** Built by hand: `FormData` can give a part a content type only by making it a file, which servers treat differently. */
function buildMultipartBlob(parts: Part[]): Blob {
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

/** A field's declared content type or style. */
type Encoding = { [field: string]: string | Serializer };

/** No style and no JSON can hold a file, so a value with files is split into parts with bracketed names. */
function partsWithFiles(name: string, value: unknown, type: string | undefined): Part[] {
  if (isBytes(value)) return [partOf(name, value, type)];
  if (!isComposite(value)) return [[name, toText(value)]];
  return definedEntries(value).flatMap(([key, item]) => {
    const isRepeated = Array.isArray(value) && (isBytes(item) || !isComposite(item));
    return partsWithFiles(isRepeated ? name : `${name}[${key}]`, item, isRepeated ? type : undefined);
  });
}

function partsOf(name: string, value: unknown, declared: Encoding[string] | undefined): Part[] {
  if (holdsBytes(value))
    return partsWithFiles(name, value, typeof declared === "string" ? declared : undefined);
  if (typeof declared === "function")
    return [...new URLSearchParams(declared(name, value, encodeURIComponent))];
  const items: unknown[] = Array.isArray(value) && !declared?.includes("json") ? value : [value];
  return items.filter((item) => item != null).map((item) => partOf(name, item, declared));
}

function warnOfEmptyField(name: string): void {
  try {
    if (process.env.NODE_ENV !== "production")
      console.warn(
        `${name} is empty, which a form cannot say, so it is left out. To clear it, send it in a request with no file.`,
      );
  } catch {
    // With no bundler, a browser has no `process`.
  }
}

function formOf(body: unknown, encoding: Encoding | undefined, forNull?: string): FormData | Blob {
  if (body instanceof FormData) return body;
  // Some specs declare the form as the file itself, and leave its field to convention.
  const fields = isBytes(body) || Array.isArray(body) ? { file: body } : (body as object);
  const parts = Object.entries(fields ?? {}).flatMap(([name, value]): Part[] => {
    if (value == null) return value === null && forNull !== undefined ? [[name, forNull]] : [];
    const ofField = partsOf(name, value, getOwn(encoding, name));
    // Servers share no spelling of an empty list in a form, and most refuse an empty part in its place.
    if (ofField.length === 0) warnOfEmptyField(name);
    return ofField;
  });
  if (parts.some(([, , type]) => type)) return buildMultipartBlob(parts);
  const data = new FormData();
  for (const [name, value] of parts) data.append(name, value);
  return data;
}

/** `multipart/form-data`. @internal */
export const multipartBody = (encoding?: Encoding): Encoder => withFileKeys((body) => formOf(body, encoding));

/**
 * JSON, which keeps every value's type, until the body holds a file or the caller asks for a form. There a null
 * goes as an empty field, which clears a value as the null would have.
 * @internal
 */
export const multipartIfFiles = ({
  encoding,
  otherwise = toJson,
}: {
  encoding?: Encoding;
  otherwise?: Encoder;
} = {}): Encoder =>
  withFileKeys((body, contentType) => {
    const isForm = body instanceof FormData || holdsBytes(body) || /^multipart/i.test(contentType);
    return isForm ? formOf(body, encoding, "") : otherwise(body, contentType);
  });
