// Types, values and Zod agree, however a schema is put together.
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  array,
  content,
  integer,
  object,
  operation,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";
import { wired } from "../support/wire.js";
import { dateTime, ID, INSTANT, int64, json, MODES, TIME } from "./spec.js";

const echoes = (schemas: object[], named = {}) =>
  spec(
    Object.fromEntries(
      schemas.map((schema, index) => [
        `/${index}`,
        { post: operation(`echo${index}`, schema, { requestBody: content(schema) }) },
      ]),
    ),
    named,
  );
const tagged = (kind: string, at: object) => object({ "kind!": { const: kind }, at });
const T = `"${TIME}"`;
const BIG = BigInt(ID);

const NAMED = {
  Date: dateTime,
  Tree: object({ at: ref("Date"), children: array(ref("Tree")) }),
  Chain: object({ next: { oneOf: [ref("Chain"), dateTime] } }),
  Base: object({ id: integer, at: string, self: ref("Base") }),
  Child: { allOf: [ref("Base"), object({ id: int64, at: dateTime })] },
};

const CASES: [name: string, schema: object, text: string, value: unknown, type?: string][] = [
  [
    "a cycle",
    ref("Tree"),
    `{"children":[{"children":[{"at":${T}}]}]}`,
    { children: [{ children: [{ at: INSTANT }] }] },
  ],
  ["a cycle through a union", ref("Chain"), `{"next":{"next":${T}}}`, { next: { next: INSTANT } }],
  ["a schema named Date", object({ "at!": ref("Date") }), `{"at":${T}}`, { at: INSTANT }, "{ at: Date }"],
  [
    "null",
    array({ ...dateTime, type: ["string", "null"] }),
    `[null,${T}]`,
    [null, INSTANT],
    "(Date | null)[]",
  ],
  [
    "a map",
    object({ note: string }, { additionalProperties: dateTime }),
    `{"note":${T},"a":${T}}`,
    { note: TIME, a: INSTANT },
  ],
  [
    "a tuple",
    array(int64, { prefixItems: [string, dateTime] }),
    `[${T},${T},${ID}]`,
    [TIME, INSTANT, BIG],
    "[string, Date, ...bigint[]]",
  ],
  [
    "inherited names",
    object({ "toString!": dateTime }),
    `{"toString":${T},"constructor":${T}}`,
    { toString: INSTANT, constructor: TIME },
  ],
  [
    "a narrowed parent",
    ref("Child"),
    `{"id":${ID},"at":${T},"self":{"id":1,"at":${T}}}`,
    { id: BIG, at: INSTANT, self: { id: 1, at: TIME } },
    "{ id?: bigint; at?: Date; self?: api.Base }",
  ],
  [
    "a narrowed scalar",
    {
      allOf: [
        { ...string, pattern: "^2" },
        { ...dateTime, pattern: "0$" },
      ],
    },
    T,
    INSTANT,
    "Date",
  ],
  ["a narrowed list", { allOf: [array(integer), array(int64)] }, `[${ID}]`, [BIG], "bigint[]"],
  [
    "a narrowed union",
    { allOf: [{ oneOf: [tagged("a", string), tagged("b", string)] }, object({ at: dateTime })] },
    `{"kind":"b","at":${T}}`,
    { kind: "b", at: INSTANT },
  ],
  [
    "an enum",
    object({ "a!": { ...int64, enum: [1, 2] }, "b!": { allOf: [int64, { enum: [1] }] } }),
    `{"a":2,"b":1}`,
    { a: 2, b: 1 },
    "{ a: 1 | 2; b: 1 }",
  ],
  ["a string of digits", { type: "string", format: "int64" }, `"${ID}"`, ID, "string"],
  [
    "tags",
    array({ oneOf: [tagged("a", string), tagged("b", dateTime)] }),
    `[{"kind":"a","at":${T}},{"kind":"b","at":${T}}]`,
    [
      { kind: "a", at: TIME },
      { kind: "b", at: INSTANT },
    ],
  ],
  [
    "required fields",
    array({ oneOf: [object({ "a!": integer, at: string }), object({ "b!": integer, at: dateTime })] }),
    `[{"b":1,"at":${T}},{"a":1,"at":${T}}]`,
    [
      { b: 1, at: INSTANT },
      { a: 1, at: TIME },
    ],
  ],
  [
    "a tag further down",
    array({ oneOf: [object({ in: tagged("a", string) }), object({ in: tagged("b", dateTime) })] }),
    `[{"in":{"kind":"b","at":${T}}},{"in":{"kind":"a","at":${T}}}]`,
    [{ in: { kind: "b", at: INSTANT } }, { in: { kind: "a", at: TIME } }],
  ],
  [
    "several members at once",
    { anyOf: [object({ a: dateTime }), object({ b: int64 })] },
    `{"a":${T},"b":1}`,
    { a: INSTANT, b: 1n },
  ],
  [
    "one or many",
    array({ oneOf: [dateTime, array(dateTime), { const: "never" }] }),
    `[${T},[${T}],"never"]`,
    [INSTANT, [INSTANT], "never"],
  ],
  ["any string", { anyOf: [dateTime, string] }, T, TIME, "Date | string"],
  [
    "a day or a time",
    array({ anyOf: [dateTime, { ...string, format: "date" }] }),
    `["2031-05-06",${T}]`,
    ["2031-05-06", INSTANT],
  ],
  ["an integer or a string", array({ anyOf: [int64, string] }), `[${ID},"${ID}"]`, [BIG, ID]],
  ["a long integer or a fraction", array({ anyOf: [{ type: "number" }, int64] }), `[1.5,${ID}]`, [1.5, BIG]],
  ["unique items", array(int64, { uniqueItems: true }), `[1,${ID}]`, [1n, BIG]],
];

