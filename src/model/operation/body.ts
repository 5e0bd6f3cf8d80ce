import type { JsonObject } from "../../spec/types.js";
import { asObject, asText, type Located } from "../resolver.js";
import type { RequestBody } from "../types.js";
import { formatOf, isStreamed, mediaTypesOf, type Readers, readContent } from "./content.js";
import { readEncoding } from "./encoding.js";
import { withFileParts } from "./file-parts.js";

const schemaText = (content: JsonObject, mediaType: string): string =>
  JSON.stringify(asObject(content[mediaType]).schema ?? null);

/** Lets the body's forms take files, once the schemas behind references are known. */
function allowFilesInForms(body: RequestBody): void {
  const { format, withFiles } = body;
  if (format === "multipart") body.schema = withFileParts(body.schema, body.encoding).schema;
  else if (format === "form") {
    // A file in a URL-encoded form is a mistake in the spec. Most servers accept multipart instead.
    const { schema, hasBinary } = withFileParts(body.schema, new Map());
    if (hasBinary) body.withFiles = { schema, encoding: body.encoding };
  } else if (withFiles) {
    const { schema, hasBinary } = withFileParts(withFiles.schema ?? body.schema, withFiles.encoding);
    const addsNothing = schema === withFiles.schema && !hasBinary;
    if (format !== "json" || addsNothing) body.withFiles = undefined;
    else withFiles.schema = withFiles.schema ? { kind: "union", members: [body.schema, schema] } : schema;
  }
}

export function readBody(operation: Located, method: string, readers: Readers): RequestBody | undefined {
  const source = readers.resolver.follow(operation.node.requestBody, `${operation.at}/requestBody`);
  if (operation.node.requestBody == null) return undefined;
  // A body that cannot be found is still a body: it is sent as JSON of an unknown type.
  const owner = source ?? { node: { content: { "application/json": {} } }, at: operation.at };
  const content = asObject(owner.node.content);
  const mediaTypes = mediaTypesOf(content, "request");
  const multipart = mediaTypes.find((type) => formatOf(type) === "multipart");
  const [preferred] = mediaTypes;
  if (preferred === undefined) return undefined;
  const form = multipart === undefined ? undefined : schemaText(content, multipart);
  const isOneSchema = form !== undefined && form === schemaText(content, preferred);
  // A multipart form with its own schema and a file is the operation's real purpose, so it wins.
  const mediaType = multipart && !isOneSchema && form?.includes('"binary"') ? multipart : preferred;

  const canSend = method !== "GET" && method !== "HEAD";
  if (!canSend) {
    // Some specs give every operation a body, and leave it empty where there is none.
    const { $ref, properties, type } = asObject(asObject(content[mediaType]).schema);
    if (!$ref && type !== "array" && Object.keys(asObject(properties)).length === 0) return undefined;
    const message = `fetch sends no body with ${method}, so it is optional.`;
    readers.resolver.warn("body-not-allowed", message, owner.at);
  }
  const body: RequestBody = Object.assign(readContent(owner, mediaType, "request", readers), {
    required: owner.node.required === true && canSend,
    description: asText(owner.node.description),
    encoding: readEncoding(content[mediaType]),
    otherTypes: mediaTypes.filter((type) => type !== mediaType && /^[\w.+-]+\/[\w.+-]+$/.test(type)),
  });
  if (multipart && multipart !== mediaType) {
    const schema = isOneSchema ? undefined : readContent(owner, multipart, "request", readers).schema;
    body.withFiles = { schema, encoding: readEncoding(content[multipart]) };
  }
  readers.afterSchemasRead.push(() => {
    allowFilesInForms(body);
    if (body.format === "lines") body.schema = { kind: "array", items: body.schema };
    else if (isStreamed(body)) Object.assign(body, { format: "text", schema: { kind: "string" } });
  });
  return body;
}
