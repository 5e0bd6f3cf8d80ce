// Replaces redirects.ts under the "browser" condition: see "imports" in package.json, and scripts/build.js.
import { isBrowser } from "./platform.js";
import type * as server from "./redirects.js";

/**
 * Leaves redirects to the browser. A server that was bundled as a browser follows none, since its `fetch` would
 * take an API key along to another origin. The call then fails with the redirect's status.
 */
export const followRedirects: typeof server.followRedirects = async (_api, { url, ...init }, fetchUrl) =>
  fetchUrl(url, isBrowser() ? init : { ...init, redirect: "manual" });
