import type { Operation, Variables } from "../types.js";
import { setHeader } from "./build-request.js";
import { definedEntries, form, getOwn } from "./serialize.js";

export function addCookie(headers: Headers, cookie: string): void {
  if (cookie) setHeader(headers, "cookie", [headers.get("cookie"), cookie].filter(Boolean).join("; "));
}

export function writeCookies({ styles }: Operation, { cookies }: Variables, headers: Headers): void {
  for (const [name, value] of definedEntries(cookies)) {
    const styled = getOwn(styles?.cookies, name)?.(name, value, encodeURIComponent);
    addCookie(headers, styled ?? form(name, value, encodeURIComponent).replace(/&/g, "; "));
  }
}
