// Only an API with security schemes imports this.
import { type Awaitable, isThenable, whenResolved } from "../awaitable.js";
import type { ClientConfig, Credential, CredentialSource } from "../client.js";
import { isBrowser } from "../platform.js";
import type { ApiRequest, Security, SecurityScheme } from "../types.js";
import { setHeader, withQuery } from "./build-request.js";
import { addCookie } from "./cookies.js";
import { flatForm, getOwn } from "./serialize.js";

type Auth = ClientConfig["auth"];

/** What one alternative of an operation's `security` would send. */
interface Candidate {
  values: [scheme: SecurityScheme, value: string][];
  /** Whether it is sent only when no other alternative can be. */
  isLastResort: boolean;
}

const isBasic = ({ prefix }: SecurityScheme): boolean => prefix?.toLowerCase() === "basic";

const isByScheme = (auth: Auth): auth is { [id: string]: CredentialSource } =>
  !!auth && typeof auth === "object" && !("password" in auth && "username" in auth);

const base64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

function isEncodedLogin(text: string): boolean {
  try {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes).includes(":");
  } catch {
    return false;
  }
}

function credentialsFor(ids: string[], auth: Auth): Awaitable<Credential[]> {
  const credentials = ids.map((id) => {
    const source = isByScheme(auth) ? getOwn(auth, id) : auth;
    return typeof source === "function" ? source(id) : source;
  });
  return credentials.some(isThenable) ? Promise.all(credentials) : (credentials as Credential[]);
}

function withCredentials(request: ApiRequest, candidate: Candidate | undefined): ApiRequest {
  const copy = { ...request, headers: new Headers(request.headers) };
  for (const [scheme, value] of candidate?.values ?? []) {
    const { in: location, name, describedPrefix = "" } = scheme;
    const prefix = value.includes(" ") || value.startsWith(describedPrefix) ? scheme.prefix : describedPrefix;
    if (location === "query") copy.url = withQuery(copy.url, flatForm(name, value, encodeURIComponent));
    else if (location === "cookie") addCookie(copy.headers, `${name}=${value}`);
    else if (!copy.headers.has(name)) setHeader(copy.headers, name, prefix ? `${prefix} ${value}` : value);
  }
  return copy;
}

/** Sends the first of an operation's alternatives for which the client has credentials of the right kind. @internal */
export function createSecurity(schemes: { [id: string]: SecurityScheme }): Security {
  const all = Object.values(schemes);

  function toCandidate(ids: string[], credentials: Credential[], auth: Auth): Candidate | undefined {
    const candidate: Candidate = { values: [], isLastResort: false };
    for (const [index, id] of ids.entries()) {
      const scheme = schemes[id] as SecurityScheme;
      const credential = credentials[index];
      if (scheme.in === "cookie") {
        // The browser or a forwarded header may supply the cookie, so the other schemes (a CSRF header) are still sent.
        const canSend = !!credential && typeof credential === "string" && !isBrowser();
        if (canSend) candidate.values.push([scheme, credential]);
        candidate.isLastResort ||= !canSend || !isByScheme(auth);
      } else if (!credential) return undefined;
      else if (typeof credential !== "string") {
        if (!isBasic(scheme)) return undefined;
        candidate.values.push([scheme, base64(`${credential.username}:${credential.password}`)]);
      } else {
        if (isBasic(scheme) && !isByScheme(auth) && !isEncodedLogin(credential)) {
          // A token is meant for another scheme, unless there is none or a function chose it for this one.
          if (!all.every(isBasic) && !(typeof auth === "function" && auth.length > 0)) return undefined;
          candidate.isLastResort = true;
        }
        candidate.values.push([scheme, credential]);
      }
    }
    return candidate.values.length > 0 ? candidate : undefined;
  }

  function chooseCandidate(
    [ids, ...others]: string[][],
    auth: Auth,
    fallback?: Candidate,
  ): Awaitable<Candidate | undefined> {
    if (!ids) return fallback;
    return whenResolved(credentialsFor(ids, auth), (credentials) => {
      const candidate = toCandidate(ids, credentials, auth);
      return candidate && !candidate.isLastResort
        ? candidate
        : chooseCandidate(others, auth, fallback ?? candidate);
    });
  }

  return {
    isCredential: (name, location) =>
      all.some((scheme) => scheme.in === location && scheme.name.toLowerCase() === name.toLowerCase()),
    dropRepeatedKeys(from, to) {
      for (const { in: location, name } of all) {
        const key = location === "query" && from.searchParams.get(name);
        if (key && to.searchParams.get(name) === key) to.searchParams.delete(name);
      }
    },
    authorize: (request, { security = [] }, auth) =>
      whenResolved(chooseCandidate(security, auth), (candidate) => withCredentials(request, candidate)),
  };
}
