import type { Api, Variables } from "../client/types.js";
import { queryOfLink } from "./infinite-links.js";
import { valueAt } from "./value-at.js";

/** How a read is paged. Lists of keys are paths in a response. */
export interface Paging {
  style: "cursor" | "page" | "offset" | "link";
  /** The query parameters that select a page. All styles but `link` have one. */
  params: string[];
  items?: string[];
  /** The next page's cursor or URL. */
  next?: string[];
  /** The field of the last item that serves as the cursor. */
  itemCursor?: string;
  /** A flag that says whether more follows. */
  more?: string[];
  totalItems?: string[];
  totalPages?: string[];
  /** The number of the first page or item. Where the spec does not tell, the second request finds out. */
  first?: number;
  sizeParam?: string;
  defaultSize?: number;
  maxSize?: number;
}

type QueryParams = NonNullable<Variables["queryParams"]>;

/** Selects one page. It is plain data, so that paging goes on after hydration. */
export interface PageParam {
  /** Stands in for the caller's paging parameters. The first page has none. */
  query?: QueryParams;
  /** The query of the next page by this page's `Link` header; null on the last one. */
  link?: QueryParams | null;
  /** Marks an item of the first page. If page 1 has it too, pages count from 1 and not from 0. */
  probe?: string;
}

/** One list being paged. */
export interface Pager {
  api: Api;
  paging: Paging;
  /** The caller's own query parameters. */
  given: QueryParams;
}

export function itemsOf(page: unknown, { items }: Paging): unknown[] | undefined {
  const list = items && (valueAt(page, items) ?? []);
  return Array.isArray(list) ? list : undefined;
}

export const markOf = (item: unknown): string => JSON.stringify(valueAt(item, ["id"]) ?? item ?? null);

/**
 * A link is never fetched. Its query goes to the operation's own URL, so credentials cannot reach another
 * origin. What the caller set stays as it was serialised, and an API key stays out of the cache.
 */
export function followLink({ api, paging, given }: Pager, url: string): QueryParams {
  return queryOfLink(url, (name) => {
    if (paging.params.includes(name)) return true;
    const isSecret = api.security?.isCredential(name, "query");
    return !isSecret && (valueAt(given, [name]) ?? valueAt(given, [name.replace(/\[.*/, "")])) == null;
  });
}

function nextByCursor(pager: Pager, page: unknown): QueryParams | undefined {
  const { paging } = pager;
  const { style, params, next, itemCursor } = paging;
  const cursor = itemCursor
    ? valueAt(itemsOf(page, paging)?.at(-1), [itemCursor])
    : next && valueAt(page, next);
  if (cursor == null || cursor === "" || cursor === false) return undefined;
  const [param = ""] = params;
  const linked =
    /^(https?:|[/?])/.test(String(cursor)) || style === "link" ? followLink(pager, String(cursor)) : {};
  return style === "link" || Object.hasOwn(linked, param) ? linked : { [param]: cursor };
}

function nextByCount(
  { paging, given }: Pager,
  pages: unknown[],
  current: QueryParams,
): PageParam | undefined {
  const { style, params, sizeParam, defaultSize, maxSize = Infinity } = paging;
  const [param = ""] = params;
  const page = pages.at(-1);
  const items = itemsOf(page, paging) ?? [];
  const numberAt = (path: string[] | undefined): number =>
    Number((path && valueAt(page, path)) ?? Number.NaN);
  // Taking an unknown start for 1 can only cost one request for an empty page; it never ends a list early.
  const first = paging.first ?? (style === "page" ? 1 : 0);
  const position = Number(current[param] ?? first);
  const before = pages.length > 1 ? itemsOf(pages.at(-2), paging)?.length : undefined;
  const asked = Math.min(Number((sizeParam && given[sizeParam]) ?? defaultSize), maxSize);
  // The page before knows best: a server may give less than it was asked for.
  const size = before ?? items.length;
  const seen = (position - first) * (style === "page" ? size : 1) + items.length;
  const [totalPages, totalItems] = [numberAt(paging.totalPages), numberAt(paging.totalItems)];

  let hasMore = !(items.length < (before ?? asked));
  if (paging.more && valueAt(page, paging.more) === true) hasMore = true;
  else if (style === "page" && totalPages > 0) hasMore = position - first + 1 < totalPages;
  // A `total` below what has been seen counts something else.
  else if (totalItems >= seen) hasMore = seen < totalItems;
  if (items.length === 0 || !hasMore) return undefined;

  if (style === "offset") return { query: { [param]: position + items.length } };
  if (paging.first === undefined && current[param] == null)
    return { query: { [param]: 1 }, probe: markOf(items[0]) };
  return { query: { [param]: position + 1 } };
}

/** What selects the page after the last of `pages`; undefined at the end. */
export function nextPageParam(pager: Pager, pages: unknown[], params: PageParam[]): PageParam | undefined {
  const { paging, given } = pager;
  const { link, query: current = given } = params.at(-1) ?? {};
  const page = pages.at(-1);
  if (link === null) return undefined;
  if (!link && paging.more && valueAt(page, paging.more) === false) return undefined;
  if (!link && (paging.style === "page" || paging.style === "offset"))
    return nextByCount(pager, pages, current);
  const query = link ?? nextByCursor(pager, page);
  if (!query || Object.keys(query).length === 0) return undefined;
  // Some servers repeat the cursor on the last page.
  const isRepeat = params.some(({ query: used = given }) =>
    Object.entries(query).every(([name, value]) => String(valueAt(used, [name])) === String(value)),
  );
  return isRepeat ? undefined : { query };
}
