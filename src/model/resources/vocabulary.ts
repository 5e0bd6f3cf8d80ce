// The words that more than one kind of inference uses. Field names are matched as `plainName` spells them.
import { memoize } from "../cached.js";
import { words } from "../names.js";

/** `page[size]`, `page_size` and `PageSize` all give `pagesize`. */
export const plainName = memoize((name) => name.toLowerCase().replace(/[^a-z\d]/g, ""));

/** One form for a noun's singular and plural, to compare by: `Categories` and `category`. It need not be a word. */
export const stemOf = memoize((noun) =>
  plainName(noun)
    .replace(/ies$/, "y")
    .replace(/(?<!s)s$/, "")
    .replace(/(?<=[^aeiou])e$/, "")
    .replace(/(?<=u)s$/, ""),
);

/** `getHTTPProxy_v2` gives `get`, `HTTP`, `Proxy`, `v2`. */
export const splitWords = (text: string): string[] =>
  words(text).flatMap((word) => word.split(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/));

export const lowerCaseWords = memoize((text) => splitWords(text).map((word) => word.toLowerCase()));

/** Prose as lower-case words with spaces between, so that `\b` in a pattern also finds the words of `pageToken` or `utc_offset`. */
export const plainText = (text: string): string => splitWords(text).join(" ").toLowerCase();

export const anyPattern = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"));

// Fields of a resource and of its envelope. The fake back end finds ids in rows at run time, so it has that list.
export { ID_FIELD } from "../../runtime/mocks/ids.js";
export const TITLE_FIELD = /^(name|title)$/i;
/** Describes the response, and not the resource in it. */
export const STATUS_FIELD =
  /^(links|meta|included|jsonapi|status|code|(is)?success|succeeded|ok|errors?|(status|error|result)(code|message|description)|warnings|messages?|msg|(request|trace)id|apiversion)$/;

// Path segments.
export const API_ROOT = /^(|api|rest|v?\d[\w.-]*)$/i;
export const CURRENT_USER = /^(@?me|self|myself|current([-_]?user)?)$/i;
/** A POST that starts with one of these changes nothing. `fetch` is not among them, as it may write, as in Git. */
export const READ_VERB = /^(get|list|search|find|query|count|filter|paginate|lookup|validate|preview|check)$/;
export const DELETE_VERB = /^(delete|remove|destroy)$/;
export const WRITE_VERB = anyPattern(
  DELETE_VERB,
  /^(create|add|new|insert|update|edit|set|save|put|patch|modify|rename|upsert|archive|restore)$/,
);
export const VERB = anyPattern(READ_VERB, WRITE_VERB, /^(fetch|describe)$/);

// Paging parameters.
export const SIZE =
  /^(perpage|pagesize|pagelimit|pagelen|limit|size|count|top|take|rows|max(results?|items|records|count|pagesize)|(items|results|records)perpage)$/;
export const PAGE = /^(page|pagenumber|pagenum|pageno|pageindex|currentpage)$/;
export const OFFSET = /^(offset|pageoffset|skip|startat)$/;
export const CURSOR =
  /^((next|start|page|pagination|continuation|skip|after|nextpage)(cursor|token|marker|key)|cursor|marker|after|pageafter|startingafter|continuation|continue|next|nextpage|page)$/;
export const PAGING_PARAMETER = anyPattern(PAGE, OFFSET, CURSOR, SIZE);

// Fields of a page.
export const NEXT =
  /^(odata)?(next(page)?(cursor|token|marker|key|continuationtoken|offset)?|endcursor)$|(cursors|next)after$/;
export const NEXT_URL = /^(odata)?next(page)?(url|uri|link|href)$/;
export const MORE =
  /^(hasmore|hasnext|hasnextpage|hasmore(items|results|pages|data|records)|istruncated|more|more(results|items|records)(available)?)$/;
export const LAST = /^(last|islast|(is)?lastpage)$/;
export const TOTAL_ITEMS =
  /^(total(count|items|results|elements|records|entries|size|hits|rows|docs|(item|record|result)s?count)?|odatacount)$/;
/** The number of all items in some APIs, and of this page's in others. */
export const COUNT = /^(count|itemcount)$/;
export const TOTAL_PAGES =
  /^(totalpages|totalpagecount|pagecount|pages|numpages|nbpages|lastpage|numberofpages)$/;
/** Fields that only a page has. A `total` is not one: an order has it too. */
export const PAGE_FIELD = anyPattern(
  NEXT,
  NEXT_URL,
  MORE,
  /^(totalpages|pagination|paging|pageinfo|perpage|pagesize|offset)$/,
);
export const PAGE_OR_COUNT_FIELD = anyPattern(PAGE_FIELD, TOTAL_PAGES, /total|count/);
