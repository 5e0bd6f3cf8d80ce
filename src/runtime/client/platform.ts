/**
 * Whether `fetch` manages cookies and redirects itself, as in a page or its worker. Edge runtimes have many of a
 * browser's globals, so this tests whether `Request` drops a cookie header.
 */
export const isBrowser = (): boolean =>
  !globalThis.Request || !new Request("http://a", { headers: { cookie: "a" } }).headers.get("cookie");
