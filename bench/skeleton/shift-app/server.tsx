import type { Writable } from "node:stream";
import { client } from "generated-api";
import { renderToPipeableStream } from "react-dom/server";
import { App, type Settings } from "./app.js";

export function render(settings: Settings, baseUrl: string, html: Writable) {
  client.configure({ baseUrl });
  const stream = renderToPipeableStream(<App {...settings} />, { onShellReady: () => stream.pipe(html) });
}
