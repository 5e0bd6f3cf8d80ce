import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { dump } from "js-yaml";
import { describe, expect, test } from "vitest";
import { loadSpec } from "../../src/spec/index.js";
import { findJsonFault } from "../../src/spec/json-error.js";
import { folderWith, load, outputOf, returning, specOf } from "./helpers.js";

const version = { type: "string", enum: ["no", "on", "1.10", "2", "007", "TRUE", "2020-01-01"] };
const item = {
  type: "object",
  description: "Café\nZoë",
  required: ["1.10", "200"],
  properties: { "1.10": version, 200: version, price: { type: "number", enum: [1.1, 16] } },
};
const clean = {
  ...specOf({ "/a": { get: returning("getA", item) }, "/b": { get: returning("getB", item) } }),
  openapi: "3.0.0",
};
const json = JSON.stringify(clean, null, 2);
const yaml = dump(clean, { noRefs: true });
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const HAND_WRITTEN = `
openapi: 3.0
info: { title: Shop, version: 1.10 }
x-version: &version
  type: string
  enum: [
    no, on, 1.10, 2, 007, TRUE, 2020-01-01
  ]
x-common: &common
  operationId: overridden
  responses:
    200:
      description: OK
      content:
        application/json:
          schema:
            type: object
            description: |-
              Café
              Zoë
            required: [1.10, 200]
            properties:
              1.10: *version
              200: *version
              price: { type: number, enum: [1.10, 0x10] }
paths:
  /a:
    get: { <<: *common, operationId: getA }
  /b:
    get:
      <<: *common
      operationId: getB
---
`;

describe("a spec saved another ordinary way gives the same output", () => {
  test.each([
    ["YAML", "a.yaml", yaml],
    ["YAML named .json", "a.json", yaml],
    ["JSON named .yaml", "a.yaml", json],
    ["flow-style YAML", "a.yaml", dump(clean, { flowLevel: 0 })],
    ["a UTF-8 mark", "a.json", `\ufeff${json}`],
    ["CRLF", "a.yaml", yaml.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", "a.json", utf16(`\ufeff${json}`)],
    ["UTF-16 BE", "a.yaml", utf16(`\ufeff${yaml}`).swap16()],
    ["UTF-16 LE with no mark", "a.yaml", utf16(yaml)],
    ["UTF-16 BE with no mark", "a.json", utf16(json).swap16()],
    ["anchors, merge keys and unquoted scalars", "a.yml", HAND_WRITTEN],
  ])("%s", async (_, name, content) => {
    expect(await outputOf({ [name]: content })).toEqual(await outputOf({ "clean.json": json }));
  });
});

test.each([
  ["", "a is not an OpenAPI spec: it is empty"],
  ["hello", "plain text"],
  ['["a"]', "a list"],
  ['{"name":"app"}', 'no "openapi" or "swagger" version (its first keys: "name")'],
  ["asyncapi: 3.0.0", "an AsyncAPI document"],
  ["openapi: 4.0.0", 'declares openapi "4.0.0"'],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:1", "Git LFS"],
  ['<!DOCTYPE html><div id="swagger-ui"></div>', "a Swagger UI page"],
  ['<html><form><input type="password"></form>', "a login page"],
  ["<html><title>Sign in to Acme</title>", "a login page"],
  ["<html><h1>Hello</h1>", "an HTML page"],
  ["```yaml\nopenapi: 3.0.0\n```", "Markdown code fence"],
  [gzipSync(json), "a gzip file"],
  [Buffer.from("openapi: 3.0.0\nx: café", "latin1"), "a:2:7: this character is not UTF-8"],
  ['{\n  "a": 1\n  "b": 2\n}', 'a:3:3: invalid JSON: expected "," or "}"'],
  ['{\r\n  "a": [1,],\r\n}', "a:2:10: invalid JSON: JSON allows no comma after the last item"],
  ['{"a": tru}', "a:1:7: invalid JSON: expected a value"],
  ['{"a": "\\d"}', "a:1:8: invalid JSON: unknown escape"],
  ['{"a": {"b', "a:1:10: invalid JSON: the text ends early"],
  ['{\n// note\n"a": 1}', "a:2:1: invalid JSON: JSON has no comments"],
  ["a: 1\nb:\n\tc: 2", "a:3:1: invalid YAML: tab characters"],
  ["a: 1\n<<<<<<< HEAD\nb: 1\n=======\nb: 2\n>>>>>>> main", "a:2:1: a merge conflict starts here"],
  ["a: 1\na: 2", "a:2:1: invalid YAML: duplicated mapping key"],
  ["openapi:\u00a03.0.0\ninfo:\n  title: x", "a:1:1 has a no-break space"],
  ["openapi: 3.0.0\ninfo:\n\u00a0\u00a0title: x", "indented with no-break spaces"],
  ["a: 1\n---\nb: 2", "2 YAML documents"],
  ["a: !!js/function 'x'", "unknown tag"],
])("names the cause (%#): %s", async (content, message) => {
  await expect(load({ a: content })).rejects.toThrow(message);
});

test("a JSON fault is found where it was put, in any document", () => {
  const faulty = fc.tuple(fc.jsonValue(), fc.jsonValue(), fc.constantFrom("?", "'a'", "NaN", ":"));
  const property = fc.property(faulty, ([before, after, fault]) => {
    const start = `{"a": [${JSON.stringify(before, null, 1)}, `;
    expect(findJsonFault(`${start}${fault}, ${JSON.stringify(after)}]}`).offset).toBe(start.length);
  });
  fc.assert(property, { seed: 1 });
});

test("a missing file and a folder are named", async () => {
  const cwd = folderWith({ "specs/a.json": json });
  await expect(loadSpec("nope.yaml", { cwd })).rejects.toThrow("File not found: nope.yaml");
  await expect(loadSpec("specs", { cwd })).rejects.toThrow("specs is a folder");
});

test("a key called __proto__ stays data, also through an alias", async () => {
  const document = await load({ a: "openapi: 3.1.0\nx-a: &a { __proto__: { b: 1.0 } }\nx-b: *a" });
  expect(JSON.stringify(document["x-b"])).toBe('{"__proto__":{"b":1}}');
});

test("a document in memory is copied, not changed", async () => {
  const given = { ...specOf(), openapi: 3.1 };
  const { document } = await loadSpec(given);
  expect([document.openapi, given.openapi]).toEqual(["3.1", 3.1]);
  expect(document.info).not.toBe(given.info);
});
