import { serve } from "../support/server.js";

/** The example's API. It notes who asked for what, and can hold back its answers. */
export async function shopApi() {
  const requests: string[] = [];
  const gates = new Map<string, Promise<void>>();
  const server = await serve(async ({ url = "", headers }, response) => {
    const user = /user=(\w+)/.exec(headers.cookie ?? "")?.[1] ?? "nobody";
    requests.push(`${headers.origin ? "browser" : "server"} ${url} ${user}`);
    await gates.get(url);
    const products = [1, 2, 3].map((id) => ({ id, name: `${url.slice(1)} ${id} of ${user}`, price: id }));
    response.writeHead(200, {
      "content-type": "application/json",
      "access-control-allow-origin": headers.origin ?? "",
      "access-control-allow-credentials": "true",
    });
    response.end(
      JSON.stringify({ "/account": { username: user }, "/offers": products.slice(1) }[url] ?? products),
    );
  });
  return {
    ...server,
    requests,
    /** Answers to a path wait until the returned function is called. */
    hold(path: string) {
      let release = () => {};
      gates.set(
        path,
        new Promise((resolve) => {
          release = resolve;
        }),
      );
      return release;
    },
  };
}
