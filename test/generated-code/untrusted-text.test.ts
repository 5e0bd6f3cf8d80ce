import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import { generateFiles } from "../../src/generators/index.js";
import { buildModel } from "../../src/model/index.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { content, operation, parameter, spec, string } from "../support/specs.js";
import { wired } from "../support/wire.js";

const PIECES = [
  ...[
    "'",
    '"',
    "`",
    "\\",
    "${",
    "}",
    "{",
    "*/",
    "/*",
    "//",
    "\n",
    "\r",
    "\u2028",
    "\u2029",
    "\u202e",
    "\0",
    "\ud800",
  ],
  ...[
    "../",
    "..\\",
    "/",
    "C:",
    ".",
    " ",
    "#",
    "?",
    "%",
    "~",
    "$&",
    "__proto__",
    "constructor",
    "é",
    "名",
    "😀",
    "1",
    "a",
  ],
  ...[
    "@ts-nocheck",
    "@ts-expect-error",
    "@jsxImportSource x",
    "#__PURE__",
    "</script>",
    ";$escaped();",
    "+$escaped()+",
  ],
];
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join(""));
const keys = ["name", "property", "value", "doc", "path", "tag", "id"] as const;
const texts = fc.record(
  Object.fromEntries(keys.map((key) => [key, text])) as Record<(typeof keys)[number], typeof text>,
);
type Texts = typeof texts extends fc.Arbitrary<infer T> ? T : never;

/** A spec with the texts in every place that reaches the output. */
function specOf(all: Texts[]) {
  const paths = all.map(({ name, property, value, doc, path, tag, id }, index) => {
    const $ref = `#/components/schemas/${`${index}${name}`.replaceAll("~", "~0").replaceAll("/", "~1").replaceAll("%", "%25")}`;
    const shared = {
      tags: [tag],
      summary: doc,
      description: doc,
      servers: [{ url: `http://127.0.0.1:9/${path}` }],
    };
    const parameters = [
      parameter(property, "query", { enum: [value] }, { description: doc, explode: false }),
    ];
    const body = content({ properties: { [property]: string } }, "multipart/form-data", {
      encoding: { [property]: { contentType: value } },
    });
    const responses = {
      200: content({ $ref }, "application/json", { example: { [property]: value } }),
      400: content(string, value),
    };
    return [
      `/${index}/${path}`,
      {
        get: { ...shared, operationId: id, parameters, responses },
        put: operation(
          id,
          { type: "string", pattern: value, example: doc },
          { ...shared, requestBody: body, security: [{ [name]: [] }] },
        ),
      },
    ];
  });
  const schemas = all.map(({ name, property, value, doc }, index) => [
    `${index}${name}`,
    {
      description: doc,
      required: [property],
      properties: { [property]: { enum: [value], description: doc } },
    },
  ]);
  const securitySchemes = Object.fromEntries(
    all.map(({ name, value }) => [name, { type: "apiKey", in: "header", name: value }]),
  );
  const info = { title: all[0]?.doc, version: "1" };
  return spec(Object.fromEntries(paths), Object.fromEntries(schemas), {
    info,
    components: { securitySchemes },
  });
}

test("a spec's text never becomes code, a directive or a path", () => {
  const property = fc.property(texts, (given) => {
    const api = buildModel({ document: specOf([given]), files: [] }, {}, () => {});
    for (const { path, text } of generateFiles(api, { importExtension: ".js", mocks: true })) {
      expect(path).toMatch(/^([a-z]+\/)?[a-z\d][a-z\d-]*\.ts$/);
      const { errors, program, comments } = parseSync(path, text);
      expect(errors).toEqual([]);
      expect(JSON.stringify(program)).not.toContain('"name":"$escaped"');
      const fromSpec = comments.filter(({ value }) => value.startsWith("*"));
      expect(fromSpec.map(({ value }) => value).join()).not.toMatch(/@ts-|@jsx|[#@]__PURE__/);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test("it type-checks, and keeps its value when the code runs", async () => {
  const all = fc.sample(texts, { seed: 7, numRuns: 60 });
  const out = await wired(specOf(all), { output: { mocks: true } });
  expect(out.typecheck()).toBe("");
  const shapes = Object.values(await out.load("shapes")).map((shape) => createPlaceholder(shape as never));
  const entries = new Set(shapes.map((data) => JSON.stringify(Object.entries(Object(data)))));
  const wanted = all.map(({ property, value }) => JSON.stringify([[property, value]]));
  expect(wanted.filter((entry) => !entries.has(entry))).toEqual([]);
});

test("a pattern that backtracks for ever does not hang generation", () => {
  const schema = { type: "string", pattern: "^(a+)+$", example: `${"a".repeat(60)}!` };
  const api = buildModel(
    { document: spec({ "/x": { get: operation("getX", schema) } }), files: [] },
    {},
    () => {},
  );
  expect(generateFiles(api, { importExtension: ".js", mocks: false }).map(({ path }) => path)).toContain(
    "shapes.ts",
  );
});
