import { toJson } from "../client/request/json.js";
import { nextByCount, progressAfter } from "./infinite-count.js";
import { itemsOf } from "./infinite-items.js";
import { followLink } from "./infinite-links.js";
import type { PageParam, Pager } from "./infinite-paging.js";
import { parameterAt, valueAt } from "./value-at.js";

/** How many pages in a row may be empty and still name a next one. A filtered scan has a few, but a live feed never stops. */
const MAX_EMPTY_PAGES = 20;

/** The next page by the cursor or link in a response. */
function nextByBody(pager: Pager, page: unknown): PageParam | undefined {
  const { paging } = pager;
  const { style, params, next, itemCursor } = paging;
  const cursor = itemCursor
    ? valueAt(itemsOf(page, paging)?.at(-1), [itemCursor])
    : next && valueAt(page, next);
  // Numbered cursors end in 0 or -1, either of which would start the list again.
  if (cursor == null || cursor === "" || cursor === false || (!itemCursor && /^(0|-1)$/.test(`${cursor}`)))
    return undefined;
  // JSON:API allows an object in place of a URL.
  if (style !== "cursor") return followLink(pager, String(valueAt(cursor, ["href"]) ?? cursor));
  const [name = ""] = params;
  const linked = /^(https?:|[/?])/.test(String(cursor)) ? followLink(pager, String(cursor)) : {};
  return valueAt(linked.query, [name]) === undefined ? { query: { [name]: cursor } } : linked;
}

const textOf = (value: unknown): string => (typeof value === "object" ? toJson(value) : String(value));

/** Whether a request was made before: some servers repeat the cursor on the last page. */
const wasSent = ({ query = {}, path }: PageParam, params: PageParam[], { given }: Pager): boolean =>
  params.some(
    (used) =>
      used.path === path &&
      Object.entries(query).every(
        ([name, value]) => textOf(parameterAt(used.query ?? given, name)) === textOf(value),
      ),
  );

function findNextPage(pager: Pager, page: unknown, params: PageParam[]): PageParam | undefined {
  const { paging } = pager;
  const param = params.at(-1) ?? {};
  const isLast = paging.last && valueAt(page, paging.last);
  const flag = typeof isLast === "boolean" ? !isLast : paging.more && valueAt(page, paging.more);
  if (param.linked === null || (!param.linked && flag === false)) return undefined;

  const isNumbered = paging.style === "page" || paging.style === "offset";
  const fromResponse = param.linked ?? nextByBody(pager, page);
  if (!fromResponse) return isNumbered ? nextByCount(pager, page, param, flag) : undefined;
  // Pages that keep coming with new cursors and the same items, or none, would never end.
  const isStuck =
    !!param.marks?.items.length && params.slice(0, -1).some(({ marks }) => marks?.page === param.marks?.page);
  const empty = param.marks?.items.length === 0 ? (param.empty ?? 0) + 1 : 0;
  if (isStuck || empty > MAX_EMPTY_PAGES || wasSent(fromResponse, params, pager)) return undefined;
  return {
    ...fromResponse,
    ...(empty && { empty }),
    ...(isNumbered && { progress: progressAfter(pager, page, param) }),
  };
}

/** What selects the page after `page`; undefined at the end. */
export function nextPageParam(pager: Pager, page: unknown, params: PageParam[]): PageParam | undefined {
  const next = findNextPage(pager, page, params);
  const pages = params.flatMap(({ marks }) => marks?.page ?? []);
  return next && { ...next, earlier: { ...next.earlier, pages, items: params.at(-1)?.marks?.items ?? [] } };
}
