import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { inspect } from "node:util";
import { MutationObserver, QueryClient } from "@tanstack/react-query";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { serve } from "../support/server.js";
import { content, operation, spec, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

const securitySchemes = {
  bearer: { type: "http", scheme: "bearer" },
  basic: { type: "http", scheme: "Basic" },
  query: { type: "apiKey", in: "query", name: "key" },
  header: { type: "apiKey", in: "header", name: "X-Key" },
  cookie: { type: "apiKey", in: "cookie", name: "sid" },
  csrf: { type: "apiKey", in: "header", name: "X-CSRF" },
};
const needs = (id: string, ...alternatives: string[][]) => ({
  post: operation(id, undefined, {
    security: alternatives.map((ids) => Object.fromEntries(ids.map((each) => [each, []]))),
    requestBody: content({}),
  }),
});
const login = { username: "u", password: "p" };

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const paths = {
    "/a": needs("keyFirst", ["query"], ["basic"]),
    "/b": needs("django", ["cookie"], ["basic"], ["bearer"]),
    "/c": needs("session", ["cookie", "csrf"]),
    "/d": needs("sessionFirst", ["cookie", "csrf"], ["bearer"]),
    "/e": needs("basicOnly", ["basic"]),
    "/f": needs("cookieOnly", ["cookie"]),
    "/g": needs("all", ["query", "header", "bearer", "cookie"]),
  };
  out = await wired(spec(paths, {}, { components: { securitySchemes } }));
});
afterEach(() => vi.unstubAllGlobals());

async function credentials(fetcher: string, auth: unknown) {
  const { url, request } = await out.send(fetcher, {}, { client: out.api.client.extend({ auth }) });
  const headers = ["authorization", "cookie", "x-csrf"].map((name) => request.headers.get(name));
  return [url.split("?")[1], ...headers].filter(Boolean);
}

test.each([
  ["fetchKeyFirst", login, ["Basic dTpw"]],
  ["fetchKeyFirst", { query: login }, []],
  ["fetchKeyFirst", "t", ["key=t"]],
  ["fetchDjango", "t", ["Bearer t"]],
  ["fetchDjango", async () => "t", ["Bearer t"]],
  ["fetchDjango", (_scheme: string) => "t", ["Bearer t"]],
  ["fetchDjango", () => login, ["Basic dTpw"]],
  ["fetchDjango", "dTpw", ["Basic dTpw"]],
  ["fetchDjango", { cookie: "c", bearer: "t" }, ["sid=c"]],
  ["fetchBasicOnly", "t", []],
  ["fetchBasicOnly", { basic: "t" }, ["Basic t"]],
  ["fetchCookieOnly", "c", ["sid=c"]],
  ["fetchSession", { cookie: "c", csrf: "x" }, ["sid=c", "x"]],
  ["fetchSession", { csrf: "x" }, ["x"]],
  ["fetchSessionFirst", "t", ["Bearer t"]],
])("on a server, %s with %o sends %j", async (fetcher, auth, want) => {
  expect(await credentials(fetcher, auth)).toEqual(want);
});

/** A browser lets no script set a cookie header. */
class BrowserRequest extends Request {
  constructor(...args: ConstructorParameters<typeof Request>) {
    super(...args);
    // Only on the request that asks, so that the test still sees a cookie that is sent.
    if (this.method === "GET") this.headers.delete("cookie");
  }
}

test.each([
  ["fetchDjango", "t", ["Bearer t"]],
  ["fetchDjango", { cookie: "c", bearer: "t" }, ["Bearer t"]],
  ["fetchSession", { csrf: () => "x" }, ["x"]],
  ["fetchSessionFirst", { csrf: "x" }, ["x"]],
  ["fetchSessionFirst", { csrf: "x", bearer: "t" }, ["Bearer t"]],
])("in a browser, %s with %o sends %j", async (fetcher, auth, want) => {
  vi.stubGlobal("Request", BrowserRequest);
  expect(await credentials(fetcher, auth)).toEqual(want);
  // There, a manual redirect could not be read.
  expect(out.sent.at(-1)?.request.redirect).toBe("follow");
});

