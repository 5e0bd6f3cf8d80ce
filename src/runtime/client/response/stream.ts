import { ApiError } from "../errors/api-error.js";
import { throwNetworkError } from "../errors/network-error.js";
import type { Fetcher } from "../fetcher.js";
import { ALL_WRITERS } from "../request/writers.js";
import { type CallOptions, send } from "../send.js";
import type { Api, Operation, Variables, WithVariables } from "../types.js";
import { convertParsed, readResponse } from "./read-response.js";
import { readItems, readLines, type StreamFormat } from "./stream-items.js";

/** Its result can be iterated at once, or awaited first to know that the stream has opened. */
export type StreamFetcher<V, Item, E> = ((
  ...args: WithVariables<V, [options?: CallOptions]>
) => Promise<AsyncIterable<Item>> & AsyncIterable<Item>) &
  Fetcher<V, AsyncIterable<Item>, E>;

/** Whether a page or a whole document came in place of the stream. Some servers only mislabel theirs. */
async function isNotAStream(response: Response, format: StreamFormat): Promise<boolean> {
  const suspectType = format === "lines" ? /html/i : /html|[/+]json/i;
  if (!suspectType.test(response.headers.get("content-type") ?? "")) return false;
  const start = format === "lines" ? /^\W?[[{]/ : /^(data|event|id|retry)?:/;
  for await (const line of readLines(response.clone())) if (line.trim()) return !start.test(line);
  return false;
}

/** @internal */
export function createStreamFetcher<V, Item, E>(
  api: Api,
  operation: Operation,
  format: StreamFormat,
): StreamFetcher<V, Item, E> {
  async function read(
    response: Response,
    _operation: Operation,
    signal?: AbortSignal | null,
  ): Promise<AsyncIterable<unknown>> {
    const { ok, status, headers } = response;
    const fail = (body: unknown, problem: string, cause?: unknown): ApiError =>
      new ApiError({ status, body, headers, cause, message: `${operation.id} ${problem}` });
    if (!ok) await readResponse(response, operation);
    if (await isNotAStream(response, format))
      throw fail(await response.text(), `expected a stream but got ${headers.get("content-type")}`);

    async function* items(): AsyncGenerator<unknown> {
      try {
        yield* readItems(
          response,
          format,
          (item, json) => convertParsed(operation, item, json),
          operation.eventItem,
        );
      } catch (cause) {
        if (cause instanceof SyntaxError) throw fail(null, "got a stream that is cut or broken", cause);
        throwNetworkError(cause, operation, signal);
      }
    }
    return items();
  }
  const fetcher = (variables?: Variables, options?: CallOptions): unknown => {
    const opened = send(api, operation, variables ?? {}, options, read, ALL_WRITERS);
    return Object.assign(opened, {
      async *[Symbol.asyncIterator]() {
        yield* await opened;
      },
    });
  };
  return Object.assign(fetcher, { api, operation }) as StreamFetcher<V, Item, E>;
}
