import { valueAt } from "../query/value-at.js";

/** The rows that one response holds, and where they stand in their list. */
export interface Page {
  rows: unknown[];
  offset: number;
  size: number;
  total: number;
  /** The number of the first page. */
  firstPage: number;
  /** The URL of the page that starts at an offset. */
  urlAt(offset: number): string;
}

function pageValuesOf({ rows, offset, size, total, firstPage, urlAt }: Page) {
  const end = offset + rows.length;
  const pages = Math.ceil(total / size) || 0;
  const page = (Math.floor(offset / size) || 0) + firstPage;
  const [hasNext, hasPrevious] = [end < total && rows.length > 0, offset > 0];
  const previous = Math.max(0, offset - size);
  const ifNext = (value: unknown): unknown => (hasNext ? value : undefined);
  const ifPrevious = (value: unknown): unknown => (hasPrevious ? value : undefined);
  return {
    items: rows,
    length: rows.length,
    total,
    totalText: `${total}`,
    pages,
    page,
    offset,
    size,
    firstRow: rows.length > 0 ? offset + 1 : undefined,
    lastRow: rows.length > 0 ? end : undefined,
    hasNext,
    hasPrevious,
    isFirst: !hasPrevious,
    isLast: !hasNext,
    isEmpty: rows.length === 0,
    nextCursor: ifNext(`${end}`),
    nextOffset: ifNext(end),
    nextPage: ifNext(page + 1),
    nextUrl: ifNext(urlAt(end)),
    previousCursor: ifPrevious(`${previous}`),
    previousOffset: ifPrevious(previous),
    previousPage: ifPrevious(page - 1),
    previousUrl: ifPrevious(urlAt(previous)),
    firstUrl: urlAt(0),
    lastUrl: urlAt(Math.max(0, pages - 1) * size),
    ownUrl: urlAt(offset),
  };
}

export type PageValue = keyof ReturnType<typeof pageValuesOf>;

/** A value of a page, and what the field holds where a page lacks it: nothing (`?`), null, or else an empty value. */
export type PageField = PageValue | `${PageValue}?` | `${PageValue} | null`;

/** A response's own structure, with a page value for each field. A pair is an object that exists only with that value. */
export type Envelope =
  | PageField
  | { readonly [key: string]: Envelope }
  | readonly [PageField, { readonly [key: string]: Envelope }];

/** The keys that lead to the rows. */
export function itemsPath(envelope: Envelope): string[] | undefined {
  if (typeof envelope === "string") return envelope === "items" ? [] : undefined;
  for (const [key, part] of Object.entries(envelope)) {
    const rest = itemsPath(part);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** `sample` with a page's rows, and with counts and links that fit them. */
export function withPage(sample: unknown, root: Envelope, page: Page): unknown {
  const values = pageValuesOf(page);
  const valueFor = (slot: PageField): unknown => values[slot.replace(/\W.*/, "") as PageValue];
  const fill = (value: unknown, envelope: Envelope): unknown => {
    if (typeof envelope === "string") {
      const none = envelope.endsWith("?")
        ? undefined
        : envelope.endsWith("null")
          ? null
          : /Cursor|Url/.test(envelope)
            ? ""
            : 0;
      return valueFor(envelope) ?? none;
    }
    if (Array.isArray(envelope)) return fill(value, envelope[valueFor(envelope[0]) === undefined ? 0 : 1]);
    const parts = Object.entries(envelope).map(([key, part]) => [key, fill(valueAt(value, [key]), part)]);
    const entries = Object.entries({ ...(value as object), ...Object.fromEntries(parts) });
    return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
  };
  return fill(sample, root);
}
