import type { Paging } from "../../runtime/query/infinite-paging.js";
import type { Input } from "../operation/inputs.js";
import { anyPattern, CURSOR, NEXT_URL, OFFSET, PAGE } from "../resources/vocabulary.js";
import { type Field, formatOf, holdsUrl } from "../schema/fields.js";
import type { Candidates } from "./candidates.js";

const SELECTOR = anyPattern(CURSOR, PAGE, OFFSET, /^(before|since|sinceid|maxid|endingbefore|idafter)$/);

export const isDate = (parameter: Input): boolean => /date|time/.test(formatOf(parameter));

/** The parameters that may select a page. An object that holds them is not one itself. */
export const pageSelectors = (candidates: Candidates): Input[] =>
  candidates
    .parameters(SELECTOR)
    .filter(
      (parameter) => !isDate(parameter) && !candidates.inputs.some(({ within }) => within === parameter.key),
    );

/** The response's field that holds the next page's URL. */
export function findNextLinkField(candidates: Candidates): Field | undefined {
  const next = candidates.field(NEXT_URL, "string") ?? candidates.field(/^next(page)?$/, "string");
  return next && holdsUrl(next) ? next : undefined;
}

export const linkRules = (candidates: Candidates, params: Input[], next: string[] | undefined): Paging => ({
  style: "link",
  params: params.map(({ key }) => key),
  within: params.find(({ within }) => within)?.within,
  ...candidates.commonRules,
  next,
});

/** Paging by a link, where the read also declares a parameter that selects a page. */
export function byLink(candidates: Candidates): Paging | undefined {
  const params = pageSelectors(candidates);
  const hasSelector = params.length > 0 || candidates.parameters(/^page$/, "object").length > 0;
  if (!hasSelector || !(candidates.list || candidates.size)) return undefined;
  const next = findNextLinkField(candidates)?.path;
  if (!next && !candidates.hasLinkHeader) return undefined;
  // In OData, the links stop once `$top` items were given. From there, paging goes on by `$skip`.
  const [skip] = candidates.parameters(/^skip$/, "number");
  const [top] = candidates.parameters(/^top$/, "number");
  if (!skip || !top || !candidates.list) return linkRules(candidates, params, next);
  const others = params.filter((parameter) => parameter !== skip);
  return {
    ...candidates.countingRules("offset", skip, top),
    params: [skip, ...others].map(({ key }) => key),
    next,
  };
}

/** Paging by a link whose parameters the spec does not declare. */
export function byLinkAlone(candidates: Candidates): Paging | undefined {
  const next = findNextLinkField(candidates)?.path;
  const isPaged = next
    ? candidates.list || /odata|page|^nextlink$/i.test(next.join())
    : candidates.list && candidates.size && candidates.hasLinkHeader;
  return isPaged ? linkRules(candidates, [], next) : undefined;
}
