/** A row of docs/back-ends.md that rests on a written spec. Operations are named by method and path. */
export interface BackEnd {
  spec: object;
  /** `sent` is the URL's path, the media type, then the body or each part of it. */
  upload: { operation: string; variables: string; sent: string[] };
  download: { operation: string; variables?: object; path: string; typed: string };
  /** The list's failure. `message` reads it from an `error` whose status is known. */
  error: { status: number; type?: string; body: object; message: string };
  /** `page` answers as the server does, and `rows` finds the items in that. */
  paging: { operation: string; variables?: object; page(query: URLSearchParams): object; rows: string };
}

export const ROWS = [1, 2, 3, 4, 5].map((id) => ({ id }));

/** Two rows from that position on. */
export const rowsFrom = (start: number) => ROWS.slice(start, start + 2);

export const binary = { type: "string", format: "binary" };
export const ORIGIN = "http://127.0.0.1:9";
