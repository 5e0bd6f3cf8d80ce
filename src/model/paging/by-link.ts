import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { Clues } from "./clues.js";
import { CURSOR, LINK_ONLY, NEXT_URL, OFFSET, PAGE } from "./conventions.js";
import { type Field, formatOf } from "./fields.js";
import type { Input } from "./inputs.js";

const SELECTOR = new RegExp([CURSOR, PAGE, OFFSET, LINK_ONLY].map(({ source }) => source).join("|"));

export const isDate = (parameter: Input): boolean => /date|time/.test(formatOf(parameter));

export const isUrl = (field: Field): boolean =>
  /^ur[il]/.test(formatOf(field)) ||
  /ur[il]$|link|href/i.test(field.path.join()) ||
  /^(https?:|\/)/.test(String(field.schema.example)) ||
  /\b(ur[il]|link)\b/i.test(field.schema.description?.slice(0, 50) ?? "");

/** The parameters that may select a page. An object that holds them is not one itself. */
export const selectors = (clues: Clues): Input[] =>
  clues
    .parameters(SELECTOR)
    .filter((parameter) => !isDate(parameter) && !clues.query.some(({ within }) => within === parameter.key));

/** The response's field that holds the next page's URL. */
export function linkField(clues: Clues): Field | undefined {
  const next = clues.field(NEXT_URL, /string/) ?? clues.field(/^next(page)?$/, /string/);
  return next && isUrl(next) ? next : undefined;
}

export const linkRules = (clues: Clues, params: Input[], next: string[] | undefined): Paging => ({
  style: "link",
  params: params.map(({ key }) => key),
  within: params.find(({ within }) => within)?.within,
  ...clues.ending,
  next,
});

/** A link beside a parameter that selects a page. */
export function byLink(clues: Clues): Paging | undefined {
  const params = selectors(clues);
  const hasSelector = params.length > 0 || clues.parameters(/^page$/, /object/).length > 0;
  if (!hasSelector || !(clues.list || clues.size)) return undefined;
  const next = linkField(clues)?.path;
  if (!next && !clues.hasLinkHeader) return undefined;
  // OData's `$top` bounds the whole answer, so its links end there, and `$skip` goes on.
  const [skip] = clues.parameters(/^skip$/, /number/);
  const [top] = clues.parameters(/^top$/, /number/);
  if (!skip || !top || !clues.list) return linkRules(clues, params, next);
  const others = params.filter((parameter) => parameter !== skip);
  return { ...clues.counting("offset", skip, top), params: [skip, ...others].map(({ key }) => key), next };
}

/** A link whose parameters the spec does not declare. */
export function byLinkAlone(clues: Clues): Paging | undefined {
  const next = linkField(clues)?.path;
  const isPaged = next
    ? clues.list || /odata|page|^nextlink$/i.test(next.join())
    : clues.list && clues.size && clues.hasLinkHeader;
  return isPaged ? linkRules(clues, [], next) : undefined;
}
