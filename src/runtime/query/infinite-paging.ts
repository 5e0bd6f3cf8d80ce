import type { Api } from "../client/types.js";

/** How a read is paged. Lists of keys are paths in a response. */
export interface Paging {
  style: "cursor" | "page" | "offset" | "link";
  /** The parameters that select a page. All styles but `link` set the first one. */
  params: string[];
  /** The part of the variables that holds them; `queryParams` by default. */
  in?: "headers" | "body";
  /** The object in that part which holds them. Their names are then paths: `page[number]`, `query[paging][offset]`. */
  within?: string;
  items?: string[];
  /** The next page's cursor or URL. */
  next?: string[];
  /** The field of the last item that serves as the cursor. */
  itemCursor?: string;
  /** For the styles that count: the next page's number or offset, which the last page lacks. */
  nextNumber?: string[];
  /** A flag that says whether more follows, and one that says the opposite. A number above 0 counts as a set `more`. */
  more?: string[];
  last?: string[];
  totalItems?: string[];
  totalPages?: string[];
  /** The number of all items, or only of this page's. */
  count?: string[];
  /** The number of the first page or item. Where the spec does not tell, the second request finds out. */
  first?: number;
  /** The parameter has no default, so a request without it may not be paged at all. */
  sendsFirst?: boolean;
  sizeParam?: string;
  /** The page size that the server used, which may be less than was asked for. */
  usedSize?: string[];
  defaultSize?: number;
  maxSize?: number;
  /** The spec says that a page in the middle may be short. */
  hasShortPages?: boolean;
  /** Another way to page, for a caller who sets its parameters. */
  or?: Paging;
}

/** Of two ways to page, the one whose own parameters the caller set. */
export function pagingFor(paging: Paging, read: (name: string) => unknown): Paging {
  const { or } = paging;
  const isSet = ({ params, sizeParam }: Paging, other: Paging): boolean =>
    [...params, sizeParam].some((name) => name && name !== other.sizeParam && read(name) != null);
  return or && isSet(or, paging) && !isSet(paging, or) ? or : paging;
}

export type Values = { [name: string]: unknown };

/** Selects one page, and notes what its request found out. It is plain data, so that paging goes on after hydration. */
export interface PageParam {
  /** Stands in for the caller's paging parameters. The first page has none. */
  query?: Values;
  /** For a link whose query selects no page: its path, on the operation's own origin. */
  path?: string;
  /** The caller's parameters that a link with a token left out, and whether they are sent all the same. */
  leftOut?: { names: string[]; isSent: boolean };
  /** For the styles that count: where the list stood before this page. */
  progress?: Progress;
  /** How many pages in a row before this one had a cursor or link, but no items. */
  empty?: number;
  /** Hashes for detecting repeated items. Removed once the page has arrived. */
  earlier?: EarlierPages;
  /** Hashes of what the server sent, repeats included. */
  marks?: PageHashes;
  /** The next page by this page's `Link` header; null on the last one. */
  linked?: PageParam | null;
}

export interface Progress {
  pages: number;
  items: number;
  /** How many pages in a row brought nothing new. */
  idle: number;
  /** The length of the last page, repeats included. */
  length: number;
  /** Set if the last page said that more follows, so that a page which does not say so is the end. */
  saidMoreFollows?: boolean;
}

/** Short hashes: of a page's ids together, and of each of its items. */
export interface PageHashes {
  page: string;
  items: string[];
}

export interface EarlierPages {
  /** The hashes of all pages so far, and of the last one's items. */
  pages: string[];
  items: string[];
  /** Set when the request starts inside the last one's range, so that even an item with no id may come again. */
  overlaps?: boolean;
  /** The hash of an item of the first page. If page 1 has it too, pages count from 1 and not from 0. */
  probe?: string;
}

/** One list being paged. */
export interface Pager {
  api: Api;
  paging: Paging;
  /** The caller's own parameters. */
  given: Values;
}
