import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { sourceAliases } from "../support/aliases.js";
import { launchBrowser } from "../support/browser.js";
import { generated } from "../support/generated.js";
import { serve } from "../support/server.js";
import { content, integer, object, operation, parameter, spec, string } from "../support/specs.js";

const SIZE = 400_000;
const upload = operation("upload", object({ size: integer, token: string }), {
  parameters: [parameter("name", "path")],
  requestBody: content(object({ "file!": { ...string, format: "binary" } }), "multipart/form-data"),
});

const APP = `
import axios from "axios";
import { axiosFetch } from "openapi-suspense/axios";
import { client, fetchUpload, withUploadProgress } from "./api/index.js";

export async function send(name, isAxios) {
  client.configure({ baseUrl: "", headers: { "x-token": "t" }, fetch: isAxios ? axiosFetch(axios.create()) : undefined });
  const [shares, controller] = [[], new AbortController()];
  const reporting = withUploadProgress(client, ({ loaded, total }) => {
    shares.push(loaded / total);
    if (name === "aborted") controller.abort();
  });
  const body = { file: new Blob([new Uint8Array(name === "slow" || name === "aborted" ? ${SIZE} : 1)]) };
  const result = await fetchUpload({ pathParams: { name }, body }, { client: reporting, signal: controller.signal })
    .catch((error) => [error.name, error.status, error.body, error.headers?.get("retry-after")]);
  return { result, shares };
}`;

test("in a browser, an upload reports its progress, and ends as any other call does", async () => {
  const out = await generated(spec({ "/{name}": { post: upload } }), {
    output: { fetchersOnly: true },
    files: { "app.js": APP },
  });
  const { outputFiles } = await build({
    entryPoints: [join(out.dir, "app.js")],
    bundle: true,
    alias: sourceAliases,
    nodePaths: [join(installed("test/tools/axios"), "node_modules")],
    globalName: "app",
    write: false,
  });
  const server = await serve(async (request, response) => {
    const { method, url, headers } = request;
    if (method === "GET") return response.end("<!doctype html>");
    const bytes = await buffer(request).catch(() => undefined);
    if (!bytes || url === "/cut") return request.socket.destroy();
    if (url === "/empty") return response.writeHead(204).end();
    const form = await new Response(bytes, {
      headers: { "content-type": headers["content-type"] as string },
    }).formData();
    return response
      .writeHead(url === "/refused" ? 413 : 200, { "content-type": "application/json", "retry-after": "5" })
      .end(JSON.stringify({ size: (form.get("file") as Blob).size, token: headers["x-token"] }));
  });
  const browser = await launchBrowser();
  onTestFinished(async () => void (await Promise.all([browser.close(), server.close()])));
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.addScriptTag({ content: outputFiles[0]?.text });
  const network = await page.context().newCDPSession(page);
  await network.send("Network.enable");
  await network.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: SIZE,
  });
  const send = (name: string, isAxios = false): Promise<any> =>
    page.evaluate(`app.send("${name}", ${isAxios})`);

  for (const isAxios of [false, true]) {
    const { result, shares } = await send("slow", isAxios);
    expect(result).toEqual({ size: SIZE, token: "t" });
    expect([shares[0] < 1, shares.at(-1), shares]).toEqual([
      true,
      1,
      shares.toSorted((a: number, b: number) => a - b),
    ]);
  }
  expect((await send("refused")).result).toEqual(["ApiError", 413, { size: 1, token: "t" }, "5"]);
  expect((await send("empty")).result).toBeNull();
  expect((await send("cut")).result).toEqual(["ApiError", 0, null, null]);
  expect((await send("aborted")).result[0]).toBe("AbortError");
});
