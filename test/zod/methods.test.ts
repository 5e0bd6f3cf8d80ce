import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../../scripts/outside.js";
import { generated } from "../support/generated.js";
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

const email = { ...string, format: "email" };
const counted = object({ name: string, age: integer }, { minProperties: 1, maxProperties: 2 });

const SPEC = spec(
  {
    "/people": {
      post: operation("addPerson", ref("Person"), {
        requestBody: content(object({ "name!": string, note: string })),
      }),
    },
  },
  {
    Address: object({ "city!": string, zip: string }),
    Nick: { ...string, nullable: true },
    Role: { enum: ["admin", "guest"] },
    Person: object({
      "name!": string,
      "email!": email,
      "age!": integer,
      "id!": { ...integer, format: "int64" },
      "born!": { ...string, format: "date-time" },
      "tags!": array(string),
      "size!": { enum: ["s", "m", "l"] },
      "role!": ref("Role"),
      "address!": ref("Address"),
      "homes!": array(ref("Address")),
      "job!": object({ "title!": string, pay: integer }),
      "scores!": object({ "total!": integer }, { additionalProperties: integer }),
      "nick!": { allOf: [ref("Nick")], nullable: true },
      "contact!": { anyOf: [email, { ...string, format: "uri" }] },
      "pair!": { type: "array", prefixItems: [string, string] },
      "active!": { type: "boolean" },
      bio: string,
      office: { allOf: [ref("Address")], nullable: true },
      boss: ref("Person"),
    }),
    Admin: { allOf: [ref("Person"), object({ "level!": integer })] },
    Nest: array(ref("Nest")),
    Change: counted,
    Batch: object({ "change!": counted }),
  },
);

// Each is compiled and run: a schema, a value that it takes, and one that it refuses.
const DERIVED: [schema: string, valid: unknown, invalid: unknown][] = [
  ["shape.name.min(2).max(3)", "ab", "a"],
  ['shape.email.endsWith(".org")', "a@b.org", "a@b.com"],
  ["shape.age.positive()", 1, 0],
  ["shape.id.positive()", 1n, 0n],
  ["shape.born.min(new Date(5))", new Date(5), new Date(4)],
  ["shape.tags.min(1)", ["a"], []],
  ["shape.tags.element.min(1)", "a", ""],
  ['shape.size.exclude(["l"])', "s", "l"],
  ['shape.role.extract(["guest"])', "guest", "admin"],
  ["shape.address.pick({ zip: true })", {}, { zip: 1 }],
  ["shape.homes.element.shape.city.min(1)", "a", ""],
  ["shape.job.shape.pay.unwrap().max(1)", 1, 2],
  ["shape.scores.shape.total.max(1)", 1, 2],
  ["shape.nick.unwrap().min(1)", "a", ""],
  ["shape.bio.unwrap().min(1)", "a", ""],
  ["shape.office.unwrap().unwrap().partial()", {}, null],
  ["shape.boss.unwrap().unwrap().shape.name.min(1)", "a", ""],
  ["zod.personSchema.pick({ name: true }).partial().shape.name.unwrap().min(1)", "a", ""],
  ["zod.adminSchema.shape.name.min(1)", "a", ""],
  ["zod.nestSchema.min(1)", [[]], []],
  ["zod.addPersonBodySchema.shape.note.unwrap().min(1)", "a", ""],
  ["zod.changeSchema", { age: 1 }, {}],
  ["zod.changeSchema.pick({ name: true })", {}, { name: 1 }],
  ["zod.changeSchema.omit({ name: true })", { name: 1 }, { age: "" }],
  ["zod.changeSchema.partial()", {}, { age: "" }],
  ["zod.changeSchema.extend({ name: z.number().optional() })", { name: 1 }, {}],
  ['zod.changeSchema.strict().describe("A").meta({}).pick({ name: true })', {}, { age: 1 }],
  ["zod.batchSchema.shape.change.pick({ age: true })", {}, { age: "" }],
];

const IMPORTS = `import * as z from "zod/v4";
  import * as zod from "./api/zod.js";
  const { shape } = zod.personSchema;`;

const out = await generated(SPEC, {
  model: { dates: true, int64: "bigint" },
  output: { zod: true, fetchersOnly: true },
  files: {
    "derived.ts": `${IMPORTS}\nexport const derived = [${DERIVED.map(([schema]) => schema)}] as const;`,
  },
});
const { derived } = await out.load("../derived");

test.each(DERIVED)("%s", (source, valid, invalid) => {
  const schema = derived[DERIVED.findIndex(([each]) => each === source)];
  expect([valid, invalid].map((value) => schema.safeParse(value).success)).toEqual([true, false]);
});

test("omit strips nothing, until strip is called", () => {
  const schema = derived[DERIVED.findIndex(([each]) => each.includes(".omit("))];
  expect([schema, schema.strip()].map((each) => each.parse({ name: 1 }))).toEqual([{ name: 1 }, {}]);
});

test("a field has the methods of its class and no others, and still has our type", () => {
  const usage = `${TYPE_TOOLS}
    ${IMPORTS}
    import type { ZodObjectOf, ZodOf } from "openapi-suspense/zod";
    // @ts-expect-error A union of strings has no length.
    shape.contact.min(1);
    // @ts-expect-error Nor has a tuple.
    shape.pair.min(1);
    // @ts-expect-error It is no member.
    shape.size.exclude(["xl"]);
    same<z.output<typeof zod.personSchema>, api.Person>(true);
    same<z.output<typeof shape.scores>, api.Person["scores"]>(true);
    same<z.input<typeof shape.bio>, string>(true);
    same<z.output<typeof shape.homes.element>, api.Address>(true);
    is<api.Person["size"][]>(shape.size.options);
    is<z.ZodString>(shape.name);
    is<z.ZodObject>(shape.address);
    is<z.ZodType<api.Person>>(zod.personSchema);

    // What programs wrote while a field was a bare ZodType.
    is<ZodObjectOf<api.Person>>(zod.personSchema);
    is<ZodOf<string[]>>(shape.tags);
    export const parse = <T>(schema: ZodOf<T>): T => schema.parse(1);
    is<api.Address>(parse(shape.address));
    export const casts = [
      shape.name as z.ZodString,
      shape.email as z.ZodString,
      shape.email as z.ZodEmail,
      shape.age as z.ZodNumber,
      shape.active as z.ZodBoolean,
      shape.tags as z.ZodArray<z.ZodString>,
      shape.homes as z.ZodArray<typeof zod.addressSchema>,
      shape.role as typeof zod.roleSchema,
      shape.bio as z.ZodOptional<z.ZodString>,
      shape.nick as z.ZodNullable<z.ZodString>,
      shape.address as typeof zod.addressSchema,
      shape.address as z.ZodObject<{ city: z.ZodString }>,
      shape.address as z.ZodObject<any>,
    ];
    export const form = zod.personSchema.safeExtend({ name: z.string().min(1), address: zod.addressSchema });`;
  const tsc = join(installed("test/tools/typescript5"), "node_modules/typescript/bin/tsc");
  const options = { noEmit: false, declaration: true, emitDeclarationOnly: true, outDir: "types" };
  expect(out.typecheck({ "usage.ts": usage })).toBe("");
  expect(out.typecheck({ "usage.ts": usage }, { tsc, options })).toBe("");
});
