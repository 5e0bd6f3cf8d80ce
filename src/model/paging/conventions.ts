// The names that APIs give to paging parameters and fields, as `plainName` spells them.

export const SIZE =
  /^(perpage|pagesize|pagelimit|pagelen|limit|size|count|top|take|rows|max(results?|items|records|count|pagesize)|(items|results|records)perpage)$/;
export const PAGE = /^(page|pagenumber|pagenum|pageno|pageindex|currentpage)$/;
export const OFFSET = /^(offset|pageoffset|skip|startat)$/;
/** Offsets that count from 1 in some APIs, and are dates in others. */
export const UNCLEAR_OFFSET = /^(start|startindex|from)$/;
export const CURSOR =
  /^((next|start|page|pagination|continuation|skip|after|nextpage)(cursor|token|marker|key)|cursor|marker|after|pageafter|startingafter|continuation|continue|next|nextpage|page)$/;
/** What else a `Link` header may page by. */
export const LINK_ONLY = /^(before|since|sinceid|maxid|endingbefore|idafter)$/;

export const NEXT =
  /^(odata)?(next(page)?(cursor|token|marker|key|continuationtoken|offset)?|endcursor)$|(cursors|next)after$/;
export const NEXT_URL = /^(odata)?next(page)?(url|uri|link|href)$/;
export const MORE = /^(hasmore|hasnext|hasnextpage|hasmore(items|results|pages)|istruncated|more)$/;
export const TOTAL_ITEMS = /^(total(count|items|results|elements|records|entries|size|hits)?|odatacount)$/;
export const TOTAL_PAGES = /^(totalpages|pagecount|pages|numpages|lastpage|numberofpages)$/;
