import { beforeAll, describe, expect, test } from "vitest";
import { buildModel } from "../../src/model/index.js";
import { operation, parameter, spec, string, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

describe("servers", () => {
  const SPEC_URL = "http://127.0.0.1:9/docs/openapi.json";
  test.each([
    [
      [{ url: "http://{host}:9/{v}/", variables: { host: { default: "127.0.0.1" }, v: { default: "v2" } } }],
      undefined,
      "http://127.0.0.1:9/v2",
    ],
    [[{ url: "/api/v3" }], SPEC_URL, "http://127.0.0.1:9/api/v3"],
    [[{ url: "./v1" }], SPEC_URL, "http://127.0.0.1:9/docs/v1"],
    [[{ url: "/api/v3" }], undefined, "/api/v3"],
    [[{ url: "localhost:9/api" }], undefined, "http://localhost:9/api"],
    [undefined, SPEC_URL, "http://127.0.0.1:9"],
    [[], undefined, ""],
  ])("%j read from %s is %j", (servers, url, want) => {
    expect(buildModel({ document: spec({}, {}, { servers }), url, files: [] }, {}, () => {}).baseUrl).toBe(
      want,
    );
  });

  test("an operation's own server is used, unless the client names one", async () => {
    const servers = [{ url: "http://127.0.0.2:9/up" }];
    const out = await wired(spec({ "/a": { servers, get: operation("a") }, "/b": { get: operation("b") } }));
    const urls = async () => [(await out.send("fetchA")).url, (await out.send("fetchB")).url];
    expect(await urls()).toEqual(["http://127.0.0.2:9/up/a", "http://127.0.0.1:9/v1/b"]);
    out.api.client.configure({ baseUrl: "http://127.0.0.3:9/proxy/" });
    expect(await urls()).toEqual(["http://127.0.0.3:9/proxy/a", "http://127.0.0.3:9/proxy/b"]);
    out.api.client.configure({ baseUrl: (server: string) => server.replace(":9", ":7") });
    expect(await urls()).toEqual(["http://127.0.0.2:7/up/a", "http://127.0.0.1:7/v1/b"]);
  });
});

describe("auth", () => {
  let out: Awaited<ReturnType<typeof wired>>;
  beforeAll(async () => {
    const securitySchemes = {
      bearer: { type: "http", scheme: "bearer" },
      basic: { type: "http", scheme: "basic" },
      oauth: { type: "oauth2", flows: {} },
      header: { type: "apiKey", in: "header", name: "X-Key" },
      query: { type: "apiKey", in: "query", name: "key" },
    };
    const needs = (id: string, security?: object[]) => ({ get: operation(id, undefined, { security }) });
    const paths = {
      "/default": needs("byDefault"),
      "/open": needs("open", []),
      "/basic": needs("basic", [{ basic: [] }]),
      "/both": needs("both", [{ header: [], query: [] }]),
      "/either": needs("either", [{}, { header: [] }, { oauth: ["read"] }]),
      "/pets/{id}": {
        get: operation("getPet", string, {
          parameters: [parameter("id", "path"), parameter("key", "query")],
        }),
      },
    };
    out = await wired(spec(paths, {}, { security: [{ bearer: [] }], components: { securitySchemes } }));
  });

  async function credentials(fetcher: string, auth: unknown) {
    const { url, request } = await out.send(fetcher, {}, { client: out.api.client.extend({ auth }) });
    return [request.headers.get("authorization"), request.headers.get("x-key"), url.split("?")[1]].filter(
      Boolean,
    );
  }

  test("goes only to operations that ask for it, by their scheme", async () => {
    const auth = {
      bearer: async () => "t",
      basic: { username: "ü", password: "p" },
      header: "h",
      query: "a&b",
      oauth: "o",
    };
    expect(await credentials("fetchByDefault", auth)).toEqual(["Bearer t"]);
    expect(await credentials("fetchOpen", auth)).toEqual([]);
    expect(await credentials("fetchBasic", auth)).toEqual([`Basic ${Buffer.from("ü:p").toString("base64")}`]);
    expect(await credentials("fetchBoth", auth)).toEqual(["h", "key=a%26b"]);
    expect(await credentials("fetchEither", auth)).toEqual(["h"]);
    expect(await credentials("fetchEither", { oauth: "o" })).toEqual(["Bearer o"]);
    expect(await credentials("fetchByDefault", () => "any")).toEqual(["Bearer any"]);
    expect(await credentials("fetchByDefault", () => null)).toEqual([]);
  });

  test("middleware can refresh a token and replay the request", async () => {
    let token = "old";
    const order: string[] = [];
    const client = out.api.client.extend({
      auth: () => token,
      credentials: "include",
      middleware: [
        async (request: any, next: any) => {
          const response = await next(request);
          if (response.status !== 401) return response;
          token = "new";
          return next(request);
        },
        (request: any, next: any, { id }: any) => order.push(id) && next(request),
      ],
    });
    out.reply = ({ headers }) =>
      new Response(null, { status: headers.get("authorization") === "Bearer new" ? 204 : 401 });
    expect((await out.send("fetchByDefault", {}, { client })).request.credentials).toBe("include");
    expect(order).toEqual(["byDefault", "byDefault"]);
    expect(out.api.client.config.auth).toBeUndefined();
  });

  test("a query key is hierarchical, and holds no server or credential", () => {
    const variables = {
      pathParams: { id: 7 },
      queryParams: { key: "secret", page: 2, none: undefined },
      headers: { Authorization: "secret", "x-key": "secret", Cookie: "secret", "Accept-Language": "fr" },
      cookies: { session: "secret" },
    };
    expect(out.api.getPetQuery(variables).queryKey).toEqual([
      ...["test", "pets", "7"],
      { operation: "getPet", queryParams: { page: 2 }, headers: { "Accept-Language": "fr" } },
    ]);
  });

  test("scheme names, query keys and errors are typed", () => {
    const use = `${TYPE_TOOLS}
      import { QueryClient, useQuery } from "@tanstack/react-query";
      api.client.configure({ auth: { bearer: async () => "t" } });
      // @ts-expect-error: no such scheme
      api.client.configure({ auth: { baerer: "t" } });
      const query = api.getPetQuery({ pathParams: { id: "1" } });
      const cached = new QueryClient().getQueryData(query.queryKey);
      same<typeof cached, string | undefined>(true);
      const { error } = useQuery(query);
      same<typeof error, api.GetPetError | null>(true);`;
    expect(out.typecheck({ "use.ts": use })).toBe("");
  });
});
