import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import {
  array,
  content,
  integer,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";

const orNull = (schema: object) => ({ oneOf: [schema, { type: "null" }] });
const mapping = (propertyName: string, names: Record<string, string>) => ({
  discriminator: {
    propertyName,
    mapping: Object.fromEntries(Object.entries(names).map(([tag, name]) => [tag, ref(name).$ref])),
  },
});
const Book = object({ "title!": string });

async function check(document: object, use: string) {
  const out = await generated(document, { output: { mocks: true } });
  expect(out.warnings).toEqual([]);
  expect(out.typecheck({ "use.ts": TYPE_TOOLS + use })).toBe("");
  return out;
}

test("$dynamicRef takes the type that the outermost schema gives it", async () => {
  const row = { $dynamicRef: "#row" };
  const of = (schema: object) => ({ $defs: { row: { $dynamicAnchor: "row", ...schema } } });
  const schemas = {
    Book,
    Rows: array(row),
    Page: object({ "rows!": ref("Rows"), "first!": orNull(row), next: ref("Page") }, of({})),
    BookPage: { ...ref("Page"), ...of(ref("Book")) },
    NumberPage: { allOf: [ref("Page"), object({ "sum!": integer })], ...of(integer) },
    PagePage: { ...ref("Page"), ...of(ref("BookPage")) },
    Tree: object({ "children!": array({ $dynamicRef: "#node" }) }, { $dynamicAnchor: "node" }),
    NamedTree: { $dynamicAnchor: "node", ...ref("Tree"), ...object({ "name!": string }) },
  };
  await check(
    spec({ "/names": { get: operation("names", { ...ref("Page"), ...of(string) }) } }, schemas),
    `same<api.BookPage["rows"], api.Book[]>(true);
    same<NonNullable<api.BookPage["next"]>["first"], api.Book | null>(true);
    same<api.NumberPage["rows"], number[]>(true);
    same<api.PagePage["rows"][0]["rows"], api.Book[]>(true);
    same<api.NamesResponse["rows"], string[]>(true);
    same<api.Page["rows"], unknown[]>(true);
    same<api.NamedTree["children"][0]["children"][0]["name"], string>(true);
    is<api.Tree>({ children: [{ children: [] }] });`,
  );
});

test("an allOf that narrows a list gives the narrow items", async () => {
  const books = array(ref("Book"));
  const narrowed = (rows: object, by: object = books) => ({
    allOf: [object({ "rows!": rows, "total!": integer }), object({ rows: by })],
  });
  const schemas = {
    Book,
    Books: books,
    Anything: array({}),
    Plain: narrowed(array({ type: "object" })),
    Named: narrowed(ref("Anything"), ref("Books")),
    Bare: narrowed({ type: "object" }),
    Nullable: narrowed(orNull(array({})), orNull(books)),
    Wider: narrowed(array(object({ id: integer }))),
    Deep: {
      allOf: [object({ "data!": object({ "rows!": array({}) }) }), object({ data: object({ rows: books }) })],
    },
    Either: {
      allOf: [
        object({ "rows!": array({}) }),
        { oneOf: [object({ rows: books }), object({ rows: array(ref("Wider")) })] },
      ],
    },
    Whole: { allOf: [ref("Anything"), books] },
    Folder: object({ "children!": array(ref("Folder")) }),
    Album: { allOf: [ref("Folder"), object({ "title!": string, children: array(ref("Album")) })] },
  };
  await check(
    spec({}, schemas),
    `declare const all: [api.Plain, api.Named, api.Bare, api.Nullable, api.Wider, api.Deep, api.Either, api.Whole, api.Album];
    const [plain, named, bare, nullable, wider, deep, either, whole, album] = all;
    is<(string[] | undefined)[]>([
      plain.rows.map((row) => row.title), named.rows.map((row) => row.title), bare.rows.map((row) => row.title),
      nullable.rows?.map((row) => row.title), wider.rows.map((row) => row.title + row.id), deep.data.rows.map((row) => row.title),
      either.rows.map((row) => ("title" in row ? row.title : \`\${row.total}\`)), whole.map((row) => row.title),
      album.children.map((child) => child.title),
    ]);
    is<api.Bare>({ total: 1, rows: [{ title: "" }] });
    is<api.Nullable>({ total: 1, rows: null });
    // @ts-expect-error: what the envelope requires stays required
    is<api.Plain>({ rows: [] });`,
  );
});

test("nested discriminators give each variant its mapped tag", async () => {
  const child = (parent: string, fields: Record<string, unknown>, inner = {}, outer = {}) => ({
    allOf: [ref(parent), object(fields, inner)],
    ...outer,
  });
  const schemas = {
    // Children first: the order of a spec must not matter.
    Square: child("Polygon", { "side!": integer }),
    Polygon: child("Shape", { corners: integer }, mapping("type", { square: "Square" })),
    Shape: object({ "type!": string }, mapping("type", { polygon: "Polygon" })),
    Animal: object({ "kind!": string }, mapping("kind", { dog: "Dog" })),
    Dog: child("Animal", { "breed!": string }, {}, mapping("breed", { pug: "Pug" })),
    Pug: child("Dog", { "snores!": integer }),
    Event: {
      oneOf: [ref("Key"), ref("Mouse")],
      ...mapping("on", { up: "Up", down: "Down", click: "Click" }),
    },
    Key: { oneOf: [ref("Up"), ref("Down")] },
    Mouse: { oneOf: [ref("Click"), ref("Drag")], ...mapping("on", { drag: "Drag" }) },
    ...Object.fromEntries(
      ["Up", "Down", "Click", "Drag"].map((name) => [name, object({ "on!": string, [`${name}!`]: integer })]),
    ),
  };
  await check(
    spec({}, schemas),
    `same<api.Shape["type"], "polygon" | "square">(true);
    same<api.Polygon["type"], "polygon" | "square">(true);
    export const side = (shape: api.Shape): number => (shape.type === "square" ? shape.side : (shape.corners ?? 0));
    same<api.Animal["kind"], "dog">(true);
    is<api.Animal>({ kind: "dog", breed: "pug", snores: 1 });
    same<api.Event["on"], "up" | "down" | "click" | "drag">(true);
    export const key = (event: api.Event): number => (event.on === "up" ? event.Up : 0);`,
  );
});

test("variables take constants, initialData defines data, and query options take skipToken", async () => {
  const parameters = [parameter("id", "path"), parameter("with", "query", array({ enum: ["a", "b"] }))];
  const schemas = {
    Json: { oneOf: [string, array(ref("Json"))] },
    Pet: object({
      "tags!": array(object({ "names!": array(string) })),
      pair: { prefixItems: [integer, array(integer)], maxItems: 2 },
      json: ref("Json"),
    }),
  };
  const pets = {
    get: operation("getPet", ref("Pet"), { parameters }),
    put: operation("putPet", undefined, { parameters, requestBody: content(ref("Pet")) }),
  };
  await check(
    spec({ "/pets/{id}": pets }, schemas),
    `import { skipToken, useQuery, useSuspenseQuery } from "@tanstack/react-query";
    const variables = { pathParams: { id: "1" }, queryParams: { with: ["a", "b"] } } as const;
    const body = { tags: [{ names: ["a"] }], pair: [1, [2]], json: [["a"]] } as const;
    api.fetchPutPet({ ...variables, body });
    api.usePutPet().mutate({ ...variables, body });
    api.useSuspenseGetPet(variables);
    // @ts-expect-error: the items keep their type
    api.fetchGetPet({ ...variables, queryParams: { with: ["c"] as const } });
    // @ts-expect-error: a tuple keeps its length
    api.fetchPutPet({ ...variables, body: { tags: [], pair: [1] } });
    is<api.Pet>(api.useGetPet(variables, { initialData: { tags: [] } }).data);
    is<number>(api.useGetPet(variables, { initialData: () => ({ tags: [] }), select: (pet) => pet.tags.length }).data);
    declare const cached: api.Pet | undefined;
    // @ts-expect-error: there may be none
    is<api.Pet>(api.useGetPet(variables, { initialData: () => cached }).data);
    const { data, error } = useQuery(api.getPetQuery(cached ? variables : skipToken));
    same<[typeof data, typeof error], [api.Pet | undefined, api.GetPetError | null]>(true);
    is<api.Pet>(useSuspenseQuery(api.getPetQuery(variables)).data);
    declare const options: ReturnType<typeof api.getPetQuery>;
    useSuspenseQuery(options);
    // @ts-expect-error: a suspense query cannot be skipped
    useSuspenseQuery(api.getPetQuery(cached ? variables : skipToken));`,
  );
});

test("hovers show a value's default, format and bounds", async () => {
  const parameters = [parameter("limit", "query", orNull(ref("Limit")), { deprecated: true })];
  const schemas = {
    Limit: {
      type: "integer",
      format: "int32",
      default: 20,
      minimum: 0,
      exclusiveMinimum: true,
      maximum: 100,
    },
    Note: object({
      text: { type: "string", description: "Words", format: "*/ @ts-ignore\n", default: "*/", maxLength: 9 },
    }),
  };
  const out = await check(
    spec({ "/a": { get: operation("a", string, { parameters, tags: ["t"] }) } }, schemas),
    "",
  );
  expect(out.read("fetchers/t.ts")).toContain(
    "/** @default 20 @format int32 @exclusiveMinimum 0 @maximum 100 @deprecated */",
  );
  expect(out.read("schemas.ts")).toContain(
    '* Words\n   * @default "*\\/" @format *\\/ &#64;ts-ignore @maxLength 9\n',
  );
});

test("an allOf of hundreds of members keeps each field, also one that a distant member requires", async () => {
  const fields = Array.from({ length: 300 }, (_, index) => ({
    properties: { [`f${index}`]: { type: "string" } },
  }));
  const out = await generated(spec({}, { Wide: { allOf: [...fields, { required: ["f0"] }] } }));
  const use = `import type { Wide } from "./api/index.js";
    export const read = (wide: Wide): [string, string | undefined] => [wide.f0, wide.f299];
    // @ts-expect-error
    export const wrong: Wide = { f0: "", f150: 1 };`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
});
