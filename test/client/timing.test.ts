import { beforeAll, expect, test } from "vitest";
import { operation, parameter, spec } from "../support/specs.js";
import { wired } from "../support/wire.js";

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const securitySchemes = {
    key: { type: "apiKey", in: "header", name: "X-Key" },
    bearer: { type: "http", scheme: "bearer" },
  };
  const paths = {
    "/pets/{id}": { get: operation("getPet", undefined, { parameters: [parameter("id", "path")] }) },
  };
  out = await wired(
    spec(paths, {}, { security: [{ key: [] }, { bearer: [] }], components: { securitySchemes } }),
  );
});

const call = (settings: object, id = "1") =>
  out.api.fetchGetPet({ pathParams: { id } }, { client: out.api.client.extend(settings) });
const passOn = (request: unknown, next: any) => next(request);

test.each([
  ["no settings", {}],
  ["values", { headers: { a: "1" }, auth: "token" }],
  ["functions", { headers: () => ({ a: "1" }), auth: { key: () => null, bearer: () => "token" } }],
  ["middleware", { middleware: [passOn, async (request: unknown, next: any) => await next(request)] }],
])("with %s, the request leaves before the fetcher returns", async (_, settings) => {
  const before = out.sent.length;
  const pending = call(settings);
  expect(out.sent).toHaveLength(before + 1);
  await pending;
});

test("promises are waited for", async () => {
  await call({ headers: async () => ({ a: "1" }), auth: { key: async () => null, bearer: async () => "t" } });
  expect(Object.fromEntries(out.sent.at(-1)?.request.headers ?? [])).toMatchObject({
    a: "1",
    authorization: "Bearer t",
  });
});

test("whatever fails before the request is a rejection", async () => {
  const fail = () => {
    throw new Error("no");
  };
  for (const settings of [
    { headers: fail },
    { auth: fail },
    { middleware: [fail] },
    { fetch: fail },
    { baseUrl: fail },
  ])
    await expect(call(settings)).rejects.toThrow("no");
  await expect(call({}, "..")).rejects.toThrow(TypeError);
});
