import { toJson } from "../client/request/json.js";
import {
  type EventField,
  type FieldFormat,
  formatOfField,
  propertyNameOf,
} from "../client/response/event-item.js";
import { mapLeaves } from "../client/scalars/leaves.js";
import { isStream, type MockDetails } from "./sample.js";

/** A fake back end may hold a file that a form brought, which is answered as an empty object. */
const jsonOf = (value: unknown): string =>
  toJson(mapLeaves(value, (leaf) => (leaf instanceof Blob ? {} : leaf)));

const EVENT_FIELDS: EventField[] = ["event", "id", "retry", "data"];

function linesOf(field: EventField, value: unknown, format: FieldFormat): string {
  // An event with no `data` line is never delivered.
  if (value === undefined || (value === null && (field !== "data" || format === "text")))
    return field === "data" ? "data: \n" : "";
  const text = typeof value === "string" && format !== "json" ? value : jsonOf(value);
  return `${field}: ${text.replace(/\r\n?|\n/g, `\n${field}: `)}\n`;
}

function encodeStreamItem(given: unknown, { format, codec, eventItem = {} }: MockDetails): string {
  const item = codec?.write(given) ?? given;
  if (format === "lines") return `${jsonOf(item)}\n`;
  if (format !== "events") return `${linesOf("data", item, format === "event-text" ? "text" : "json")}\n`;
  const fieldOf = (field: EventField): unknown => Object(item)[propertyNameOf(eventItem, field)];
  const lines = EVENT_FIELDS.map((field) =>
    linesOf(field, fieldOf(field), formatOfField(eventItem, field, fieldOf("event"))),
  );
  return `${lines.join("")}\n`;
}

function streamOf(
  items: Iterable<unknown> | AsyncIterable<unknown>,
  details: MockDetails,
): ReadableStream<Uint8Array> {
  const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(new TextEncoder().encode(encodeStreamItem(value, details)));
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

/** A response that the operation's fetcher reads back as `data`. */
export function respond(
  data: unknown,
  details: MockDetails,
  status: number,
  given: HeadersInit | undefined,
): Response {
  const headers = new Headers(given);
  if (data == null || status === 204 || status === 205 || status === 304)
    return new Response(null, { status, headers });
  const { format, type = "application/json" } = details;
  const fallback =
    format === "binary" ? "application/octet-stream" : format === "text" ? "text/plain" : "application/json";
  if (!headers.has("content-type")) headers.set("content-type", type.includes("*") ? fallback : type);
  if (isStream(details))
    return new Response(streamOf(data as Iterable<unknown>, details), { status, headers });
  const sent = details.codec?.write(data, status) ?? data;
  const isText = typeof sent === "string" && /^text\/plain/i.test(type);
  return new Response(format || isText ? (sent as BodyInit) : jsonOf(sent), { status, headers });
}
