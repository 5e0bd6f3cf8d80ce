import type { Fetcher } from "./fetcher.js";
import { readResponse } from "./response.js";
import { type CallOptions, send } from "./send.js";
import type { Api, Operation, Variables, WithVariables } from "./types.js";

/** `lines` is NDJSON. The others are server-sent events: their data as JSON or text, or each event whole. */
export type StreamFormat = "lines" | "event-json" | "event-text" | "events";

/** Its result can be iterated at once, or awaited first to know that the stream has opened. */
export type StreamFetcher<V, Item, E> = ((
  ...args: WithVariables<V, [options?: CallOptions]>
) => Promise<AsyncIterable<Item>> & AsyncIterable<Item>) &
  Fetcher<V, AsyncIterable<Item>, E>;

async function* readLines(body: Response["body"]): AsyncGenerator<string> {
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  let endedInReturn = false;
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      // A CRLF that two chunks share is one line break.
      const text: string = endedInReturn ? chunk.value.replace(/^\n/, "") : chunk.value;
      endedInReturn = text.endsWith("\r");
      const lines = text.split(/\r\n|\r|\n/);
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? "";
      yield* lines;
    }
    if (rest) yield rest;
  } finally {
    // Leaving the loop early closes the connection. A stream that failed has thrown already.
    reader.cancel().catch(() => {});
  }
}

async function* readJsonLines(body: Response["body"]): AsyncGenerator<unknown> {
  for await (const line of readLines(body)) {
    const json = line.startsWith("\x1e") ? line.slice(1) : line;
    if (json.trim()) yield JSON.parse(json);
  }
}

function parseData(data: string): unknown {
  try {
    return JSON.parse(data);
  } catch {
    return data;
  }
}

async function* readEvents(body: Response["body"], format: StreamFormat): AsyncGenerator<unknown> {
  let event: { data?: string; event?: string; id?: string; retry?: number } = {};
  for await (const line of readLines(body)) {
    const [, field, value = ""] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (field === "data") event.data = event.data === undefined ? value : `${event.data}\n${value}`;
    else if (field === "event" || field === "id") event[field] = value;
    else if (field === "retry" && /^\d+$/.test(value)) event.retry = Number(value);
    if (line) continue;
    const { data } = event;
    // `[DONE]` is a widespread end mark, and no item of a JSON stream.
    if (data === "[DONE]" && format === "event-json") return;
    if (data !== undefined)
      yield format === "events" ? event : format === "event-json" ? parseData(data) : data;
    event = {};
  }
}

export function createStreamFetcher<V, Item, E>(
  api: Api,
  operation: Operation,
  format: StreamFormat,
): StreamFetcher<V, Item, E> {
  const read = async (response: Response): Promise<AsyncIterable<unknown>> => {
    if (!response.ok) await readResponse(response, operation);
    return format === "lines" ? readJsonLines(response.body) : readEvents(response.body, format);
  };
  const fetcher = (variables?: Variables, options?: CallOptions): unknown => {
    const opened = send(api, operation, variables ?? {}, options, read);
    return Object.assign(opened, {
      async *[Symbol.asyncIterator]() {
        yield* await opened;
      },
    });
  };
  return Object.assign(fetcher, { api, operation }) as StreamFetcher<V, Item, E>;
}