test.each([
  ["a relative server", { baseUrl: "/v1", auth: "SECRET" }],
  ["a password in the URL", { baseUrl: "http://u:SECRET@127.0.0.1:9" }],
  ["a line break in a token", { auth: { basic: "SECRET\nb" } }],
  ["a line break in a header", { headers: { "X-Own": "SECRET\nb" } }],
])("the error of %s shows no credential", async (_, settings) => {
  const client = out.api.client.extend({ ...settings, fetch: undefined });
  const error = await out.api.fetchKeyFirst({}, { client }).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expect(inspect(error, { depth: 9 })).not.toContain("SECRET");
});

test("a fetcher serves as a mutationFn", async () => {
  await new MutationObserver(new QueryClient(), { mutationFn: out.api.fetchAll }).mutate({
    body: 1,
  } as never);
  expect(await out.sent.at(-1)?.request.text()).toBe("1");
  const use = `${TYPE_TOOLS}
    import { useMutation } from "@tanstack/react-query";
    const { mutate, data } = useMutation({ mutationFn: api.fetchAll });
    mutate({ body: 1 });
    same<typeof data, null | undefined>(true);
    // @ts-expect-error: that is no client
    api.fetchAll({}, { client: {} });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

describe("a redirect on a server", () => {
  let home: Awaited<ReturnType<typeof serve>>;
  let other: typeof home;
  let redirect: (url: string) => [status: number, location: string] | undefined;

  async function listener(request: IncomingMessage, response: ServerResponse) {
    const { method, url = "", headers } = request;
    const [status, location] = redirect(`http://${headers.host}${url}`) ?? [200];
    response.writeHead(status, location ? { location } : { "content-type": "application/json" });
    response.end(JSON.stringify({ method, url, headers, body: await text(request) }));
  }
  beforeAll(async () => {
    [home, other] = [await serve(listener), await serve(listener)];
  });
  afterAll(() => Promise.all([home.close(), other.close()]));

  function call(options = {}, settings = {}) {
    const auth = { query: "SECRET", header: "SECRET", bearer: "SECRET", cookie: "SECRET" };
    const client = out.api.client.extend({
      baseUrl: home.url,
      fetch: undefined,
      auth,
      headers: { "X-Own": "SECRET" },
      ...settings,
    });
    return out.api.fetchAll({ body: 1, queryParams: { page: 2 } }, { client, ...options });
  }

  test("takes no credential to another origin, nor back from it", async () => {
    redirect = (url) => (url.startsWith(home.url) ? [307, url.replace(home.url, other.url)] : undefined);
    const seen = await call();
    expect(seen).toMatchObject({
      method: "POST",
      url: "/g?page=2",
      body: "1",
      headers: { "content-type": "application/json" },
    });
    expect(JSON.stringify(seen)).not.toContain("SECRET");

    redirect = (url) =>
      url.includes("/back") ? undefined : [307, url.startsWith(home.url) ? other.url : `${home.url}/back`];
    expect(JSON.stringify(await call())).not.toContain("SECRET");
  });

  test("is followed the same way whatever globals of a browser the server has", async () => {
    for (const name of ["window", "self", "document", "importScripts"]) vi.stubGlobal(name, globalThis);
    redirect = (url) => (url.includes("/g") ? [307, "/moved"] : undefined);
    expect((await call()).headers.cookie).toBe("sid=SECRET");
    redirect = (url) => (url.startsWith(home.url) ? [307, other.url] : undefined);
    expect(JSON.stringify(await call())).not.toContain("SECRET");
  });

  test("goes through the app's own fetch only until it leaves the origin", async () => {
    const own = vi.fn((url: string, init: RequestInit) => {
      const headers = new Headers(init.headers);
      headers.set("x-added", "SECRET");
      return fetch(new URL(url, home.url), { ...init, headers });
    });
    const steps = [`${home.url}/moved`, `${other.url}/a`, `${other.url}/b`, `${home.url}/back`];
    redirect = (url) => (url === steps[3] ? undefined : [307, steps[steps.indexOf(url) + 1]]);
    const seen = await call({}, { fetch: own, baseUrl: "" });
    expect(seen).toMatchObject({ url: "/back", body: "1" });
    expect(JSON.stringify(seen)).not.toContain("SECRET");
    expect(own.mock.calls.map(([url]) => url)).toEqual(["/g?page=2&key=SECRET", steps[0]]);
  });

  test.each(["/é/日本?q=ü", "/a b/%C3%A9/100%", "sibling?x=1#part", "\\up", "?only=query"])(
    "to %s arrives where fetch does",
    async (location) => {
      // A header's value is written as Latin-1, so these are the bytes of UTF-8.
      const bytes = Buffer.from(location).toString("latin1");
      redirect = (url) => (url.includes("page=2") ? [302, bytes] : undefined);
      const plain = await (await fetch(`${home.url}/g?page=2`)).json();
      expect((await call()).url).toBe(plain.url);
    },
  );

  test("leaves a signed link as it is", async () => {
    redirect = (url) => (url.startsWith(home.url) ? [302, `${other.url}/f?key=own&s=a%20b~`] : undefined);
    expect((await call()).url).toBe("/f?key=own&s=a%20b~");
  });

  test.each([
    [302, "GET", ""],
    [303, "GET", ""],
    [308, "POST", "1"],
  ])("of %i keeps them on the same origin, as %s", async (status, method, body) => {
    redirect = (url) => (url.includes("/g") ? [status, "/moved"] : undefined);
    const onResponse = vi.fn();
    expect(await call({ onResponse })).toMatchObject({
      method,
      body,
      headers: { "x-key": "SECRET", authorization: "Bearer SECRET" },
    });
    expect(onResponse.mock.lastCall?.[0]).toMatchObject({ redirected: true, url: `${home.url}/moved` });
  });

  test("ends when it loops or leaves HTTP, and is the caller's when manual", async () => {
    redirect = () => [302, "/again"];
    await expect(call()).rejects.toMatchObject({ status: 0 });
    await expect(call({ redirect: "manual" })).rejects.toMatchObject({ status: 302 });
    redirect = () => [302, "data:application/json,1"];
    await expect(call()).rejects.toMatchObject({ status: 0 });
  });
});

