import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer as createProxy } from "node:http";
import { createServer } from "node:https";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { newerNode } from "../../scripts/outside.js";
import { loadSpec, readSpec } from "../../src/spec/index.js";
import { proxyFor } from "../../src/spec/proxy.js";
import { packedApp, runIn } from "../support/pack.js";
import { folderWith, serverWith, shop } from "./helpers.js";

beforeEach(() => {
  for (const name of ["HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"])
    for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, undefined);
});
afterEach(() => vi.unstubAllEnvs());

async function listening(server: any) {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}

/** A proxy that answers plain requests itself, and leads every tunnel to one loopback port. */
async function proxy(tunnelPort?: number) {
  const seen: { target?: string; headers: object }[] = [];
  const server = createProxy(({ url, headers }, response) => {
    seen.push({ target: url, headers });
    response.end(JSON.stringify(shop()));
  }).on("connect", ({ url, headers }, socket) => {
    seen.push({ target: url, headers });
    if (!tunnelPort) return socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    const upstream = connect(tunnelPort, "127.0.0.1").on("error", () => {});
    socket
      .on("error", () => {})
      .pipe(upstream)
      .pipe(socket);
  });
  return { host: `127.0.0.1:${await listening(server)}`, seen };
}

test.each([
  ["this", () => process.execPath],
  ["a newer", newerNode],
])("on %s Node, an https spec comes through HTTPS_PROXY, which sees no header of ours", async (_, node) => {
  const cwd = folderWith();
  const request = "req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost";
  execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  const port = await listening(
    createServer({ key, cert }, ({ headers }, response) =>
      response.end(headers["x-key"] && JSON.stringify(shop())),
    ),
  );
  const { host, seen } = await proxy(port);
  const app = await packedApp();
  onTestFinished(app.remove);

  const url = `https://localhost:${port}/openapi.json`;
  const env = { HTTPS_PROXY: `http://me:secret@${host}`, NODE_EXTRA_CA_CERTS: join(cwd, "cert") };
  const run = await runIn(app.dir, [node(), app.bin, url, "--header", "X-Key: 1"], env);
  expect(run).toMatchObject({ code: 0, stderr: "" });
  expect(seen).toMatchObject([
    { target: `localhost:${port}`, headers: { "proxy-authorization": `Basic ${btoa("me:secret")}` } },
  ]);
  expect(seen[0].headers).not.toHaveProperty("x-key");
});

test("a certificate from a private authority gets the hint to trust it", async () => {
  const cwd = folderWith();
  for (const command of [
    "req -x509 -newkey rsa:2048 -nodes -keyout ca-key -out ca -subj /CN=authority",
    "req -newkey rsa:2048 -nodes -keyout key -out request -subj /CN=localhost",
    "x509 -req -in request -CA ca -CAkey ca-key -set_serial 1 -out cert",
  ])
    execFileSync("openssl", command.split(" "), { cwd, stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
  const port = await listening(createServer({ key, cert }));
  await expect(readSpec(`https://127.0.0.1:${port}/openapi.json`)).rejects.toThrow("set NODE_EXTRA_CA_CERTS");
});

test("HTTP_PROXY needs no scheme, and NO_PROXY exempts a host", async () => {
  const direct = await serverWith({ "/spec": shop() });
  const { host, seen } = await proxy();
  vi.stubEnv("http_proxy", host);
  await loadSpec(`${direct.url}/spec`);
  expect([seen.map(({ target }) => target), direct.requests]).toEqual([[`${direct.url}/spec`], []]);

  vi.stubEnv("NO_PROXY", "example.com, 127.0.0.1");
  await loadSpec(`${direct.url}/spec`);
  expect([seen.length, direct.requests.length]).toEqual([1, 1]);
});

test("a proxy on another machine is not asked for this one", () => {
  vi.stubEnv("HTTP_PROXY", "http://proxy.example:3128");
  const urls = ["http://localhost:8000", "http://127.0.0.1", "http://[::1]", "https://api.example"];
  expect(urls.map((url) => proxyFor(new URL(url))?.variable)).toEqual([
    undefined,
    undefined,
    undefined,
    "HTTP_PROXY",
  ]);
});

test("a failure names the proxy and never its password", async () => {
  const { host } = await proxy();
  const direct = await serverWith({});
  vi.stubEnv("HTTPS_PROXY", `http://me:secret@${host}`);
  const { message } = await loadSpec(direct.url.replace("http", "https")).catch((error) => error);
  expect(message).toContain("403");
  expect(message).toContain(`HTTPS_PROXY sends it through ${host}`);
  expect(message).not.toContain("secret");

  vi.stubEnv("HTTPS_PROXY", "http://me:secret@");
  expect(() => proxyFor(new URL("https://api.example"))).toThrow(/^HTTPS_PROXY is not a URL such as \S+$/);
});
