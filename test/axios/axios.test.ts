// Real axios, the lowest supported version and the newest, with the packed package, on a server and in Chromium.
import { symlinkSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { launchBrowser } from "../support/browser.js";
import { packedApp, runIn } from "../support/pack.js";
import { serve } from "../support/server.js";
import { content, integer, object, operation, parameter, spec, string } from "../support/specs.js";
import { deferred } from "../writes/support.js";

const binary = { type: "string", format: "binary" };
const post = (id: string, requestBody: object) => ({ post: operation(id, {}, { requestBody }) });
const answers = (operationId: string, answer: object) => ({
  get: { operationId, responses: { 200: answer } },
});
const SPEC = spec({
  "/echo": post("echo", content({})),
  "/echo/form": post(
    "upload",
    content(object({ scan: binary, note: string, meta: object({}) }), "multipart/form-data"),
  ),
  "/echo/raw": post("raw", content(binary, "application/pdf")),
  "/file": answers("file", content(binary, "application/pdf")),
  "/text": answers("text", content(string, "text/csv")),
  "/lines": answers("lines", content(integer, "application/x-ndjson")),
  "/{name}": { get: operation("get", {}, { parameters: [parameter("name", "path")] }) },
});

const ODD_KEYS = '{"prototype":true,"team":{"constructor":"a","__proto__":{"b":1}}}';

const PROGRAM = `
import axios, { type AxiosInstance } from "axios";
import { axiosFetch } from "openapi-suspense/axios";
import { ApiError } from "openapi-suspense/client";
import { client } from "./api/client";
import * as api from "./api";

export async function run(baseURL: string, otherURL: string) {
  const through = (setUp: (instance: AxiosInstance) => unknown = () => {}) => {
    const instance = axios.create({ baseURL, proxy: false, headers: { "Content-Type": "application/json" } });
    instance.interceptors.request.use((config) => (config.headers.set("X-Token", "old", false), config));
    setUp(instance);
    return { client: client.extend({ baseUrl: "", fetch: axiosFetch(instance) }) };
  };
  const failure = (error: Error) => (error instanceof ApiError ? [error.status, error.body] : error.name);
  const get = (name: string, options: object = through()) => api.fetchGet({ pathParams: { name } }, options).catch(failure);
  const unwrapping = through(({ interceptors }) =>
    interceptors.response.use((response) => response.data, (error) => Promise.reject(new Error(error.response.data.detail))),
  );
  const bytesOf = async (blob: Blob) => [...new Uint8Array(await blob.arrayBuffer())];
  const scan = new File([Uint8Array.of(0xff, 0)], "scan.png");
  const lines: number[] = [];
  for await (const line of api.fetchLines({}, through())) if (lines.push(line) === 2) break;
  const fetching = through(({ defaults }) => (defaults.adapter = "fetch"));
  const withLogin = through(({ defaults }) => (defaults.auth = { username: "u", password: "p" }));
  const rebased = through(({ defaults, interceptors }) => {
    defaults.baseURL = otherURL;
    interceptors.request.use((config) => ({ ...config, baseURL }));
  });
  const noCookies = through(({ defaults }) => (defaults.withCredentials = false));
  const count = async (options: object) => ((await get("cached", options)) as { count: number }).count;
  const [cached, again] = [await count(through()), await count(through())];
  const controller = new AbortController();
  const pending = get("slow", { ...through(), signal: controller.signal });
  await get("slowArrived");
  controller.abort();

  return {
    json: await api.fetchEcho({ body: { a: 1 } }, through(({ interceptors }) => {
      interceptors.request.use((config) => ({ ...config, data: { ...config.data, b: 2 } }));
      interceptors.response.use((response) => (response.data.seen = true, response));
    })),
    scalar: await api.fetchEcho({ body: "1" }, through()),
    empty: await api.fetchEcho({}, through()),
    form: await api.fetchUpload({ body: { scan, note: "n" } }, through()),
    typedForm: await api.fetchUpload({ body: { scan, meta: { a: 1 } } }, through()),
    blob: await api.fetchRaw({ body: scan }, through()),
    view: await api.fetchRaw({ body: Uint8Array.of(1, 0xff, 0, 1).subarray(1, 3) }, through()),
    file: [await bytesOf(await api.fetchFile({}, through())), await bytesOf(await api.fetchFile({}, unwrapping))],
    text: await api.fetchText({}, through()),
    lines,
    string: [await get("string"), await get("string", unwrapping)],
    invalid: [await get("invalid"), await get("invalid", unwrapping)],
    refreshed: await get("private", through((instance) =>
      instance.interceptors.response.use(undefined, ({ config }) => (config.headers.set("X-Token", "new"), instance(config))),
    )),
    broken: await get("broken"),
    none: await get("none"),
    cut: await get("cut"),
    aborted: await pending,
    oddKeys: await api.fetchEcho({ body: JSON.parse(${JSON.stringify(ODD_KEYS)}) }, through(({ interceptors }) =>
      interceptors.request.use((config) => ({ ...config, data: { ...config.data } })),
    )),
    isCached: again === cached,
    isRefetched: (await count({ ...through(), cache: "no-cache" })) > again,
    cookie: await get("cookie", { ...noCookies, cache: "no-cache" }),
    renamed: [await get("renamed"), await get("renamed", fetching), await get("renamed", rebased)],
    login: await get("renamed", withLogin),
    moved: [await get("moved"), await get("moved", fetching), await get("moved", rebased)],
  };
}`;

async function echo(request: IncomingMessage) {
  const type = request.headers["content-type"];
  const bytes = await buffer(request);
  if (!type?.startsWith("multipart"))
    return { type, body: bytes.toString("latin1"), token: request.headers["x-token"] };
  const form = await new Response(bytes, { headers: { "content-type": type } }).formData();
  return {
    fields: [...form.keys()],
    scan: [...new Uint8Array(await (form.get("scan") as File).arrayBuffer())],
  };
}

let cachedCount = 0;
let slowRequest = deferred();

async function listener(request: IncomingMessage, response: ServerResponse) {
  const send = (status: number, body: string | Buffer, type = "application/json") =>
    response.writeHead(status, { "content-type": type }).end(body);
  const routes: Record<string, () => unknown> = {
    "": () =>
      response.writeHead(200, { "content-type": "text/html", "set-cookie": "a=1" }).end("<!doctype html>"),
    cookie: () =>
      send(200, JSON.stringify({ cookie: request.headers.cookie, cache: request.headers["cache-control"] })),
    cached: () => {
      response.setHeader("cache-control", "max-age=600");
      send(200, JSON.stringify({ count: ++cachedCount }));
    },
    // A header's value is written as Latin-1, so these are the bytes of UTF-8.
    renamed: () => response.writeHead(307, { location: Buffer.from("seen/é?q=日").toString("latin1") }).end(),
    seen: () => {
      const { "x-token": token, authorization } = request.headers;
      send(200, JSON.stringify({ url: request.url, token, authorization }));
    },
    echo: async () => send(200, JSON.stringify(await echo(request))),
    file: () => send(200, Buffer.of(0xff, 0xfe, 0), "application/pdf"),
    text: () => send(200, Buffer.of(0xe9), "text/csv; charset=iso-8859-1"),
    lines: () => response.writeHead(200, { "content-type": "application/x-ndjson" }).write("1\n2\n"),
    string: () => send(200, '"123"'),
    invalid: () => send(422, '{"detail":"name is missing"}'),
    private: () => send(request.headers["x-token"] === "new" ? 200 : 401, '{"ok":true}'),
    broken: () => send(200, '{"cut'),
    none: () => send(204, ""),
    slow: () => slowRequest.resolve(),
    async slowArrived() {
      await slowRequest.promise;
      slowRequest = deferred();
      send(204, "");
    },
    cut: () => request.socket.destroy(),
    moved: () => response.writeHead(302, { location: `${other.url}/echo` }).end(),
  };
  routes[request.url?.split("/")[1] ?? ""]?.();
}

let app: Awaited<ReturnType<typeof packedApp>>;
let home: Awaited<ReturnType<typeof serve>>;
let other: typeof home;
beforeAll(async () => {
  [home, other] = [await serve(listener), await serve(listener)];
});
afterAll(() => Promise.all([home?.close(), other?.close()]));

async function bundle(platform: "node" | "browser") {
  const entryPoints = [join(app.dir, "src/program.ts")];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    write: false,
    platform,
    format: "iife",
    globalName: "program",
  });
  return outputFiles[0].text;
}

