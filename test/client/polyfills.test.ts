// React Native's `fetch` and `AbortController` are these two packages, over an XMLHttpRequest. Chromium lends that.
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { sourceAliases } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { serve } from "../support/server.js";
import { content, operation, parameter, spec } from "../support/specs.js";

const parameters = [parameter("name", "path")];
const streams = (operationId: string, type: string) => ({
  get: { operationId, parameters, responses: { 200: content({ type: "object" }, type) } },
});
const SPEC = spec({
  "/lines/{name}": streams("lines", "application/x-ndjson"),
  "/events/{name}": streams("events", "text/event-stream"),
  "/post/{name}": { post: operation("post", {}, { parameters, requestBody: content({}) }) },
});

const APP = `
import axios from "axios";
import { AbortController, AbortSignal } from "abort-controller/dist/abort-controller.js";
import { fetch, Headers, Request, Response } from "whatwg-fetch";
import { axiosFetch } from "openapi-suspense/axios";
import * as api from "./api/index.js";

Object.assign(globalThis, { fetch, Headers, Request, Response, AbortController, AbortSignal });
for (const name of ["ReadableStream", "TextDecoder", "TextDecoderStream", "DOMException"]) delete globalThis[name];
api.client.configure({ baseUrl: "" });

const failure = (error) => [error?.name, error?.status, error?.body];
const clients = {
  fetch: api.client,
  upload: api.withUploadProgress(api.client, ({ loaded }) => (globalThis.sentBytes = loaded)),
  axios: api.client.extend({ fetch: axiosFetch(axios.create()) }),
};

export async function stream(fetcher, name) {
  const items = [];
  try {
    for await (const item of api[fetcher]({ pathParams: { name } })) items.push(item);
  } catch (error) {
    items.push(failure(error));
  }
  return items;
}

export function post(client, name) {
  const controller = new AbortController();
  const options = { client: clients[client], signal: controller.signal };
  globalThis.abortPost = () => controller.abort();
  return api.fetchPost({ pathParams: { name }, body: { name: "é日" } }, options).catch(failure);
}`;

const ANSWERS: Record<string, [status: number, type: string, body: string]> = {
  "/": [200, "text/html", "<!doctype html>"],
  "/lines/whole": [200, "application/x-ndjson", '{"a":"é"}\n{"a":2}\n'],
  "/lines/empty": [200, "application/x-ndjson", ""],
  "/lines/page": [200, "text/html", "<html>"],
  "/events/whole": [200, "text/event-stream", 'data: {"a":"é"}\r\n\r\ndata: {"a":2}\n\n'],
  "/events/cut": [200, "text/event-stream", 'data: {"a":1}\n\ndata: {"a'],
  "/post/text": [200, "text/plain", "é日"],
  "/post/refused": [422, "application/json", '{"reason":"é"}'],
};

let server: Awaited<ReturnType<typeof serve>>;
let browser: Browser;
let page: Page;
let slowRequests = 0;
beforeAll(async () => {
  const out = await generated(SPEC, { output: { fetchersOnly: true }, files: { "app.js": APP } });
  const { outputFiles } = await build({
    entryPoints: [join(out.dir, "app.js")],
    bundle: true,
    alias: sourceAliases,
    nodePaths: ["fetch-polyfills", "axios"].map((tool) =>
      join(installed(`test/tools/${tool}`), "node_modules"),
    ),
    globalName: "app",
    write: false,
  });
  server = await serve(async (request, response) => {
    if (request.url === "/post/slow") return void slowRequests++;
    const [status, type, body] = ANSWERS[request.url ?? ""] ?? [200, "application/json", await text(request)];
    response.writeHead(status, { "content-type": type }).end(body);
  });
  browser = await launchBrowser();
  page = await browser.newPage();
  await page.goto(server.url);
  await page.addScriptTag({ content: outputFiles[0].text });
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

test.each([
  ["fetchLines", "whole", [{ a: "é" }, { a: 2 }]],
  ["fetchLines", "empty", []],
  ["fetchLines", "page", [["ApiError", 200, "<html>"]]],
  ["fetchEvents", "whole", [{ a: "é" }, { a: 2 }]],
  ["fetchEvents", "cut", [{ a: 1 }, ["ApiError", 200, null]]],
])("%s of a stream that is %s gives %j", async (fetcher, name, want) => {
  expect(await page.evaluate(`app.stream("${fetcher}", "${name}")`)).toEqual(want);
});

test.each(["fetch", "upload", "axios"])(
  "through %s, text stays whole and an abort is an AbortError",
  async (client) => {
    const post = (name: string): Promise<any> => page.evaluate(`app.post("${client}", "${name}")`);
    expect(await post("echo")).toEqual({ name: "é日" });
    expect(await post("text")).toBe("é日");
    expect(await post("refused")).toEqual(["ApiError", 422, { reason: "é" }]);
    slowRequests = 0;
    const slow = post("slow");
    await expect.poll(() => slowRequests).toBe(1);
    await page.evaluate("abortPost()");
    expect((await slow)[0]).toBe("AbortError");
  },
);

test("an upload reports its progress", async () => {
  await page.evaluate('globalThis.sentBytes = 0; app.post("upload", "echo")');
  expect(await page.evaluate("sentBytes")).toBe(Buffer.byteLength('{"name":"é日"}'));
});
