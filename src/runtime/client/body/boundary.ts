// A multipart body that the app built itself cannot be read unless its Content-Type names the boundary.
import { type Bytes, isBytes } from "./files.js";

const BOUNDARY = /;\s*boundary=[^;]*/i;

/** Enough for a short preamble and the first delimiter. */
const START_LENGTH = 1024;

function startOf(source: Exclude<Bytes, Blob>): string {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  return String.fromCharCode(...bytes.subarray(0, START_LENGTH));
}

/** Text and bytes show their first delimiter. A Blob cannot be read synchronously, so only its type can tell. */
function parametersOf(body: unknown): string {
  if (body instanceof Blob) return BOUNDARY.test(body.type) ? body.type.replace(/^[^;]*/, "") : "";
  const start = isBytes(body) ? startOf(body as Exclude<Bytes, Blob>) : String(body);
  const boundary = /^--([\w'()+,./:=? -]+)\r?\n/m.exec(start)?.[1]?.trimEnd();
  if (!boundary) return "";
  return `; boundary=${/^[\w.-]+$/.test(boundary) ? boundary : `"${boundary}"`}`;
}

/** Adds the body's boundary to a multipart type, with the other parameters that the type lacks. */
export function withBoundary(body: unknown, contentType: string, isFromSpec: boolean): string {
  const parameters = /^multipart\//i.test(contentType) && parametersOf(body);
  // A boundary that the call names wins, but one in the spec is only an example.
  if (!parameters || (!isFromSpec && BOUNDARY.test(contentType))) return contentType;
  const type = contentType.replace(BOUNDARY, "");
  const ifMissing = (parameter: string, name: string): string => (type.includes(name) ? "" : parameter);
  return type + parameters.replace(/;\s*([\w-]+=)("[^"]*"|[^;]*)/g, ifMissing);
}
