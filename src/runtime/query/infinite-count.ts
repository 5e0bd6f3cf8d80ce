import { identitiesOf, itemsOf } from "./infinite-items.js";
import type { PageParam, Pager, Progress } from "./infinite-paging.js";
import { parameterAt, valueAt } from "./value-at.js";

/** How many pages in a row may bring nothing while a flag or total says that there is more. */
const MAX_PAGES_WITHOUT_NEW_ITEMS = 10;

/** Where a list that counts pages or items stands after a page. */
export function progressAfter({ paging, given }: Pager, page: unknown, param: PageParam): Progress {
  const { style, params, first = style === "page" ? 1 : 0 } = paging;
  const fresh = itemsOf(page, paging)?.length ?? 0;
  const length = param.marks?.items.length ?? fresh;
  // Taking an unknown first page for 1 can only cost one request for an empty page; it never ends a list early.
  const skipped = Math.max(0, Number(parameterAt(given, params[0] as string) ?? first) - first);
  const {
    pages = skipped,
    items = skipped * (style === "page" ? length : 1),
    idle = 0,
  } = param.progress ?? {};
  return { pages: pages + 1, items: items + fresh, idle: fresh > 0 ? 0 : idle + 1, length };
}

/** The page after this one, by its number or offset. `flag` is whether the response says that more follows. */
export function nextByCount(
  pager: Pager,
  page: unknown,
  param: PageParam,
  flag: unknown,
): PageParam | undefined {
  const { paging, given } = pager;
  const { style, params, sizeParam, defaultSize, maxSize = Infinity } = paging;
  const [name = ""] = params;
  const isPage = style === "page";
  const numberAt = (path: string[] | undefined): number =>
    Number((path && valueAt(page, path)) ?? Number.NaN);
  const progress = progressAfter(pager, page, param);
  const { pages, items: seen, idle, length } = progress;

  const first = paging.first ?? Number(isPage);
  const sent = param.query ? param.query[name] : parameterAt(given, name);
  // After a link with a token, only the items so far tell where the page began.
  const position = Number(sent ?? first + (param.progress?.items ?? 0));
  const requestedSize = Math.min(
    Number((sizeParam && parameterAt(given, sizeParam)) ?? defaultSize),
    numberAt(paging.usedSize) || Infinity,
    maxSize,
  );
  const before = param.progress?.length;
  // Compares with the previous page's length where there is one, since a server may cap the requested size.
  const isShort = length < (before ?? requestedSize);
  const range = requestedSize || before || length;
  // An offset advances by the items received, as a server may cap a page. If a page brought nothing new, the
  // server filtered that range, so the whole range is skipped.
  const step = isPage ? 1 : idle > 0 ? Math.max(range, length) : length;
  const covered = isPage ? pages * range : position - first + step;
  const totalPages = numberAt(paging.totalPages);
  const count = numberAt(paging.count);
  const total = count > length ? count : numberAt(paging.totalItems);
  const isFirstNumberUnknown = isPage && paging.first === undefined && sent == null;
  const named = paging.nextNumber && valueAt(page, paging.nextNumber);
  // The last page has null or 0 there, or its own number, or nothing.
  const isNextNamed = named !== undefined && !(Number(named) <= (isFirstNumberUnknown ? 0 : position));
  const isFlagged = Number(flag) > 0;

  let hasMore: boolean;
  // Some servers name a next page past the end, so after an empty page a total decides.
  if (isFlagged || (isNextNamed && length > 0)) hasMore = true;
  else if (isPage && totalPages > 0) hasMore = pages < totalPages;
  // A `total` below what has been seen counts something else.
  else if (total >= seen) hasMore = seen < total && (length > 0 || covered < total);
  else if (isNextNamed || Number(named) <= 0 || param.progress?.saidMoreFollows) hasMore = isNextNamed;
  else if (paging.hasShortPages) hasMore = length > 0;
  // A missing link ends the list, unless the items so far fill whole pages: some servers stop linking at that size.
  else if (paging.next)
    hasMore = idle === 0 && (seen - Number(parameterAt(given, name) ?? 0)) % requestedSize === 0;
  else hasMore = idle === 0 && !isShort;
  // A full page of repeats shows that the server ignores the parameter, or has wrapped around.
  const isStuck = idle > 0 && length > 0 && (isPage || !(length < requestedSize) || idle > 1);
  if (!hasMore || isStuck || idle > MAX_PAGES_WITHOUT_NEW_ITEMS || !(step || Number(named) > position))
    return undefined;

  const counted = isFirstNumberUnknown ? 1 : position + step;
  // Pages go up by one, so a named page is taken only where it tells that they count from 1.
  const isTaken = isNextNamed && (!isPage || (isFirstNumberUnknown && Number(named) === 2));
  const next = (isTaken && Number(named)) || counted;
  const [probe] = isPage && next === 1 ? identitiesOf(itemsOf(page, paging) ?? []) : [];
  return {
    query: { [name]: next },
    progress: isNextNamed || isFlagged ? { ...progress, saidMoreFollows: true } : progress,
    earlier: {
      pages: [],
      items: [],
      ...(!isPage && next - position < range && { overlaps: true }),
      ...(probe && { probe }),
    },
  };
}
