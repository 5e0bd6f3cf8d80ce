import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { serve } from "../support/server.js";
import { user, users } from "./api.js";

const IMAGE = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="400"><rect width="1200" height="400" fill="#d9a066"/></svg>`;
const TYPES = { js: "text/javascript", css: "text/css" };

export interface ApiOptions {
  /** Decides all the data. */
  seed?: number;
  /** How many users there are. A request's `limit` may cut the list. */
  rows?: number;
  /** Milliseconds until each answer. Without it, answers are held back until `release`. */
  latency?: number;
}

/** Serves the built app and its API. The options can be changed later, through `state`. */
export async function serveApp(files: Map<string, string>, options: ApiOptions) {
  const state = { seed: 1, rows: 7, ...options, requests: [] as string[], saved: [] as any[] };
  let release = () => {};
  let released: Promise<void>;
  const hold = () => {
    released = new Promise((resolve) => {
      release = resolve;
    });
  };
  hold();

  const server = await serve(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url as string, "http://localhost");
    const send = (type: string, body: string) =>
      response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(body);
    if (pathname === "/") {
      const sheet = `/${searchParams.get("library")}.css`;
      const link = files.has(sheet) ? `<link rel="stylesheet" href="${sheet}">` : "";
      return send(
        "text/html",
        `<!doctype html><html lang="en"><meta name="color-scheme" content="light dark"><title>Team</title>${link}
        <link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/main.js"></script>`,
      );
    }
    if (files.has(pathname)) return send(TYPES[pathname.split(".")[1]], files.get(pathname) as string);
    state.requests.push(request.url as string);
    if (!pathname.startsWith("/api")) return send("image/svg+xml", IMAGE);
    if (request.method === "PUT") state.saved.push(JSON.parse(await text(request)));
    await (state.latency === undefined ? released : setTimeout(state.latency));
    const id = Number(pathname.split("/")[3]);
    const count = Math.min(state.rows, Number(searchParams.get("limit") ?? Infinity));
    return send("application/json", JSON.stringify(id ? user(id, state.seed) : users(count, state.seed)));
  });
  return { server, state, hold, release: () => release() };
}
