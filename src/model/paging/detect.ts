import type { Paging } from "../../runtime/query/infinite-paging.js";
import { propertiesOf } from "../schema/flatten.js";
import type { Parameter } from "../types.js";
import { type Clues, firstOf, formatOf, kindOf } from "./clues.js";
import { CURSOR, LINK_ONLY, NEXT, NEXT_URL, OFFSET, PAGE, UNCLEAR_OFFSET } from "./conventions.js";
import { type Field, plainName } from "./lists.js";

const TEXT = /string/;
const SELECTOR = new RegExp([CURSOR, PAGE, OFFSET, LINK_ONLY].map(({ source }) => source).join("|"));

const isDate = (parameter: Parameter): boolean => /date|time/.test(formatOf(parameter));

const isUrl = (field: Field): boolean =>
  /^ur[il]/.test(formatOf(field)) ||
  /ur[il]$|link|href/i.test(field.path.join()) ||
  /^(https?:|\/)/.test(String(field.schema.example)) ||
  /\b(ur[il]|link)\b/i.test(field.schema.description?.slice(0, 50) ?? "");

/** The parameters that may select a page. */
export const selectors = (clues: Clues): Parameter[] =>
  clues.parameters(SELECTOR).filter((parameter) => !isDate(parameter));

/** The response's field that gives a cursor parameter its next value. */
export function nextCursor(clues: Clues, parameter: Parameter): Field | undefined {
  const name = plainName(parameter.name);
  const kind = new RegExp(kindOf(parameter));
  const next = clues.field({ test: (field) => field === `next${name}` }, kind) ?? clues.field(NEXT, kind);
  if (next) return next;
  // A field of the same name is the next cursor in some APIs, and an echo of the request in others.
  const same = clues.field({ test: (field) => field === name }, kind);
  const description = `${same?.schema.description} ${parameter.description}`;
  return name !== "page" &&
    /next|subsequent|previous (re|call)|more re|continu/i.test(`${name} ${description}`)
    ? same
    : undefined;
}

/** `starting_after` with `has_more`: the cursor is the id of the last item. */
export function lastItemCursor({ list }: Clues): string | undefined {
  if (list?.schema.kind !== "array") return undefined;
  const { items } = list.schema;
  const variants = items.kind === "ref" ? items.target.schema : items;
  const hasId = (variants.kind === "union" ? variants.members : [items]).every((item) =>
    propertiesOf(item).some(({ name }) => name === "id"),
  );
  return hasId ? "id" : undefined;
}

/** The response's field that holds the next page's URL. */
function linkField(clues: Clues): Field | undefined {
  const next = clues.field(NEXT_URL, TEXT) ?? clues.field(/^next(page)?$/, TEXT);
  return next && isUrl(next) && (clues.list || clues.size) ? next : undefined;
}

function byCursor(clues: Clues): Paging | undefined {
  for (const parameter of clues.parameters(CURSOR, "string")) {
    const { more } = clues;
    if (isDate(parameter)) continue;
    const base = { style: "cursor" as const, params: [parameter.key], more };
    const name = plainName(parameter.name);
    const next = nextCursor(clues, parameter);
    // A bare `after` is as often a date to filter by.
    const isVague =
      name === "after" && (clues.parameters(PAGE).length > 0 || clues.parameters(OFFSET).length > 0);
    if (next && !isVague && !(isUrl(next) && linkField(clues))) return { ...base, next: next.path };
    const isById =
      name === "startingafter" || (name === "after" && /\bid\b/i.test(parameter.description ?? ""));
    const itemCursor = isById && more && lastItemCursor(clues);
    if (itemCursor) return { ...base, items: clues.list?.path, itemCursor };
  }
  return undefined;
}

function byLink(clues: Clues): Paging | undefined {
  const params = selectors(clues).map(({ key }) => key);
  if (params.length === 0 || !(clues.list || clues.size)) return undefined;
  const next = linkField(clues);
  if (next) return { style: "link", params, next: next.path };
  return clues.hasLinkHeader ? { style: "link", params } : undefined;
}

function byCount(clues: Clues): Paging | undefined {
  const pages = clues.parameters(PAGE, "number");
  const unclear = clues.parameters(UNCLEAR_OFFSET, "number").filter((each) => firstOf(each) !== undefined);
  const offsets = [...clues.parameters(OFFSET, "number"), ...unclear];
  const [parameter, ...others] = [...pages, ...offsets];
  if (!parameter || others.length > 0 || !clues.list) return undefined;
  const paging = clues.counting(pages.length > 0 ? "page" : "offset", parameter);
  if (paging.style === "page") return paging;
  // An offset alone may as well be one in time or in a file, and some APIs call a page number so.
  const isOther = /page (number|index)|number of pages|which page|time ?zone|utc|byte/i.test(
    parameter.description ?? "",
  );
  return !isOther && (paging.sizeParam || paging.totalItems || paging.more) ? paging : undefined;
}

/** How a read is paged, or nothing where that is not clear. What the server says comes before what we can count. */
export const detectPaging = (clues: Clues): Paging | undefined =>
  byCursor(clues) ?? byLink(clues) ?? byCount(clues);
