import type { Paging } from "../../runtime/query/infinite-paging.js";
import { isDate } from "./by-link.js";
import { type Clues, firstOf, NUMERIC } from "./clues.js";
import { OFFSET, PAGE, RARE_OFFSET, RARE_PAGE, SIZE, TOTAL_ITEMS, UNCLEAR_OFFSET } from "./conventions.js";
import { kindOf } from "./fields.js";
import type { Input } from "./inputs.js";
import { itemsHave } from "./lists.js";

const NUMBER = /number/;
const NO_COUNT = /token|cursor|opaque|next_?page|previous (re|call)|future use|not (supported|used)/i;

const tellsEnd = (paging: Paging): boolean =>
  !!(paging.totalItems ?? paging.totalPages ?? paging.count ?? paging.more ?? paging.last);

function byOffset(clues: Clues, parameter: Input, size?: Input): Paging | undefined {
  const paging = clues.counting("offset", parameter, size);
  // An offset alone may as well be one in time or in a file, and some APIs call a page number so.
  const isOther = /page (number|index)|number of pages|which page|time ?zone|utc|byte/i.test(
    parameter.description,
  );
  return !isOther && (paging.sizeParam || paging.totalItems || paging.more) ? paging : undefined;
}

/** A page number and an offset, each with a size of its own: the caller's variables choose. */
function byEither(clues: Clues, page: Input, offset: Input): Paging | undefined {
  const sizes = clues.parameters(SIZE, NUMBER);
  const ofPage = sizes.find(({ plain }) => /page/.test(plain[1] as string));
  const ofOffset = sizes.find(({ plain }) => !/page/.test(plain[1] as string));
  return (
    ofPage && ofOffset && { ...clues.counting("page", page, ofPage), or: byOffset(clues, offset, ofOffset) }
  );
}

/** `start` and `from` are offsets where the spec says what they count from. */
const unclearOffsets = (clues: Clues): Input[] =>
  clues.parameters(UNCLEAR_OFFSET, NUMBER).filter((each) => firstOf(each) !== undefined);

export function byCount(clues: Clues): Paging | undefined {
  if (!clues.list) return undefined;
  const [page, ...otherPages] = clues.parameters(PAGE, NUMBER);
  const [offset, ...otherOffsets] = [...clues.parameters(OFFSET, NUMBER), ...unclearOffsets(clues)];
  if (otherPages.length > 0 || otherOffsets.length > 0) return undefined;
  if (!page) return offset && byOffset(clues, offset);
  const other = offset ?? clues.parameters(/^start$/, NUMBER).find(({ plain }) => plain[0] !== plain[1]);
  const either = other && byEither(clues, page, other);
  const paging = clues.counting("page", page);
  return either ?? (!offset || paging.totalPages ? paging : undefined);
}

/** Numbers that are declared as text, and rarer names. Each needs more to go by than a plain one. */
export function byRareCount(clues: Clues): Paging | undefined {
  if (!clues.list) return undefined;
  const named = (name: RegExp): Input[] =>
    clues.parameters(name, NUMERIC).filter((each) => !isDate(each) && !NO_COUNT.test(each.description));
  const isCounted = clues.size && clues.field(TOTAL_ITEMS, NUMBER);
  const pages = named(PAGE);
  if (isCounted && pages.length === 0) pages.push(...clues.parameters(RARE_PAGE, NUMBER));
  // Counting from 0 where the server counts from 1 repeats one item, which its id gives away.
  const isSafe = isCounted && itemsHave(clues.list, /^(_?id|Id|uuid)$/);
  const skips = clues
    .parameters(UNCLEAR_OFFSET, NUMBER)
    .filter(({ description }) => isSafe || /\b(skip|offset)/i.test(description))
    .filter(
      ({ description }) =>
        !/time|date|epoch|\bid\b/i.test(description) && clues.parameters(/^(end|to|until)$/).length === 0,
    );
  const [parameter, ...others] = [...pages, ...named(OFFSET), ...named(RARE_OFFSET), ...skips];
  if (!parameter || others.length > 0) return undefined;
  const paging = pages.length > 0 ? clues.counting("page", parameter) : byOffset(clues, parameter);
  const isNumber =
    kindOf(parameter) === "number" ||
    firstOf(parameter) !== undefined ||
    /number|integer|skip|index/i.test(parameter.description) ||
    // Where the size is text too, the spec types nothing.
    (clues.size && (kindOf(clues.size) !== "number" || kindOf(parameter) === "union"));
  return paging && (isNumber || tellsEnd(paging)) ? paging : undefined;
}
