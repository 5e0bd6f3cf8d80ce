import { toJson } from "../request/json.js";
import { assertNoPlaceholderText } from "../request/placeholder-guard.js";
import type { Encoder, Operation, Variables } from "../types.js";

export function writeContentType(operation: Operation, { body }: Variables, headers: Headers): void {
  const { contentType = "application/json" } = operation;
  // Where the spec gives only a range, fetch sends the file's own type.
  if (body !== undefined && !contentType.includes("*")) headers.set("content-type", contentType);
}

/** Checks a write's variables, and encodes its body. */
export function writeBody(
  operation: Operation,
  variables: Variables,
  headers: Headers,
): BodyInit | undefined {
  const { id, method } = operation;
  const encode: Encoder = operation.encode ?? toJson;
  if (method !== "GET" && method !== "HEAD") assertNoPlaceholderText(id, variables);
  if (variables.body === undefined) return undefined;
  const type = headers.get("content-type") ?? "";
  const body = encode(variables.body, type);
  if (type && encode.contentTypeOf)
    headers.set("content-type", encode.contentTypeOf(body, type, type === operation.contentType));
  // Lets `fetch` set the type, with the multipart boundary, from a FormData or from a Blob that the encoder built.
  if (body instanceof FormData || (body instanceof Blob && body !== variables.body))
    headers.delete("content-type");
  return body;
}
