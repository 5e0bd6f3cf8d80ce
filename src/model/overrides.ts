import { GenerateError } from "../diagnostics.js";

/** What the config says about one operation, in place of what would be inferred. */
export interface OperationOverride {
  name?: string;
  kind?: "read" | "write";
  /** `false` emits no infinite query. */
  paging?: PagingOverride | false;
  /** The reads that a write refreshes, by name, operationId or key. `false` is none; a list adds to the inferred ones. */
  invalidates?: string[] | { only: string[] } | false;
  /** On a read or its write. `true` vouches for an edit hook that would refuse to send; `false` emits none. */
  edit?: boolean;
}

export interface PagingOverride {
  style: "cursor" | "page" | "offset" | "link";
  /** The parameter that selects a page. A field of an object parameter or of the body has a dotted path. */
  param?: string;
  /** The dotted path of the next cursor, URL, page number or offset in a response. */
  next?: string;
  /** The dotted path of the list in a response. */
  items?: string;
  /** The parameter that sets the page size, named likewise. */
  size?: string;
}

export const overrideError = (message: string): GenerateError => new GenerateError("bad-override", message);
