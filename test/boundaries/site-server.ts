import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { build } from "esbuild";
import { installed } from "../../scripts/outside.js";
import { root, sourceAliases } from "../support/aliases.js";
import { serve } from "../support/server.js";
import { answer } from "./spec.js";

const app = join(root, "test/boundaries/app");
const PHOTO = `<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="#d9a066"/></svg>`;
const HEAD = `<!doctype html><html lang="en"><title>Shelter</title><link rel="stylesheet" href="/page.css"><div id="root">`;

/** The test app's development build for the browser and the server, on the API generated into `dir`. */
export async function bundle(dir: string, react: number) {
  const modules = join(react === 18 ? installed("test/tools/react18") : root, "node_modules");
  const alias = { ...sourceAliases, "generated-api": join(dir, "api/index.ts") };
  for (const name of ["react", "react-dom"]) alias[name] = join(modules, name);
  const options = { bundle: true, alias, jsx: "automatic", jsxDev: true, minifyWhitespace: true } as const;
  const [script, server] = [join(dir, `browser${react}.js`), join(dir, `server${react}.cjs`)];
  await Promise.all([
    build({ ...options, entryPoints: [join(app, "browser.tsx")], outfile: script }),
    build({ ...options, entryPoints: [join(app, "server.tsx")], outfile: server, platform: "node" }),
  ]);
  return { script: readFileSync(script), render: createRequire(import.meta.url)(server).render };
}

export interface PageOptions {
  props?: object;
  ssr?: boolean;
  /** Whether the page has the app's script at all. */
  script?: boolean;
  /** Serves the page under a CSP with this nonce, which the app is told unless `passNonce` is false. */
  nonce?: string;
  passNonce?: boolean;
  /** What the API answers with, until `state.status` is changed. */
  status?: number;
}

/** Serves one screen of the app, and an API that holds every answer back until `release`. */
export async function serveScreen(
  built: any,
  screen: string,
  { script = true, status = 200, ...rest }: PageOptions,
) {
  const state = { status, requests: [] as string[], logs: [] as string[] };
  let release = () => {};
  let released: Promise<void>;
  const hold = () => {
    released = new Promise((resolve) => {
      release = resolve;
    });
  };
  hold();

  function sendPage(response: ServerResponse) {
    const own = `'self' 'nonce-${rest.nonce}'`;
    const csp = `default-src 'self'; img-src 'self' data:; style-src ${own}; script-src ${own}`;
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      ...(rest.nonce && { "content-security-policy": csp }),
    });
    response.write(HEAD);
    const tail = `</div>${script ? '<script async src="/app.js"></script>' : ""}`;
    if (!rest.ssr) return response.end(tail);
    const html = built.render(settings, (error: unknown) => void state.logs.push(`server: ${error}`));
    // The shell comes in one turn of the event loop, before anything that waits for the API.
    html.once("data", () => setImmediate(() => response.write(tail)));
    html.on("data", (chunk: Buffer) => response.write(chunk));
    html.on("end", () => setImmediate(() => response.end()));
  }

  const server = await serve(async (request, response) => {
    const url = new URL(request.url as string, "http://localhost");
    const send = (type: string, body: string | Buffer, code = 200) =>
      response.writeHead(code, { "content-type": type }).end(body);
    if (url.pathname === "/") return sendPage(response);
    if (url.pathname === "/app.js") return send("text/javascript", built.script);
    if (url.pathname === "/page.css") return send("text/css", readFileSync(join(app, "page.css")));
    if (url.pathname !== "/favicon.ico") state.requests.push(request.url as string);
    if (url.pathname === "/slow.svg") {
      await setTimeout(200);
      return send(
        "image/svg+xml",
        PHOTO.replace(">", ` width="600" height="${url.searchParams.get("height")}">`),
      );
    }
    if (!url.pathname.startsWith("/api")) return send("image/svg+xml", PHOTO);
    await released;
    return send("application/json", JSON.stringify(answer(url)), state.status);
  });
  const settings = { ...rest, screen, api: `${server.url}/api` };
  return {
    server,
    state,
    hold,
    release: () => release(),
    url: `${server.url}/?page=${encodeURIComponent(JSON.stringify(settings))}`,
  };
}
