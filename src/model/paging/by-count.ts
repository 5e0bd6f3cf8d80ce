import type { Paging } from "../../runtime/query/infinite-paging.js";
import { firstIndexOf, type Input } from "../operation/inputs.js";
import { OFFSET, PAGE, plainText, SIZE, TOTAL_ITEMS } from "../resources/vocabulary.js";
import { kindOf } from "../schema/fields.js";
import { isDate } from "./by-link.js";
import type { Candidates } from "./candidates.js";

/** Offsets that count from 1 in some APIs, and are dates in others. */
const UNCLEAR_OFFSET = /^(start|startindex|from)$/;
const RARE_OFFSET = /^(skipcount|firstresult|startoffset|resultoffset)$/;
/** Specs that are written from examples or from untyped code declare numbers as text, or as nothing. */
const NUMERIC = ["number", "string", "unknown", "enum", "union"] as const;
/** Words in a description which show that a parameter is no page number or offset. */
const NOT_A_NUMBER =
  /\b((page|next)?token|cursor|opaque|next ?page|previous (re\w+|calls?)|future use|not (supported|used))\b/;
/** An offset may as well be one in time or in a file, and some APIs call a page number so. */
const OTHER_OFFSET =
  /\b(page (numbers?|index)|number of pages|which page|time ?zones?|utc|(kilo|mega|giga)?bytes?)\b/;
const TIME_OR_ID = /\b((date)?times?|timestamps?|dates?|epoch|id)\b/;

const mentions = ({ description }: Input, words: RegExp): boolean => words.test(plainText(description));

export const isOtherOffset = (parameter: Input): boolean => mentions(parameter, OTHER_OFFSET);

const hasEndSignal = (paging: Paging): boolean =>
  !!(paging.totalItems ?? paging.totalPages ?? paging.count ?? paging.more ?? paging.last);

function byOffset(candidates: Candidates, parameter: Input, size?: Input): Paging | undefined {
  const paging = candidates.countingRules("offset", parameter, size);
  const isOfList = paging.sizeParam || paging.totalItems || paging.more;
  return isOfList && !isOtherOffset(parameter) ? paging : undefined;
}

/** A page number and an offset, each with a size of its own: the caller's variables choose. */
function byPageOrOffset(candidates: Candidates, page: Input, offset: Input): Paging | undefined {
  const sizes = candidates.parameters(SIZE, "number");
  const ofPage = sizes.find(({ plain }) => /page/.test(plain[1] as string));
  const ofOffset = sizes.find(({ plain }) => !/page/.test(plain[1] as string));
  return (
    ofPage &&
    ofOffset && {
      ...candidates.countingRules("page", page, ofPage),
      or: byOffset(candidates, offset, ofOffset),
    }
  );
}

/** `skip` and `offset` side by side are two names for one value, as in LoopBack. A caller may set either. */
function bySkipOrOffset(candidates: Candidates, offsets: Input[]): Paging | undefined {
  const [skip, offset] = ["skip", "offset"].map((name) => offsets.find(({ plain }) => plain[1] === name));
  if (!skip || !offset || offsets.length > 2 || skip.within !== offset.within) return undefined;
  const paging = byOffset(candidates, skip);
  return paging && { ...paging, or: byOffset(candidates, offset) };
}

/** `start` and `from` are offsets if the spec says whether they count from 0 or 1. */
const unclearOffsets = (candidates: Candidates): Input[] =>
  candidates.parameters(UNCLEAR_OFFSET, "number").filter((each) => firstIndexOf(each) !== undefined);

export function byCount(candidates: Candidates): Paging | undefined {
  if (!candidates.list) return undefined;
  const [page, ...otherPages] = candidates.parameters(PAGE, "number");
  const offsets = [...candidates.parameters(OFFSET, "number"), ...unclearOffsets(candidates)];
  const [offset] = offsets;
  if (offsets.length > 1) return page ? undefined : bySkipOrOffset(candidates, offsets);
  if (otherPages.length > 0) return undefined;
  if (!page) return offset && byOffset(candidates, offset);
  const other =
    offset ?? candidates.parameters(/^start$/, "number").find(({ plain }) => plain[0] !== plain[1]);
  const either = other && byPageOrOffset(candidates, page, other);
  const paging = candidates.countingRules("page", page);
  return either ?? (!offset || paging.totalPages ? paging : undefined);
}

/** Paging by a number that is declared as text, or has a rare name. Such a parameter needs more evidence. */
export function byRareCount(candidates: Candidates): Paging | undefined {
  if (!candidates.list) return undefined;
  const named = (name: RegExp): Input[] =>
    candidates.parameters(name, ...NUMERIC).filter((each) => !isDate(each) && !mentions(each, NOT_A_NUMBER));
  const hasSizeAndTotal = candidates.size && candidates.field(TOTAL_ITEMS, "number");
  const pages = named(PAGE);
  if (hasSizeAndTotal && pages.length === 0) pages.push(...candidates.parameters(/^current$/, "number"));
  // Counting from 0 where the server counts from 1 repeats one item, which the runtime drops if it has one of these ids.
  const canDropRepeats = hasSizeAndTotal && /^(_?id|Id|uuid)$/.test(candidates.read.resource.id ?? "");
  const skips = candidates
    .parameters(UNCLEAR_OFFSET, "number")
    .filter((each) => canDropRepeats || mentions(each, /\b(skip|offset)/))
    .filter((each) => !mentions(each, TIME_OR_ID) && candidates.parameters(/^(end|to|until)$/).length === 0);
  const [parameter, ...others] = [...pages, ...named(OFFSET), ...named(RARE_OFFSET), ...skips];
  if (!parameter || others.length > 0) return undefined;
  const paging =
    pages.length > 0 ? candidates.countingRules("page", parameter) : byOffset(candidates, parameter);
  const isNumber =
    kindOf(parameter) === "number" ||
    firstIndexOf(parameter) !== undefined ||
    mentions(parameter, /\b(number|integer|skip|index)/) ||
    // If the size is declared as text too, the spec declares every number so.
    (candidates.size && (kindOf(candidates.size) !== "number" || kindOf(parameter) === "union"));
  return paging && (isNumber || hasEndSignal(paging)) ? paging : undefined;
}