const composed = await wired(
  echoes(
    CASES.map(([, schema]) => schema),
    NAMED,
  ),
  {
    model: { dates: true, int64: "bigint" },
    output: { zod: true, fetchersOnly: true },
  },
);

test.each(CASES.map((each, index) => [each[0], index, each[2], each[3]] as const))(
  "%s",
  async (_name, index, text, value) => {
    composed.reply = () => json(text);
    const read = await composed.api[`fetchEcho${index}`]();
    expect(Object.entries({ ...Object(read) })).toEqual(Object.entries({ ...Object(value) }));
    if (typeof value !== "object" || value instanceof Date) expect(read).toEqual(value);
    expect(await (await composed.send(`fetchEcho${index}`, { body: read })).request.text()).toBe(text);
    expect((await composed.load("zod"))[`echo${index}ResponseSchema`].safeParse(read).error).toBeUndefined();
  },
);

test("each of those values has its response's type", () => {
  const sourceOf = (value: any): string => {
    if (value instanceof Date) return "new Date()";
    if (typeof value === "bigint") return `${value}n`;
    if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
    if (typeof value !== "object" || !value) return JSON.stringify(value);
    return `{${Object.entries(value).flatMap(([key, each]) => (key === "constructor" ? [] : `${key}: ${sourceOf(each)}`))}}`;
  };
  const lines = CASES.map(
    ([, , , value, type], index) =>
      `is<api.Echo${index}Response>(${sourceOf(value)});${type ? `same<api.Echo${index}Response, ${type}>(true);` : ""}`,
  );
  expect(composed.typecheck({ "usage.ts": TYPE_TOOLS + lines.join("\n") })).toBe("");
});

/** A schema, and values of it: as JSON text, and as the app should get them. */
interface Subject {
  schema: object;
  values: fc.Arbitrary<[text: string, value: unknown]>;
}

function subjects(long: (digits: string) => unknown): fc.Arbitrary<Subject> {
  const asIs = (value: unknown): [string, unknown] => [JSON.stringify(value), value];
  const longs = fc.oneof(
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    fc.bigInt(2n ** 53n - 2n, 2n ** 53n + 2n),
    fc.bigInt(-9n, 9n),
  );
  const dates = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-01-01"), noInvalidDate: true });
  const tricky = fc.array(fc.constantFrom('"', "\\", ID, ":", ",", "\n", "é", TIME, "-"), { maxLength: 4 });
  const leaves = fc.constantFrom<Subject>(
    { schema: int64, values: longs.map((value) => [`${value}`, long(`${value}`)]) },
    {
      schema: dateTime,
      values: dates.map((date) => [`"${date.toISOString().replace("Z", "789+00:00")}"`, date]),
    },
    { schema: string, values: tricky.map((parts) => asIs(parts.join(""))) },
    {
      schema: { type: "number" },
      values: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => asIs(value + 0)),
    },
  );
  const fieldsOf = (entries: [string, [string, unknown]][]): [string, unknown] => [
    `{${entries.map(([key, [text]]) => `${JSON.stringify(key)}:${text}`)}}`,
    Object.fromEntries(entries.map(([key, [, value]]) => [key, value])),
  ];
  const variant = (kind: string, { values }: Subject) =>
    values.map((at) =>
      fieldsOf([
        ["kind", asIs(kind)],
        ["at", at],
      ]),
    );
  const nested = (depth: number): fc.Arbitrary<Subject> => {
    if (depth === 0) return leaves;
    const inner = nested(depth - 1);
    return fc.tuple(fc.nat(4), inner, inner).map(
      ([kind, a, b]) =>
        [
          a,
          {
            schema: array(a.schema),
            values: fc
              .array(a.values, { maxLength: 3 })
              .map((items): [string, unknown] => [
                `[${items.map(([text]) => text)}]`,
                items.map(([, value]) => value),
              ]),
          },
          {
            schema: { allOf: [object({ a: a.schema }), object({ b: b.schema })] },
            values: fc.tuple(a.values, b.values).map(([x, y]) =>
              fieldsOf([
                ["a", x],
                ["b", y],
              ]),
            ),
          },
          {
            schema: { additionalProperties: a.schema },
            values: fc
              .tuple(fc.constantFrom("k", ID, "__proto__", '"'), a.values)
              .map((entry) => fieldsOf([entry])),
          },
          {
            schema: { oneOf: [tagged("a", a.schema), tagged("b", b.schema)] },
            values: fc.oneof(variant("a", a), variant("b", b)),
          },
        ][kind] as Subject,
    );
  };
  return nested(3);
}

test.each(MODES)(
  "with int64 as %s, any value of any schema is read exactly and sent back the same",
  async (mode, long) => {
    const all = fc.sample(subjects(long), { seed: 14, numRuns: 60 });
    const wire = await wired(echoes(all.map(({ schema }) => schema)), {
      model: { dates: true, int64: mode },
      output: { fetchersOnly: true },
    });
    for (const [index, { values }] of all.entries()) {
      const roundTrip = fc.asyncProperty(values, async ([text, value]) => {
        wire.reply = () => json(text);
        const body = await wire.api[`fetchEcho${index}`]();
        expect(body).toEqual(value);
        expect(await (await wire.send(`fetchEcho${index}`, { body })).request.text()).toBe(text);
      });
      await fc.assert(roundTrip, { seed: index, numRuns: 10 });
    }
  },
);
