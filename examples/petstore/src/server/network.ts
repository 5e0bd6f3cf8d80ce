import { delay, HttpResponse, http } from "msw";

/** How the mock API behaves. It is kept in the page's address, which the page's frames can read too. */
export interface Network {
  latency: number;
  /** No response arrives until this is turned off: time to look at a skeleton. */
  hold: boolean;
  fail: boolean;
}

export function readNetwork(): Network {
  const query = new URLSearchParams((frameElement ? parent : window).location.search);
  return {
    latency: Number(query.get("latency") ?? 700) || 0,
    hold: query.has("hold"),
    fail: query.has("fail"),
  };
}

export function writeNetwork({ latency, hold, fail }: Network) {
  history.replaceState(
    null,
    "",
    `?latency=${latency}${hold ? "&hold" : ""}${fail ? "&fail" : ""}${location.hash}`,
  );
}

/** Runs ahead of the API's handlers. Returning nothing passes the request on to them. */
export const networkHandler = http.all("/api/*", async () => {
  await delay(readNetwork().latency);
  while (readNetwork().hold) await delay(50);
  return readNetwork().fail ? HttpResponse.json({ message: "Out of order." }, { status: 503 }) : undefined;
});
