import { serve } from "./server.js";

/** Serves a single-page app, and under /api a JSON API that answers only while it is not held. */
export async function serveApp(
  script: string,
  answer: (url: URL, method: string) => [status: number, body: unknown],
  css = "",
) {
  const requests: string[] = [];
  let release = () => {};
  const closedGate = () =>
    new Promise<void>((resolve) => {
      release = resolve;
    });
  let gate = closedGate();
  const server = await serve(async ({ url = "", method = "GET" }, response) => {
    const send = (type: string, body: string, status = 200) =>
      response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
    if (url === "/app.js") return send("text/javascript", script);
    if (!url.startsWith("/api/"))
      return send(
        "text/html",
        `<!doctype html><link rel="icon" href="data:,"><style>${css}</style><div id="root"></div><script type="module" src="/app.js"></script>`,
      );
    requests.push(`${method} ${url.slice(4)}`);
    await gate;
    const [status, body] = answer(new URL(url, "http://localhost"), method);
    return send("application/json", JSON.stringify(body), status);
  });
  return {
    url: server.url,
    requests,
    release: () => release(),
    /** Holds the answers to requests from now on, and forgets the earlier ones. */
    hold() {
      gate = closedGate();
      requests.length = 0;
    },
    [Symbol.asyncDispose]: async () => void (await server.close()),
  };
}
