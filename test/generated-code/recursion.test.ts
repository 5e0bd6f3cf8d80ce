// Kinds of recursion that random graphs hit too seldom for a quick run.
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { array, content, object, operation, ref, spec, string, TYPE_TOOLS } from "../support/specs.js";

/** Generates with every option for a resource of the schema `Root`, which is read and written. */
function resource(schemas: object) {
  const get = operation("getRoot", ref("Root"));
  const put = operation("putRoot", ref("Root"), { requestBody: content(ref("Root")) });
  return generated(spec({ "/root": { get, put } }, schemas), {
    model: { dates: true },
    output: { mocks: true, zod: true },
  });
}

test("a property may require itself of the schema that it extends", async () => {
  const out = await resource({
    Root: object({ name: string, parent: { allOf: [ref("Root"), { required: ["name", "parent"] }] } }),
  });
  const use = `${TYPE_TOOLS}
    type Parent = NonNullable<api.Root["parent"]>;
    same<Parent["name"], string>(true);
    // @ts-expect-error: a parent has a parent
    is<Parent>({ name: "a" });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("a discriminated union may list the union that it is written in", async () => {
  const discriminator = { propertyName: "kind", mapping: { leaf: "Leaf" } };
  const out = await resource({
    Root: { oneOf: [object({ "inner!": { oneOf: [ref("Root"), string], discriminator } }), ref("Leaf")] },
    Leaf: object({ "kind!": { const: "leaf" } }),
  });
  const use = `${TYPE_TOOLS}
    is<Extract<api.Root, { inner: unknown }>["inner"]>({ kind: "leaf" });`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("a tuple may hold itself in any place, and a call takes it as a constant", async () => {
  const out = await resource({
    Root: object({ "pair!": ref("Pair"), rest: ref("Rest"), optional: ref("Optional") }),
    Pair: { oneOf: [string, { prefixItems: [ref("Pair"), array(string)], items: false }] },
    Rest: { oneOf: [string, { prefixItems: [string], items: array(ref("Rest")) }] },
    Optional: {
      oneOf: [string, { prefixItems: [string, array(ref("Optional"))], items: false, minItems: 1 }],
    },
  });
  const use = `${TYPE_TOOLS}
    const body = { pair: [["a", ["b"]], []], rest: ["a", ["b", ["c"]]], optional: ["a", ["b"]] } as const;
    api.fetchPutRoot({ body });
    // @ts-expect-error: the rest are lists
    is<api.Rest>(["a", "b"]);`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});

test("unions that reach one another by very many paths are opened once", async () => {
  const levels = Array.from({ length: 40 }, (_, level) => {
    const next = ref(`Level${level + 1}`);
    return [`Level${level}`, { oneOf: [next, { oneOf: [next, object({ [`field${level}`]: string })] }] }];
  });
  const out = await resource({
    Root: {
      oneOf: [ref("Level0"), ref("Plain")],
      discriminator: { propertyName: "kind", mapping: { a: "Plain" } },
    },
    Plain: object({}),
    ...Object.fromEntries(levels),
    Level40: object({ "at!": { type: "string", format: "date-time" } }),
  });
  expect(out.read("layouts.ts")).toContain('at: "date"');
});

test("an intersection of many unions is not multiplied out, and all its dates are found", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `at${index}`);
  const choices = names.map((name) => ({
    oneOf: [object({ [name]: { type: "string", format: "date-time" } }), object({ other: string })],
  }));
  const layouts = (await resource({ Root: { allOf: choices } })).read("layouts.ts");
  expect(layouts.match(/\w+(?=: "date")/g)?.sort()).toEqual(names.sort());
});
