import type { Client, Middleware } from "../client/client.js";
import type { AnyFetcher } from "../client/fetcher.js";
import type { FetchOptions, Variables } from "../client/types.js";
import { hashPage, identitiesOf, itemsOf, withItems, withoutRepeats } from "./infinite-items.js";
import { followLink, nextLink } from "./infinite-links.js";
import type { PageParam, Pager, Values } from "./infinite-paging.js";
import { type QueryContext, queryFetch } from "./query-fetch.js";
import { keysOf, parameterAt, withValue } from "./value-at.js";

/** One infinite query's call. */
export interface PagedCall extends Pager {
  fetcher: AnyFetcher;
  variables: Variables;
  options: FetchOptions | undefined;
}

/** The caller's variables, with this page's parameters in place of their own. */
function variablesForPage({ paging, given, variables }: PagedCall, { query, leftOut }: PageParam): Variables {
  const { params, within, first, sendsFirst } = paging;
  const [name = ""] = params;
  let values: unknown = given;
  const set = (key: string, value: unknown): void => {
    values = withValue(values, key.startsWith(`${within}[`) ? keysOf(key) : [key], value);
  };
  if (query) {
    const unsent = [...params, ...(leftOut?.isSent === false ? leftOut.names : [])];
    for (const key of unsent) if (parameterAt(given, key) != null) set(key, undefined);
    for (const [key, value] of Object.entries(query)) set(key, value);
  } else if (sendsFirst && parameterAt(given, name) == null) set(name, first);
  return values === given ? variables : { ...variables, [paging.in ?? "queryParams"]: values as Values };
}

/** A client that sends to another path of the same origin. */
function clientWithPath(client: Client<never>, path: string): Client<never> {
  const move: Middleware = (request, next) =>
    next({
      ...request,
      url: request.url.replace(/^((?:\w+:)?\/\/[^/?]*)?[^?]*/, (_, origin = "") => origin + path),
    });
  return client.extend({ middleware: [move, ...(client.config.middleware ?? [])] });
}

/**
 * Fetches one page. What the request finds out is noted on its page parameter, which TanStack stores beside the
 * page. That keeps each page a plain response, and a header would not survive hydration anywhere else.
 */
export async function fetchPage(call: PagedCall, param: PageParam, context: QueryContext): Promise<unknown> {
  const { fetcher, paging, options } = call;
  const { earlier, leftOut, path } = param;
  let link: string | null | undefined;
  let status = 0;
  const onResponse = (response: Response): void => {
    status = response.status;
    link = nextLink(response.headers.get("link"));
    options?.onResponse?.(response);
  };
  const moved = path && { client: clientWithPath(options?.client ?? fetcher.api.client, path) };
  let page: unknown;
  try {
    page = await queryFetch(
      fetcher,
      variablesForPage(call, param),
      { ...options, ...moved, onResponse },
      context,
    );
  } catch (error) {
    if (leftOut?.isSent && (status === 400 || status === 422)) {
      param.leftOut = { ...leftOut, isSent: false };
      return fetchPage(call, param, context);
    }
    // A bare list does not tell where it ends, and some servers refuse the page after the last.
    const isPastEnd = param.progress && paging.items?.length === 0 && (status === 404 || status === 416);
    if (!isPastEnd) throw error;
    [page, link] = [[], null];
  }

  const items = itemsOf(page, paging);
  if (earlier?.probe && items && identitiesOf(items).includes(earlier.probe)) {
    if (items.length >= earlier.items.length) {
      param.query = { [paging.params[0] as string]: 2 };
      param.earlier = { pages: earlier.pages, items: earlier.items };
      return fetchPage(call, param, context);
    }
    // Page 1 is only a part of the first answer, which was therefore the whole list.
    [page, link] = [withItems(page, paging, []), null];
  }
  // The query of a link has no place in a body or in headers.
  if (link === undefined || (link && paging.in)) delete param.linked;
  else param.linked = link === null ? link : followLink(call, link);
  delete param.earlier;
  if (!items) return page;
  param.marks = hashPage(items);
  return earlier ? withoutRepeats(page, paging, param.marks, earlier) : page;
}