describe("a prefix that only an API key's description names", () => {
  const REQUIRED = 'Token-based authentication with required prefix "Token"';
  const CASES: [description: string, sent: string, header?: string][] = [
    [REQUIRED, "Token abc"],
    ['Token-based authentication with required prefix "Api-Key"', "Api-Key abc", "X-Auth"],
    ['JWT token prefixed with "Bearer "', "Bearer abc"],
    ["Prefix your key with `JWT`", "JWT abc"],
    ['API tokens must be prepended with "token" followed by a space.', "token abc"],
    ["Enter 'Bearer' [space] and then your token. Example: 'Bearer 12345abcdef'", "Bearer abc"],
    ["JWT Authorization header using the bearer scheme", "Bearer abc"],
    ["The format is `SSWS {apiToken}`", "SSWS abc"],
    ["Send it so:\n\n    Authorization: Token 9944b09199c62bcf", "Token abc"],
    ["Token <key>", "Token abc"],
    ["", "abc"],
    ["Your API token from the settings page. Enter <key> as it is.", "abc"],
    ["Authorization: Secret key of your account", "abc"],
    ["Note: Use {key} from the settings page", "abc"],
    ["The token, without the Bearer prefix", "abc"],
    ['Do not prefix it with "Token"', "abc"],
    ['Keys have the prefix "sk_", or are prefixed with "test"', "abc"],
    ["`Bearer <jwt>` for users, or `Key <key>` for services", "abc"],
    ["In the format `Token token=<key>`", "abc"],
    ["The key. It may also go as `Authorization: Bearer <key>`", "abc", "X-Key"],
  ];
  let keys: typeof out;
  beforeAll(async () => {
    const schemes = CASES.map(
      ([description, , name = "Authorization"], at) =>
        [`key${at}`, { type: "apiKey", in: "header", name, description }] as const,
    );
    const paths = Object.fromEntries(schemes.map(([id]) => [`/${id}`, needs(id, [id])]));
    keys = await wired(spec(paths, {}, { components: { securitySchemes: Object.fromEntries(schemes) } }));
  });
  async function headerOf(at: number, auth: string) {
    const { request } = await keys.send(`fetchKey${at}`, {}, { client: keys.api.client.extend({ auth }) });
    return request.headers.get(CASES[at]?.[2] ?? "Authorization");
  }

  test.for(CASES)("%j sends %s", async (given) => {
    expect(await headerOf(CASES.indexOf(given), "abc")).toBe(given[1]);
  });

  test.each(["Token abc", "token abc", "Bearer abc", "Token:abc"])("is not added to %j", async (key) => {
    expect(await headerOf(0, key)).toBe(key);
  });
});
