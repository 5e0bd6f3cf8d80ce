import { generated } from "./generated.js";

export interface Sent {
  request: Request;
  url: string;
}

/** Generated code whose client records its requests and answers them with `reply`, off the network. */
export async function wired(spec: object, options?: Parameters<typeof generated>[1]) {
  const out = await generated(spec, options);
  const api = await out.load("index");
  const wire = {
    ...out,
    api,
    sent: [] as Sent[],
    reply: (_request: Request): Response | Promise<Response> => new Response(null, { status: 204 }),
    /** Calls a fetcher and gives the request that it sent. */
    async send(fetcher: string, ...args: unknown[]) {
      await api[fetcher](...args);
      return wire.sent.at(-1) as Sent;
    },
  };
  api.client.configure({
    async fetch(url: string, init: RequestInit) {
      const request = new Request(new URL(url, "http://127.0.0.1:9"), init);
      wire.sent.push({ url, request });
      return wire.reply(request);
    },
  });
  return wire;
}
