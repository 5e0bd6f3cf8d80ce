import type { RequestListener } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { loadSpec } from "../../src/spec/index.js";
import { serve } from "../support/server.js";
import { folderWith, load, ref, serverWith, specOf, specReturning } from "./helpers.js";

const TOKEN = "s3cret-token";
const headers = { "X-Key": TOKEN, Authorization: `Bearer ${TOKEN}` };
const redirect =
  (location: string): RequestListener =>
  (_, response) =>
    response.writeHead(302, { location }).end();
const failure = (promise: Promise<unknown>) => promise.then(() => "it loaded", String);

test("references start at the address after redirects, which is kept without its query", async () => {
  const server = await serverWith({
    "/latest": redirect(`/v2/spec?key=${TOKEN}`),
    "/v2/spec": specReturning(ref("pet.yaml")),
    "/v2/pet.yaml": "type: string",
  });
  const spec = await loadSpec(`${server.url}/latest`, { headers });
  expect(spec.url).toBe(`${server.url}/v2/spec`);
  expect(spec.document["x-external-files"]).toEqual({ "pet.yaml": { type: "string" } });
  expect(server.requests.map((request) => request.headers["x-key"])).toEqual([TOKEN, TOKEN, TOKEN]);
});

test("the content decides the format; a declared charset helps only where UTF-8 fails", async () => {
  const answer =
    (encoding: BufferEncoding): RequestListener =>
    (_, response) =>
      response
        .writeHead(200, { "content-type": "text/html; charset=ISO-8859-1" })
        .end(Buffer.from("openapi: 3.1.0\nx: é", encoding));
  const { url } = await serverWith({ "/latin1": answer("latin1"), "/utf8": answer("utf8") });
  for (const path of ["/latin1", "/utf8"]) expect((await loadSpec(url + path)).document.x).toBe("é");
});

test("a failed download names its cause", async () => {
  const { url } = await serverWith({
    "/private": (_, response) => response.writeHead(401).end(),
    "/loop": redirect("/loop"),
    "/cut": (_, response) =>
      response.writeHead(200, { "content-length": 99 }).write("{", () => response.destroy()),
  });
  expect(await failure(loadSpec(`${url}/none`))).toContain(`${url}/none: the server answered 404 Not Found`);
  expect(await failure(loadSpec(`${url}/private`))).toMatch(/401 Unauthorized.*--header/);
  expect(await failure(loadSpec(`${url}/loop`))).toContain("redirects more than 20 times");
  expect(await failure(loadSpec(`${url}/cut`))).toContain("closed the connection early");
  const closed = await serve(() => {});
  await closed.close();
  expect(await failure(loadSpec(closed.url))).toContain("the connection was refused");
});

test("a referenced URL that is gone dangles; one that fails stops the run", async () => {
  const { url } = await serverWith({
    "/a": specReturning(ref("gone")),
    "/b": specReturning(ref("broken")),
    "/broken": (_, response) => response.writeHead(503).end(),
  });
  expect(JSON.stringify((await loadSpec(`${url}/a`)).document)).toContain('{"$ref":"gone"}');
  expect(await failure(loadSpec(`${url}/b`))).toContain("/broken: the server answered 503");
});

describe("a downloaded spec cannot read local files", () => {
  test("by a file URL, a mapping or a redirect", async () => {
    const file = pathToFileURL(join(folderWith({ "own.json": { const: TOKEN } }), "own.json")).href;
    const { url } = await serverWith({
      "/ref": specReturning(ref(file)),
      "/mapping": specReturning({ discriminator: { propertyName: "kind", mapping: { a: file } } }),
      "/redirect": redirect(file),
    });
    for (const path of ["/ref", "/mapping"])
      expect(await failure(loadSpec(url + path))).toContain("may not read local files");
    expect(await failure(loadSpec(`${url}/redirect`))).toContain("redirects to a file: address");
  });

  test("by a path, which is one on its server", async () => {
    const cwd = folderWith({ "own.json": { const: TOKEN } });
    const { url } = await serverWith({
      "/a": specReturning({ allOf: [ref(join(cwd, "own.json")), ref("own.json")] }),
    });
    expect(JSON.stringify(await loadSpec(`${url}/a`, { cwd }))).not.toContain(TOKEN);
  });

  test("when a local spec refers to it", async () => {
    const cwd = folderWith({ "own.json": {} });
    const { url } = await serverWith({ "/b": ref(pathToFileURL(join(cwd, "own.json")).href) });
    const loading = load({ a: specReturning(ref(`${url}/b`)) }, { allowOrigins: [url] });
    expect(await failure(loading)).toContain("may not read local files");
  });
});

describe("another origin", () => {
  test("is not asked without the flag, directly or through a redirect", async () => {
    const other = await serverWith({ "/pet": { type: "string" } });
    const { url } = await serverWith({
      "/direct": specReturning(ref(`${other.url}/pet`)),
      "/indirect": specReturning(ref("hop")),
      "/hop": redirect(`${other.url}/pet`),
    });
    for (const path of ["/direct", "/indirect"])
      expect(await failure(loadSpec(url + path))).toContain(`--allow-origin ${other.url}`);
    expect(await failure(load({ a: specReturning(ref(`${other.url}/pet`)) }))).toContain("--allow-origin");
    expect(other.requests).toEqual([]);
  });

  test("gets no headers, by a reference or a redirect", async () => {
    const other = await serverWith({ "/pet": {}, "/tag": {}, "/spec": specReturning(ref("pet")) });
    const { url } = await serverWith({
      "/a": specReturning({ allOf: [ref(`${other.url}/pet`), ref("hop")] }),
      "/hop": redirect(`${other.url}/tag`),
      "/moved": redirect(`${other.url}/spec`),
    });
    await loadSpec(`${url}/a`, { headers, allowOrigins: [other.url] });
    await loadSpec(`${url}/moved`, { headers });
    expect(other.requests.map(({ path }) => path).sort()).toEqual(["/pet", "/pet", "/spec", "/tag"]);
    expect(JSON.stringify(other.requests)).not.toContain(TOKEN);
  });

  test("is not asked for an example or an extension, and the spec still loads", async () => {
    const other = await serverWith({});
    const away = ref(`${other.url}/x`);
    const spec = specOf({}, { A: { example: away, default: away, "x-note": away } });
    spec.components.examples = { a: away, b: { externalValue: away.$ref }, c: { value: away } };
    expect(await load({ a: spec })).toEqual(spec);
    expect(other.requests).toEqual([]);
  });
});

test("no error shows a header's value, a URL's password or its query", async () => {
  const server = await serverWith({ "/echo": `a: *${TOKEN}`, "/keys": { [TOKEN]: 1 } });
  const withPassword = server.url.replace("//", `//me:${TOKEN}@`);
  const messages = await Promise.all([
    failure(loadSpec(`${server.url}/echo`, { headers })),
    failure(loadSpec(`${server.url}/keys`, { headers: { Authorization: headers.Authorization } })),
    failure(loadSpec(`${server.url}/echo`, { headers: { a: `${TOKEN}\nb` } })),
    failure(loadSpec(`${withPassword}/none?key=${TOKEN}`)),
  ]);
  for (const message of messages) expect(message).toMatch(/^GenerateError/);
  expect(messages.join()).not.toContain(TOKEN);
  expect(server.requests.find(({ path }) => path === "/none")?.headers.authorization).toBe(
    `Basic ${btoa(`me:${TOKEN}`)}`,
  );
});
