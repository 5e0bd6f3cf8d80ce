// Turns a body into items. What is not in the stream's format throws a `SyntaxError`.
import { type EventItem, eventToItemJson, formatOfField, type ServerEvent } from "./event-item.js";

/** `lines` is NDJSON. The others are server-sent events: their data as JSON or text, or each event whole. */
export type StreamFormat = "lines" | "event-json" | "event-text" | "events";

/** Converts an item before it is yielded. `json` is the text that it was parsed from, if it was. */
export type ConvertItem = (item: unknown, json?: string) => unknown;

/** A widespread end mark, and no item of a JSON stream. */
const END_MARK = "[DONE]";

async function* readChunks(response: Response): AsyncGenerator<string> {
  const reader = response.body?.getReader?.();
  // React Native's `fetch` has no stream, only the whole body.
  if (!reader) return yield await response.text();
  const decoder = new TextDecoder();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
      yield decoder.decode(chunk.value, { stream: true });
    yield decoder.decode();
  } finally {
    // Leaving the loop early closes the connection. A stream that failed has thrown already.
    reader.cancel().catch(() => {});
  }
}

export async function* readLines(response: Response): AsyncGenerator<string> {
  let rest = "";
  let endedInReturn = false;
  for await (const chunk of readChunks(response)) {
    if (!chunk) continue;
    // A CRLF that two chunks share is one line break.
    const text: string = endedInReturn ? chunk.replace(/^\n/, "") : chunk;
    endedInReturn = text.endsWith("\r");
    const lines = text.split(/\r\n|\r|\n/);
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    yield* lines;
  }
  if (rest) yield rest;
}

async function* readJsonLines(response: Response, convert: ConvertItem): AsyncGenerator<unknown> {
  for await (const line of readLines(response)) {
    const json = line.startsWith("\x1e") ? line.slice(1) : line;
    if (json.trim()) yield convert(JSON.parse(json), json);
  }
}

function parseData(data: string): unknown {
  try {
    return JSON.parse(data);
  } catch {
    return data;
  }
}

async function* readEvents(response: Response): AsyncGenerator<ServerEvent> {
  let event: ServerEvent = {};
  let isInEvent = false;
  for await (const line of readLines(response)) {
    if (line.startsWith("<")) throw new SyntaxError("Markup in place of an event");
    const [, field, value = ""] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "data") event.data = event.data === undefined ? value : `${event.data}\n${value}`;
    else if (field === "event" || field === "id") event[field] = value;
    else if (field === "retry" && /^\d+$/.test(value)) event.retry = String(Number(value));
    // A comment, with no field name, starts no event.
    isInEvent = !!line && (isInEvent || (!!field && !/^(id|retry)$/.test(field)));
    if (line) continue;
    if (event.data !== undefined) yield event;
    event = {};
  }
  if (!isInEvent) return;
  // Some servers leave out the last blank line. Only the end mark, or a JSON object or array, shows that it is whole.
  if (event.data !== END_MARK && typeof parseData(event.data ?? "") !== "object")
    throw new SyntaxError("The stream ends within an event");
  yield event;
}

export async function* readItems(
  response: Response,
  format: StreamFormat,
  convert: ConvertItem,
  item: EventItem = {},
): AsyncGenerator<unknown> {
  if (format === "lines") return yield* readJsonLines(response, convert);
  for await (const event of readEvents(response)) {
    const { data = "" } = event;
    const mayBeJson =
      format === "event-json" || item.mayBeData || formatOfField(item, "data", event.event) === "json";
    if (data === END_MARK && mayBeJson) return;
    if (format === "event-text") yield convert(data);
    else {
      const json = format === "events" ? eventToItemJson(item, event) : data;
      if (json !== undefined) yield convert(parseData(json), json);
    }
  }
}
