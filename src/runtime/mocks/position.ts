import { jsonFieldOf } from "../query/infinite-links.js";
import { type Paging, pagingFor } from "../query/infinite-paging.js";
import { keysOf, parameterAt, valueAt } from "../query/value-at.js";
import type { Page } from "./envelope.js";
import type { MockDetails } from "./sample.js";

const PAGE_NUMBER = /page\W?(_?(number|num|no|index))?]?$/i;

/** The name that a parameter has in a URL. An object's fields go with brackets, or by their own names. */
function wireName({ searchParams }: URL, name: string, paging: Paging | undefined): string {
  const own = keysOf(name).at(-1) ?? name;
  const isBare =
    paging?.within && ![...searchParams.keys()].some((key) => key.startsWith(`${paging.within}[`));
  return isBare && paging.within !== "page" ? own : name;
}

/** A paging parameter of a request. */
function parameterOf(
  request: Request,
  body: unknown,
  name: string | undefined,
  paging: Paging | undefined,
): unknown {
  if (name === undefined) return undefined;
  const { searchParams } = new URL(request.url);
  const inUrl =
    searchParams.get(name) ??
    jsonFieldOf(searchParams, name) ??
    searchParams.get(keysOf(name).at(-1) ?? name);
  const inHeaders = paging?.in === "headers" ? request.headers.get(name) : undefined;
  const inBody = parameterAt(body, name);
  return paging?.in === "body" ? (inBody ?? inUrl) : (inHeaders ?? inUrl ?? inBody);
}

/** The page of `rows` that a request asks for. With `holdsAllRows`, a page is at least as long as all the rows. */
export function pageOf(
  rows: unknown[],
  details: MockDetails,
  request: Request,
  body: unknown,
  holdsAllRows = false,
): Page {
  const { list: { sizeParam, defaultSize, maxSize = Infinity, firstPage = 1 } = {}, paging: usual } = details;
  const read = (name: string | undefined): unknown => parameterOf(request, body, name, usual);
  const paging = usual && pagingFor(usual, read);
  const [name = "page"] = paging?.params ?? [];
  const isNumbered = paging?.style === "page" || (paging?.style === "link" && PAGE_NUMBER.test(name));

  const asked = Math.floor(
    Number(read(paging?.sizeParam ?? sizeParam) ?? defaultSize ?? (paging ? 10 : Number.NaN)),
  );
  const wanted = asked >= 0 ? Math.min(asked, maxSize) : rows.length;
  const size = holdsAllRows ? Math.max(wanted, rows.length) : wanted;

  const first = isNumbered ? firstPage : paging?.style === "offset" ? (paging.first ?? 0) : 0;
  const position = paging && read(name);
  const key = paging?.itemCursor;
  const steps = key
    ? rows.findIndex((row) => `${valueAt(row, [key])}` === `${position}`) + 1
    : Math.max(0, Math.floor(Number(position ?? first)) - first) || 0;
  const offset = isNumbered ? steps * size : steps;

  const urlAt = (start: number): string => {
    const url = new URL(request.url);
    if (paging)
      url.searchParams.set(
        wireName(url, name, paging),
        `${first + (isNumbered ? Math.floor(start / size) || 0 : start)}`,
      );
    return url.href;
  };
  return { rows: rows.slice(offset, offset + size), offset, size, total: rows.length, firstPage, urlAt };
}
