import { isObject, type JsonObject } from "../../spec/types.js";
import { asObject, childPointer, type Located, type Resolver } from "../resolver.js";
import { unknownSchema } from "../schema/combine.js";
import type { Direction } from "../schema/directions.js";
import { elementOf } from "../schema/fields.js";
import { flatten } from "../schema/flatten.js";
import type { SchemaReader } from "../schema/reader.js";
import type { Schema } from "../schema/types.js";
import type { Content } from "../types.js";
import { eventItemOf } from "./events.js";

/** What reading any part of an operation needs. */
export interface Readers {
  resolver: Resolver;
  schemas: SchemaReader;
  /** Work that looks behind references, and so waits until every schema is read. */
  afterSchemasRead: (() => void)[];
}

const FORMATS: [RegExp, Content["format"]][] = [
  [/^text\/event-stream/, "events"],
  [/[/+-](nd-?json|jsonl|json-?lines|json-seq)$|stream\+json$/, "lines"],
  [/[/+]json$/, "json"],
  [/^application\/x-www-form-urlencoded/, "form"],
  [/^multipart\/form-data/, "multipart"],
  [/^text\/|[/+-](xml|yaml|javascript|graphql|jwt|sql|csv)$/, "text"],
];

const essenceOf = (mediaType: string): string => (mediaType.split(/[;,]/)[0] ?? "").trim().toLowerCase();

export function formatOf(mediaType: string): Content["format"] {
  if (mediaType === "application/json") return "json";
  const essence = essenceOf(mediaType);
  return FORMATS.find(([pattern]) => pattern.test(essence))?.[1] ?? "binary";
}

export const isStreamed = ({ format }: Pick<Content, "format">): boolean =>
  format === "events" || format === "lines";

/** Lower is better: what we can type and serialise comes first. */
function rank(mediaType: string, media: unknown, direction: Direction): number {
  const essence = essenceOf(mediaType);
  const format = formatOf(mediaType);
  const hasSchema = isObject(media) && media.schema !== undefined;
  if (format === "json")
    return (
      (essence === "application/json" ? 0 : essence.includes("json-patch") ? 2 : 1) + (hasSchema ? 0 : 3)
    );
  if (direction === "request" && (format === "multipart" || format === "form"))
    return format === "multipart" ? 6 : 7;
  if (essence === "*/*") return 8;
  return isStreamed({ format }) ? 9 : 10;
}

/** The media types of a `content` map, the preferred one first. */
export function mediaTypesOf(content: JsonObject, direction: Direction): string[] {
  const types = Object.keys(content);
  return types.length < 2
    ? types
    : types.sort((a, b) => rank(a, content[a], direction) - rank(b, content[b], direction));
}

/** Reads one media type of the `content` of a request body or response. */
export function readContent(
  owner: Located,
  mediaType: string,
  direction: Direction,
  readers: Readers,
): Content {
  const at = childPointer(`${owner.at}/content`, mediaType);
  const media = readers.resolver.follow(asObject(owner.node.content)[mediaType], at) ?? { node: {}, at };
  const { itemSchema, schema, example, examples } = media.node;
  const content: Content = {
    // It goes into a header, so anything that is no media type is taken for "any".
    mediaType: /^[\w.+*-]+\/[ -~]+$/.test(mediaType) ? mediaType : "*/*",
    format: formatOf(mediaType),
    schema: readers.schemas.read(itemSchema ?? schema, `${media.at}/${itemSchema ? "itemSchema" : "schema"}`),
    example() {
      if (example !== undefined) return example;
      const first = asObject(Object.values(asObject(examples))[0]);
      const target = typeof first.$ref === "string" ? asObject(readers.resolver.lookup(first.$ref)) : first;
      return target.dataValue ?? target.value;
    },
  };
  readers.afterSchemasRead.push(() => reconcileFormatAndSchema(content, direction, itemSchema !== undefined));
  return content;
}

/** Whether every value of a schema is a string, or null. */
function isTextual(schema: Schema): boolean {
  const flat = flatten(schema);
  if (flat.kind === "union") return flat.members.every(isTextual);
  return flat.kind === "string" || (flat.kind === "enum" && typeof flat.values[0] === "string");
}

/** How Java's tools write a `byte[]`. It is base64 only inside JSON. */
function isByteArray(schema: Schema): boolean {
  const item = elementOf(schema);
  return item.kind === "string" && item.format === "byte";
}

/** A whole body's schema, with the alternatives that are files as `binary`. */
function withFilesAsBinary(schema: Schema, isFile: (schema: Schema) => boolean): Schema {
  const flat = flatten(schema);
  const members = flat.kind === "union" ? flat.members : [flat];
  if (members.every(isFile)) return { kind: "binary" };
  if (flat.kind !== "union" || !members.some(isFile)) return schema;
  return { ...flat, members: members.map((member) => (isFile(member) ? { kind: "binary" } : member)) };
}

/** Makes the format and the type agree: the media type alone does not always tell how a body is read. */
function reconcileFormatAndSchema(content: Content, direction: Direction, hasItemSchema: boolean): void {
  const isRange = essenceOf(content.mediaType).includes("*");
  const isRaw = direction === "response" && isRange && content.format === "binary";
  content.schema = withFilesAsBinary(
    content.schema,
    (schema) => flatten(schema).kind === "binary" || (isRaw && isByteArray(schema)),
  );
  const flat = flatten(content.schema);
  const isText = isTextual(flat);
  if (isStreamed(content)) {
    if (flat.kind === "array" && !hasItemSchema) content.schema = flat.items;
    else if (flat.kind === "binary" || (isText && !hasItemSchema && content.format === "lines"))
      content.schema = unknownSchema();
    if (content.format === "events") content.eventItem = eventItemOf(content.schema, hasItemSchema);
    return;
  }
  if (direction === "request" && (content.format === "form" || content.format === "multipart")) return;
  if (flat.kind === "binary") content.format = "binary";
  else if (isRange && /^(\*|application)\/|json/.test(content.mediaType)) {
    const isUpload = direction === "request" && flat.kind === "unknown" && content.format !== "json";
    content.format = isUpload ? "binary" : "json";
    if (direction === "request" && !isUpload) content.mediaType = "application/json";
  } else if (content.format !== "json") {
    // Plain text holds a number or an object as JSON; XML and the like stay text.
    const holdsJson = essenceOf(content.mediaType) === "text/plain" && !isText && flat.kind !== "unknown";
    if (holdsJson) content.format = "json";
    else if (content.format === "form") content.format = "text";
    else if (content.format === "multipart") content.format = "binary";
  }
  if (content.format === "binary") content.schema = { kind: "binary" };
  else if (content.format === "text" && !isText) content.schema = { kind: "string" };
}
