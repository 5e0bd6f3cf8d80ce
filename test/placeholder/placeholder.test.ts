import { validate } from "@cfworker/json-schema";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { stripeSpec } from "../../scripts/outside.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { generated } from "../support/generated.js";
import { array, integer, object, operation, ref, spec, string } from "../support/specs.js";

/** The shapes that generated code has for these schemas, by name. Each is wrapped, so that it has one. */
async function shapesOf(schemas: Record<string, unknown>) {
  const paths = Object.keys(schemas).map((name) => [
    `/${name}`,
    { get: operation(`read${name}`, ref(name)) },
  ]);
  const shapes = await (await generated(spec(Object.fromEntries(paths), schemas))).load("shapes");
  return (name: string, options?: object): any =>
    createPlaceholder(
      shapes[`read${name}ResponseShape`] ?? shapes[`${name[0]?.toLowerCase()}${name.slice(1)}Shape`],
      options,
    );
}

describe("placeholder data", () => {
  let placeholder: Awaited<ReturnType<typeof shapesOf>>;
  beforeAll(async () => {
    placeholder = await shapesOf({
      Pet: object({
        "id!": integer,
        sku: { type: "string", pattern: "^[A-Z]{2}-\\d{4}$", example: "AB-1000" },
        ownerId: { type: "string", format: "uuid" },
        name: { type: "string", example: "Sir Barksalot" },
        description: string,
        code: { type: "string", maxLength: 3 },
        born: { type: "string", format: "date-time" },
        updated_at: string,
        avatarUrl: { type: "string", example: "https://example.com/a.png" },
        homepage: { type: "string", format: "uri" },
        password: { type: "string", writeOnly: true },
        error: string,
        tags: array(string),
        parent: ref("Pet"),
      }),
      Pets: array(ref("Pet")),
      Page: object({ total: integer, items: array(ref("Pet")) }),
      Deep: object({ data: object({ results: array(ref("Pet"), { maxItems: 8 }) }) }),
      Loop: object({ "self!": ref("Loop") }),
      Sum: object({ "left!": ref("Expression"), "right!": ref("Expression") }),
      Expression: { oneOf: [ref("Sum"), object({ "value!": integer })] },
      Rule: {
        oneOf: [object({ "all!": array(ref("Rule")), not: ref("Rule") }), object({ "field!": string })],
      },
      Json: { anyOf: [{ additionalProperties: ref("Json") }, array(ref("Json")), string] },
    });
  });

  test("is the same every time, and has the optional fields that a view may show", () => {
    expect(placeholder("Pet")).toEqual(placeholder("Pet"));
    expect(Object.keys(placeholder("Pet")).join(" ")).toBe(
      "id sku ownerId name description code born updated_at avatarUrl homepage tags",
    );
  });

  test("text takes its length from examples, names and bounds, and never an example's words", () => {
    const { name, description, code } = placeholder("Pet");
    expect([name.length, description.length, code.length]).toEqual([13, 80, 3]);
    expect(name).not.toContain("Bark");
  });

  test("dates parse, and no URL leads to a server", () => {
    const pet = placeholder("Pet");
    expect([pet.born, pet.updated_at].map(Date.parse)).not.toContain(Number.NaN);
    expect(pet.avatarUrl).toMatch(/^data:image\//);
    expect(pet.homepage).toMatch(/^data:/);
  });

  test.each(["id", "sku", "ownerId", "name"])("%s differs between the items of a list", (key) => {
    expect(new Set(placeholder("Pets", { count: 100 }).map((pet: any) => pet[key])).size).toBe(100);
  });

  test("count sizes the main list only, within its bounds", () => {
    expect(placeholder("Pets", { count: 0 })).toEqual([]);
    expect(placeholder("Page", { count: 12 }).items).toHaveLength(12);
    expect(placeholder("Deep", { count: 12 }).data.results).toHaveLength(8);
    expect(placeholder("Pet", { count: 12 }).tags).toHaveLength(2);
  });

  test("any part can be overridden", () => {
    const names = (override: unknown) =>
      placeholder("Page", { count: 2, override }).items.map((pet: any) => `${pet.id} ${pet.name}`);
    expect(names({ items: { name: "All" } })).toEqual(["1 All", "2 All"]);
    expect(names({ items: [{ name: "A" }, { name: "B" }, { name: "C" }] })).toEqual(["1 A", "2 B", "3 C"]);
    expect(names({ items: { name: (_: string, index: number) => `#${index}` } })).toEqual(["1 #0", "2 #1"]);
  });

  test("cycles end, and a union takes the branch that does", () => {
    expect(placeholder("Loop")).toEqual({ self: { self: {} } });
    expect(placeholder("Sum")).toEqual({ left: { value: 12 }, right: { value: 12 } });
  });

  test("a union ends whose first member is written in place and refers back to it", () => {
    expect(placeholder("Rule", { count: 2 })).toEqual({ all: [{ all: [] }, { all: [] }] });
    expect(placeholder("Json")).toEqual({});
  });
});

test("it satisfies random schemas under any remembered silhouette, by an independent validator", async () => {
  const range = (max: number) =>
    fc.tuple(fc.nat(max), fc.nat(max)).map(([low, more]) => [low, low + more] as const);
  const patterns = [
    "^\\d{3}-[a-f]{2}$",
    "^(cat|dog)_\\w+$",
    "[A-Z]{4}",
    "^\\p{Lu}[^\\s]{2,5}$",
    "^(a)b\\1$",
    "^.{8,20}$",
    "\\S",
  ];
  const { schema } = fc.letrec<{ schema: object }>((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      range(40).map(([minLength, maxLength]) => ({ type: "string", minLength, maxLength })),
      fc
        .constantFrom("date", "date-time", "time", "uuid", "email", "uri", "ipv4", "hostname")
        .map((format) => ({ type: "string", format, example: "wrong" })),
      fc.constantFrom(
        { type: "string" },
        { type: ["string", "null"] },
        { enum: ["a", "b"] },
        { type: "boolean" },
      ),
      fc.constantFrom(...patterns).map((pattern) => ({ type: "string", pattern })),
      range(500).map(([low, high]) => ({
        type: "integer",
        minimum: low - 200,
        maximum: high - 190,
        multipleOf: 5,
        example: 3,
      })),
      range(5).map(([low, high]) => ({
        type: "number",
        exclusiveMinimum: low,
        exclusiveMaximum: high + 0.5,
      })),
      fc.constant({ type: "array", items: { enum: ["a"] }, uniqueItems: true }),
      fc
        .tuple(tie("schema"), range(4))
        .map(([items, [minItems, maxItems]]) => ({ type: "array", items, minItems, maxItems })),
      fc
        .tuple(tie("schema"), tie("schema"))
        .map(([a, b]) => object({ "id!": a, url: b }, { additionalProperties: false })),
      fc
        .tuple(tie("schema"), tie("schema"))
        .map(([a, b]) => ({ allOf: [object({ "name!": a }), object({ "email!": b })] })),
      fc.tuple(tie("schema"), tie("schema")).map((anyOf) => ({ anyOf })),
      fc
        .tuple(tie("schema"), tie("schema"))
        .map(([a, b]) => ({ anyOf: [object({ "interval!": a, zone: b }), object({ "cron!": b, zone: a })] })),
      tie("schema").map((additionalProperties) => ({ type: "object", additionalProperties })),
      tie("schema").map((additionalProperties) => ({
        type: "object",
        additionalProperties,
        minProperties: 2,
      })),
    ),
  }));
  const schemas = fc.sample(schema, { seed: 3, numRuns: 300 }).map((each) => object({ "value!": each }));
  const placeholder = await shapesOf(
    Object.fromEntries(schemas.map((each, index) => [`Case${index}`, each])),
  );
  // Not only those of valid data: the spec may have changed since, or the data have been of another union member.
  const { silhouette } = fc.letrec((tie) => ({
    silhouette: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true, -1, 0, 1, 7, 90, 5000),
      fc.array(tie("silhouette"), { maxLength: 3 }),
      fc.tuple(tie("silhouette"), tie("silhouette")),
    ),
  }));
  for (const [index, each] of schemas.entries()) {
    const remembered = fc.sample(silhouette, { seed: index, numRuns: 30 }).map((value) => [value]);
    for (const silhouette of [undefined, ...remembered]) {
      const { errors } = validate(placeholder(`Case${index}`, { silhouette }), each as never, "2020-12");
      expect(errors.at(-1), JSON.stringify({ each, silhouette })).toBeUndefined();
    }
  }
});

test("it stays small for every response of Stripe", async () => {
  const shapes = Object.values(await (await generated(stripeSpec())).load("shapes"));
  const sizes = shapes.map((shape) => JSON.stringify(createPlaceholder(shape as never, { count: 1 })).length);
  expect(sizes.length).toBeGreaterThan(300);
  expect(Math.max(...sizes)).toBeLessThan(20_000);
});
