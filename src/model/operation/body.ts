import { asObject, asText, type Located } from "../resolver.js";
import { flatten, propertiesOf } from "../schema/flatten.js";
import type { Schema } from "../schema/types.js";
import type { FieldEncoding, RequestBody } from "../types.js";
import { formatOf, isStreamed, mediaTypesOf, type Readers, readContent } from "./content.js";
import { styleIn } from "./parameters.js";

function readEncoding(declared: unknown): Map<string, FieldEncoding> {
  const encoding = new Map<string, FieldEncoding>();
  for (const [field, value] of Object.entries(asObject(declared))) {
    const { contentType, style, explode, allowReserved } = asObject(value);
    const isStyled = style !== undefined || explode !== undefined || allowReserved === true;
    const resolved = isStyled ? (styleIn("query", style) ?? "form") : undefined;
    encoding.set(field, {
      contentType: asText(contentType),
      style: resolved,
      explode: typeof explode === "boolean" ? explode : resolved === "form",
      allowReserved: allowReserved === true,
    });
  }
  return encoding;
}

/** In a multipart form, a string with a media type of its own, such as a CSV, may be given as a file. */
function allowFiles(body: RequestBody): void {
  const orFile = (schema: Schema, contentType: string | undefined): Schema => {
    const flat = flatten(schema);
    if (flat.kind === "array") {
      const items = orFile(flat.items, contentType);
      return items === flat.items ? schema : { ...flat, items };
    }
    if (flat.kind !== "string") return schema;
    const type = contentType ?? flat.contentMediaType;
    if (!type || (type.startsWith("text/plain") && !flat.contentMediaType)) return schema;
    return { kind: "union", members: [{ kind: "binary" }, schema], description: schema.description };
  };
  const declared = propertiesOf(body.schema);
  const properties = declared.map((property) => {
    const schema = orFile(property.schema, body.encoding.get(property.name)?.contentType);
    return schema === property.schema ? property : { ...property, schema };
  });
  if (properties.some((property, index) => property !== declared[index]))
    body.schema = { kind: "object", properties };
}

export function readBody(operation: Located, method: string, readers: Readers): RequestBody | undefined {
  const source = readers.resolver.follow(operation.node.requestBody, `${operation.at}/requestBody`);
  if (operation.node.requestBody == null) return undefined;
  // A body that cannot be found is still a body: it is sent as JSON of an unknown type.
  const owner = source ?? { node: { content: { "application/json": {} } }, at: operation.at };
  const content = asObject(owner.node.content);
  const mediaTypes = mediaTypesOf(content, "request");
  const multipart = mediaTypes.find((type) => formatOf(type) === "multipart");
  const hasFile = (type: string): boolean => JSON.stringify(content[type] ?? null).includes('"binary"');
  const mediaType = multipart && hasFile(multipart) ? multipart : mediaTypes[0];
  if (mediaType === undefined) return undefined;

  const canSend = method !== "GET" && method !== "HEAD";
  if (!canSend) {
    // Some specs give every operation a body, and leave it empty where there is none.
    const { $ref, properties, type } = asObject(asObject(content[mediaType]).schema);
    if (!$ref && type !== "array" && Object.keys(asObject(properties)).length === 0) return undefined;
    readers.resolver.warn(
      "body-not-allowed",
      `fetch sends no body with ${method}, so it is optional.`,
      owner.at,
    );
  }
  const body: RequestBody = Object.assign(readContent(owner, mediaType, "request", readers), {
    required: owner.node.required === true && canSend,
    description: asText(owner.node.description),
    encoding: readEncoding(asObject(content[mediaType]).encoding),
  });
  readers.later.push(() => {
    if (body.format === "multipart") allowFiles(body);
    else if (body.format === "lines") body.schema = { kind: "array", items: body.schema };
    else if (isStreamed(body)) Object.assign(body, { format: "text", schema: { kind: "string" } });
  });
  return body;
}