const upload = { type: "application/pdf", body: "\xff\0", token: "old" };
const invalid = [422, { detail: "name is missing" }];
const renamed = { url: "/seen/%C3%A9?q=%E6%97%A5", token: "old" };
const WANTED = {
  json: { type: "application/json", body: '{"a":1,"b":2}', token: "old", seen: true },
  scalar: { type: "application/json", body: '"1"', token: "old" },
  empty: { body: "", token: "old" },
  form: { fields: ["scan", "note"], scan: [0xff, 0] },
  typedForm: { fields: ["scan", "meta"], scan: [0xff, 0] },
  blob: upload,
  view: upload,
  file: [
    [0xff, 0xfe, 0],
    [0xff, 0xfe, 0],
  ],
  text: "é",
  lines: [1, 2],
  string: ["123", "123"],
  invalid: [invalid, invalid],
  refreshed: { ok: true },
  broken: [200, '{"cut'],
  none: null,
  cut: [0, null],
  aborted: "AbortError",
  oddKeys: { type: "application/json", body: ODD_KEYS, token: "old" },
  isRefetched: true,
  renamed: [renamed, renamed, renamed],
  login: { ...renamed, authorization: "Basic dTpw" },
};

describe.each(["axios-low", "axios"])("with test/tools/%s", (tool) => {
  beforeAll(async () => {
    app = await packedApp({ files: { "spec.json": SPEC, "src/program.ts": PROGRAM } });
    symlinkSync(
      join(installed(`test/tools/${tool}`), "node_modules/axios"),
      join(app.dir, "node_modules/axios"),
      "junction",
    );
    expect(await app.gen("spec.json", "--no-mocks")).toMatchObject({ code: 0 });
  });
  afterAll(() => app?.remove());

  test("an axios instance fits the adapter's type", async () => {
    expect(await app.typecheck()).toBe("");
  });

  test("on a server, requests go through the instance, and its token follows no redirect", async () => {
    app.write({
      "run.cjs": `${await bundle("node")};program.run("${home.url}", "${other.url}").then((all) => console.log(JSON.stringify(all)));`,
    });
    const { stdout, stderr } = await runIn(app.dir, [process.execPath, "run.cjs"]);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({
      ...WANTED,
      isCached: false,
      cookie: { cache: "no-cache" },
      moved: Array(3).fill({ body: "" }),
    });
  });

  test("in a browser, requests go through the instance", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await page.goto(home.url);
      await page.addScriptTag({ content: await bundle("browser") });
      // The other origin allows no cross-origin request.
      expect(await page.evaluate(`program.run(location.origin, "${other.url}")`)).toEqual({
        ...WANTED,
        isCached: true,
        cookie: { cookie: "a=1", cache: "max-age=0" },
        moved: Array(3).fill([0, null]),
      });
    } finally {
      await browser.close();
    }
  });
});
