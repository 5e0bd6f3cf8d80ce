// The names that APIs give to paging parameters and fields, as `plainName` spells them.

export const SIZE =
  /^(perpage|pagesize|pagelimit|pagelen|limit|size|count|top|take|rows|max(results?|items|records|count|pagesize)|(items|results|records)perpage)$/;
export const RARE_SIZE = /^(first|max|maxresultcount|maxrows|pagelength|hitsperpage|numresults|batchsize)$/;
export const PAGE = /^(page|pagenumber|pagenum|pageno|pageindex|currentpage)$/;
/** A page number only beside a page size and a total. */
export const RARE_PAGE = /^current$/;
export const OFFSET = /^(offset|pageoffset|skip|startat)$/;
/** Offsets that count from 1 in some APIs, and are dates in others. */
export const UNCLEAR_OFFSET = /^(start|startindex|from)$/;
export const RARE_OFFSET = /^(skipcount|firstresult|startoffset|resultoffset)$/;
export const CURSOR =
  /^((next|start|page|pagination|continuation|skip|after|nextpage)(cursor|token|marker|key)|cursor|marker|after|pageafter|startingafter|continuation|continue|next|nextpage|page)$/;
/** Names that are a cursor only where the response names a next one. */
export const RARE_CURSOR =
  /^(\w*(cursor|marker|pagetoken|nexttoken)|token|position|bookmark|scrollid|pageid|exclusivestart\w+|start(ing)?(after|from)|start|from|offset)$/;
/** What else a `Link` header may page by. */
export const LINK_ONLY = /^(before|since|sinceid|maxid|endingbefore|idafter)$/;
export const BACKWARDS = /prev|before|back|^end/;
/** What stands before a paging parameter's own name: `pagination[page]`, `paging.limit`. */
export const PARAMETER_GROUP =
  /^(pagination|paging|pageable|pagerequest|pager|options|params|query|request|filter)/;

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
