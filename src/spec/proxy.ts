import type { EnvHttpProxyAgent } from "undici";
import { GenerateError } from "../diagnostics.js";

/** The proxy that the environment names for an address. `NO_PROXY` may still exempt it. */
export interface ProxySetting {
  variable: string;
  url: URL;
}

const isLoopback = ({ hostname }: URL): boolean =>
  /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

/** As in npm and Node, `HTTP_PROXY` also serves `https` when it is the only one set. */
export function proxyFor(target: URL): ProxySetting | undefined {
  const secure = target.protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : [];
  const variable = [...secure, "http_proxy", "HTTP_PROXY"].find((name) => process.env[name]?.trim());
  if (!variable) return undefined;
  const value = (process.env[variable] as string).trim();
  const address = value.includes("://") ? value : `http://${value}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // On another machine, "localhost" is that machine.
  if (isLoopback(target) && !(url && isLoopback(url))) return undefined;
  // The value is not quoted, as it may hold a password.
  if (!url)
    throw new GenerateError("bad-proxy", `${variable} is not a URL such as http://proxy.example:3128.`);
  return { variable, url };
}

const agents = new Map<string, EnvHttpProxyAgent>();

/** Node's own `fetch` takes no proxy before version 24, and then only behind a flag. */
export async function fetchThrough(proxy: ProxySetting, target: URL, init: RequestInit): Promise<Response> {
  const undici = await import("undici");
  const { href } = proxy.url;
  const dispatcher =
    agents.get(href) ??
    new undici.EnvHttpProxyAgent({ httpProxy: href, httpsProxy: href, proxyTunnel: false });
  agents.set(href, dispatcher);
  return undici.fetch(target, { ...(init as object), dispatcher }) as unknown as Response;
}
