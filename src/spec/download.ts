import { GenerateError } from "../diagnostics.js";
import type { ByteBudget } from "./limits.js";
import { displayName, isHttp } from "./location.js";
import { fetchThrough, type ProxySetting, proxyFor } from "./proxy.js";

export interface Progress {
  name: string;
  received: number;
  /** Unknown for a compressed or chunked answer. */
  total: number | undefined;
}

export interface DownloadOptions {
  /** For the origin of the URL asked for. They are dropped for good when a redirect leaves it. */
  headers: Record<string, string>;
  budget: ByteBudget;
  signal: AbortSignal;
  /** The time after which `signal` aborts. */
  seconds: number;
  /** Throws when a redirect may not be followed. */
  checkRedirect?(to: URL): void;
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Download {
  bytes: Buffer;
  /** After redirects. */
  url: URL;
  charset?: string | undefined;
}

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const ACCEPT = "application/json, application/yaml;q=0.9, */*;q=0.8";

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "the connection was refused; is the server running?",
  ENOTFOUND: "the host name was not found.",
  EAI_AGAIN: "the host name could not be looked up.",
  ECONNRESET: "the server closed the connection early.",
  UND_ERR_SOCKET: "the server closed the connection early.",
};

export async function download(start: URL, options: DownloadOptions): Promise<Download> {
  const name = displayName(start, "");
  let proxy: ProxySetting | undefined;
  const fail = (reason: string, code = "download"): GenerateError =>
    new GenerateError(code, `Could not download ${name}: ${reason}${proxyHint(proxy)}`);
  const { budget, signal, onProgress } = options;
  let url = start;
  let hasLeftOrigin = false;
  try {
    onProgress?.({ name, received: 0, total: undefined });
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      // `fetch` would carry custom headers across origins, so redirects are followed here.
      const headers = { accept: ACCEPT, ...(hasLeftOrigin ? {} : options.headers) };
      const init: RequestInit = { headers, signal, redirect: "manual" };
      proxy = proxyFor(url);
      const response = await (proxy ? fetchThrough(proxy, url, init) : fetch(url, init));
      if (response.ok) {
        const length = Number(response.headers.get("content-length"));
        const total = length && !response.headers.has("content-encoding") ? length : undefined;
        budget.expect(length || 0, name);
        const body = (response.body ?? []) as AsyncIterable<Uint8Array>;
        const bytes = await budget.collect(body, name, (received) => onProgress?.({ name, received, total }));
        return {
          bytes,
          url,
          charset: /charset="?([\w-]+)/i.exec(response.headers.get("content-type") ?? "")?.[1],
        };
      }
      await response.body?.cancel();
      const { status } = response;
      const location = REDIRECTS.includes(status) && response.headers.get("location");
      if (!location) {
        const hint =
          status === 401 || status === 403 ? ` ${credentialsHint(options.headers, hasLeftOrigin, url)}` : "";
        const { STATUS_CODES } = await import("node:http");
        const answer = `${status} ${STATUS_CODES[status] ?? ""}`.trim();
        throw fail(
          `the server answered ${answer}.${hint}`,
          status === 404 || status === 410 ? "not-found" : "download",
        );
      }
      url = new URL(location, url);
      if (!isHttp(url)) throw fail(`it redirects to a ${url.protocol} address.`);
      url.username = url.password = url.hash = "";
      options.checkRedirect?.(url);
      hasLeftOrigin ||= url.origin !== start.origin;
    }
    throw fail(`it redirects more than ${MAX_REDIRECTS} times.`);
  } catch (error) {
    if (error instanceof GenerateError) throw error;
    if (signal.aborted)
      throw fail(`it took over ${options.seconds} s. Allow more with --timeout.`, "timeout");
    throw fail(describeFailure(error));
  }
}

const proxyHint = (proxy: ProxySetting | undefined): string =>
  proxy ? ` ${proxy.variable} sends it through ${proxy.url.host}, unless NO_PROXY lists its host.` : "";

function credentialsHint(headers: Record<string, string>, hasLeftOrigin: boolean, url: URL): string {
  if (Object.keys(headers).length === 0) return 'Send credentials with --header "Authorization: ...".';
  if (!hasLeftOrigin) return "Check the headers' values.";
  return `It redirected to ${url.origin}, and headers never follow to another origin.`;
}

function describeFailure(error: unknown): string {
  let cause: NodeJS.ErrnoException = Object(error);
  while (cause.cause instanceof Error) cause = cause.cause;
  const code = cause.code ?? "";
  if (/CERT|SIGNATURE/.test(code))
    return `${cause.message}. To trust a private authority, set NODE_EXTRA_CA_CERTS.`;
  return CAUSES[code] ?? `${cause.message || code}.`;
}
