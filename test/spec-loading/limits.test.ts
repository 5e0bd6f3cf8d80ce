import { truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { loadSpec } from "../../src/spec/index.js";
import { folderWith, load, outputOf, ref, serverWith, specOf, specReturning } from "./helpers.js";

const nested = (levels: number) => `${"[".repeat(levels)}${"]".repeat(levels)}`;

test.each([
  ["JSON", (levels: number) => `{"openapi":"3.1.0","x":${nested(levels - 1)}}`],
  ["YAML", (levels: number) => `openapi: 3.1.0\nx: ${nested(levels - 1)}`],
])("%s may nest 256 levels and no more", async (_, text) => {
  await expect(load({ a: text(256) })).resolves.toHaveProperty("x");
  for (const levels of [257, 100_000])
    await expect(load({ a: text(levels) })).rejects.toThrow("limit of 256 levels");
});

test("a schema far deeper than any real one generates", async () => {
  let schema: object = { type: "string" };
  for (let level = 0; level < 120; level++) schema = { type: "array", items: schema };
  expect((await outputOf({ a: specReturning(schema) }))["fetchers/a.ts"]).toContain("[]".repeat(120));
});

test("an alias bomb is refused, however its anchors are spelled", async () => {
  for (const name of ["a", "\u00a0", "n".repeat(60)]) {
    const rows = Array.from(
      { length: 30 },
      (_, row) => `k${row + 1}: &${name}${row + 1} [${`*${name}${row},`.repeat(9)}]`,
    );
    await expect(load({ a: `k0: &${name}0 [x]\n${rows.join("\n")}` })).rejects.toThrow("aliases expand past");
  }
});

test("a value that contains itself is refused", async () => {
  await expect(load({ a: "openapi: 3.1.0\nx: &x { y: *x }" })).rejects.toThrow("a#/x/y contains itself");
  const given = specOf();
  given.paths.again = given;
  await expect(loadSpec(given)).rejects.toThrow("#/paths/again contains itself");
});

test("a file over the size limit is refused", async () => {
  const cwd = folderWith({ a: "" });
  truncateSync(join(cwd, "a"), 257 * 2 ** 20);
  await expect(loadSpec("a", { cwd })).rejects.toThrow("a takes the spec over the limit of 256 MB");
});

test("the size limit counts a download after decompression, and all files together", async () => {
  const limits = { bytes: 2 ** 20 };
  const bomb = gzipSync(Buffer.alloc(2 ** 23, " "));
  const { url } = await serverWith({
    "/bomb": (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(bomb),
  });
  await expect(loadSpec(`${url}/bomb`, { limits })).rejects.toThrow("limit of 1 MB");
  const part = { description: "x".repeat(600_000) };
  const files = { a: specReturning({ allOf: [ref("b"), ref("c")] }), b: part, c: part };
  await expect(load(files, { limits })).rejects.toThrow("c takes the spec over");
});

test("a server that makes up references without end is refused", async () => {
  let count = 0;
  const { url } = await serverWith({
    "/a": specReturning(ref("more?0")),
    "/more": (_, response) => response.end(JSON.stringify({ items: ref(`more?${++count}`) })),
  });
  await expect(loadSpec(`${url}/a`, { limits: { files: 20 } })).rejects.toThrow(
    "limit of 20 referenced files",
  );
  expect(count).toBe(20);
});

test("a download that stalls, before or after its first byte, is given up", async () => {
  const { url } = await serverWith({ "/before": () => {}, "/after": (_, response) => response.write("{") });
  for (const path of ["/before", "/after"])
    await expect(loadSpec(url + path, { limits: { seconds: 0.1 } })).rejects.toThrow("it took over 0.1 s");
});
