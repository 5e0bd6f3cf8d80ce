/**
 * In a page or its worker, `fetch` itself looks after cookies and redirects, and lets no script do so. This asks
 * whether a script may set a cookie header, as an edge runtime has many of a browser's globals.
 */
export const isBrowser = (): boolean =>
  !globalThis.Request || !new Request("http://a", { headers: { cookie: "a" } }).headers.get("cookie");
