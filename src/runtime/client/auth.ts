import type { ClientConfig, Credential, CredentialSource } from "./client.js";
import { addCookie, withQuery } from "./request.js";
import { form, own } from "./serialize.js";
import type { ApiRequest, Operation, SecurityScheme } from "./types.js";

/** Adds credentials to a copy of the request. Only an API with security schemes imports it. */
export type Authorize = (
  request: ApiRequest,
  operation: Operation,
  auth: ClientConfig["auth"],
) => Promise<ApiRequest>;

export interface Security {
  /** Whether a scheme puts its credential into this parameter, which must then stay out of the cache. */
  isCredential(name: string, location: SecurityScheme["in"]): boolean;
  authorize: Authorize;
}

const base64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

async function credentialFor(id: string, auth: ClientConfig["auth"]): Promise<string | null | undefined> {
  const source = (
    auth && typeof auth === "object" && !("password" in auth && "username" in auth) ? own(auth, id) : auth
  ) as CredentialSource;
  const credential: Credential = typeof source === "function" ? await source(id) : source;
  if (!credential || typeof credential === "string") return credential;
  return base64(`${credential.username}:${credential.password}`);
}

function apply(request: ApiRequest, scheme: SecurityScheme, credential: string): void {
  const { name, prefix } = scheme;
  if (scheme.in === "query") request.url = withQuery(request.url, form(name, credential, encodeURIComponent));
  else if (scheme.in === "cookie") addCookie(request.headers, `${name}=${credential}`);
  else if (!request.headers.has(name))
    request.headers.set(name, prefix ? `${prefix} ${credential}` : credential);
}

/** Sends the first of an operation's alternatives for which the client has every credential. */
export const createSecurity = (schemes: { [id: string]: SecurityScheme }): Security => ({
  isCredential: (name, location) =>
    Object.values(schemes).some(
      (scheme) => scheme.in === location && scheme.name.toLowerCase() === name.toLowerCase(),
    ),
  async authorize(request, operation, auth) {
    for (const ids of operation.security ?? []) {
      const credentials = await Promise.all(ids.map((id) => credentialFor(id, auth)));
      if (!credentials.every(Boolean)) continue;
      const copy = { ...request, headers: new Headers(request.headers) };
      for (const [index, id] of ids.entries())
        apply(copy, schemes[id] as SecurityScheme, credentials[index] as string);
      return copy;
    }
    return request;
  },
});
