import { expect, test } from "vitest";
import { ApiError } from "../../src/runtime/client/index.js";
import { BoundaryDefaults, useIsSkeleton } from "../../src/runtime/react/index.js";
import { generated } from "../support/generated.js";
import { object, operation, ref, spec, string, TYPE_TOOLS } from "../support/specs.js";

test("index.ts passes on what apps call of the runtime", async () => {
  const out = await generated(spec({ "/a": { get: operation("getA", string) } }));
  const api = await out.load("index");
  expect([api.ApiError, api.BoundaryDefaults, api.useIsSkeleton]).toEqual([
    ApiError,
    BoundaryDefaults,
    useIsSkeleton,
  ]);
  expect(
    out.typecheck({ "usage.ts": `${TYPE_TOOLS} is<api.Middleware>((request, next) => next(request));` }),
  ).toBe("");
});

test("a name from the spec wins", async () => {
  const schemas = {
    ApiError: object({ "code!": string }),
    Middleware: { enum: ["a"] },
    Client: object({ config: { enum: ["a", "b"] } }),
  };
  const out = await generated(spec({ "/a": { post: operation("isSkeleton", ref("ApiError")) } }, schemas));
  const api = await out.load("index");
  expect([api.ApiError, api.Middleware]).toEqual([undefined, { A: "a" }]);
  expect(api.useIsSkeleton).not.toBe(useIsSkeleton);
  const usage = `${TYPE_TOOLS} same<api.ApiError, { code: string }>(true); same<api.ClientConfig, "a" | "b">(true); api.useIsSkeleton().mutate;`;
  expect(out.typecheck({ "usage.ts": usage })).toBe("");
});
