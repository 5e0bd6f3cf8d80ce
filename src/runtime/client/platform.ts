/** In a page or its worker, `fetch` itself looks after cookies and redirects, and lets no script do so. */
export const isBrowser = (): boolean => "document" in globalThis || "importScripts" in globalThis;
