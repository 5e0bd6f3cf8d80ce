import { AsyncLocalStorage } from "node:async_hooks";
import { PassThrough } from "node:stream";
import { client } from "generated-api";
import { renderToPipeableStream } from "react-dom/server";
import { App, createQueryClient } from "./app.js";

// Tests run side by side, each with an API of its own.
const api = new AsyncLocalStorage<string>();
client.configure({ baseUrl: () => api.getStore() });

export const render = (page: any, onError: (error: unknown) => void) =>
  api.run(page.api, renderPage, page, onError);

function renderPage(page: any, onError: (error: unknown) => void) {
  const html = new PassThrough();
  const stream = renderToPipeableStream(<App {...page} queryClient={createQueryClient()} />, {
    nonce: page.nonce,
    // So that even a small Suspense boundary is streamed the way a large one is.
    progressiveChunkSize: 1,
    onShellReady: () => stream.pipe(html),
    onShellError: () => html.end(),
    onError,
  });
  return html;
}
