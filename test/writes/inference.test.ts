import { describe, expect, test } from "vitest";
import { patternOf, simplifyPatterns } from "../../src/model/invalidation/patterns.js";
import { someRead } from "../../src/model/invalidation/read-groups.js";
import { listOf, modelOf, object, ref, type Sketch, specOf } from "./support.js";

const Pet = ref("Pet");
const schemas = {
  Pet: object({ id: { type: "integer", readOnly: true }, name: "string", slug: "string" }),
  Result: object({ code: "integer", message: "string", data: {} }),
};
const READS = {
  "GET /pets": { id: "listPets", returns: listOf(Pet) },
  "GET /pets/search": { returns: listOf(Pet) },
  "GET /pets/{petId}": { id: "getPet", returns: Pet },
  "GET /pets/{petId}/photos": { returns: listOf(object({ url: "string" })) },
  "GET /owners/{ownerId}/pets": { returns: listOf(Pet) },
  "GET /stats": { id: "getStats", returns: object({ pets: "integer" }) },
};
const LISTS = ["/owners/*/pets", "/pets", "/pets/search"];
const stores = (path: string) => ({ operation: "getPet", path });
/** A write's rules, with each read of its groups among the paths that it refreshes. */
function rulesOf(key: string, sketch: Sketch, override?: object, reads: object = READS) {
  const rules = modelOf(specOf({ ...reads, [key]: sketch }, schemas), {
    override: (source) => (source.key === key ? override : undefined),
  })(key).cacheRules;
  if (!rules) return undefined;
  const { invalidates = [], shownBy = [], except, id, ...rest } = rules;
  const paths = [...invalidates];
  someRead(shownBy, (read) => !except?.includes(read.names.id) && !paths.push(patternOf(read)));
  return {
    ...rest,
    id: id?.join("."),
    invalidates: simplifyPatterns(paths.filter((path) => !rest.removes?.includes(path))),
  };
}

describe("cache rules", () => {
  test.each<[string, Sketch, object | undefined]>([
    ["POST /pets", {}, { invalidates: LISTS }],
    ["POST /pets", { returns: Pet }, { invalidates: LISTS, id: "id", stores: stores("/pets/{*}") }],
    [
      "PUT /pets/{id}",
      { returns: Pet },
      { invalidates: [...LISTS, "/pets/{id}"], stores: stores("/pets/{id}") },
    ],
    ["PUT /pets", { takes: Pet }, { invalidates: [...LISTS, "/pets/{*}"], id: "id" }],
    ["DELETE /pets/{id}", { returns: Pet }, { invalidates: LISTS, removes: ["/pets/{id}/**"] }],
    ["DELETE /pets", {}, { invalidates: ["/owners/*/pets", "/pets/**"] }],
    ["POST /pets/{id}/photos", {}, { invalidates: ["/pets/{id}", "/pets/{id}/photos"] }],
    ["POST /pets/{id}/adopt", {}, { invalidates: [...LISTS, "/pets/{id}/**"] }],
    ["POST /pets/{id}:archive", {}, { invalidates: [...LISTS, "/pets/{id}/**"] }],
    ["POST /pets/import", {}, { invalidates: ["/owners/*/pets", "/pets/**"] }],
    ["POST /pets/{id}/check-in", {}, { invalidates: [...LISTS, "/pets/{id}/**"] }],
    ["POST /pets/get_or_create", {}, { invalidates: ["/owners/*/pets", "/pets/**"] }],
    ["PUT /pets/update/{id}", {}, { invalidates: ["/owners/*/pets", "/pets/**"] }],
    ["POST /pets/delete/{id}", {}, { invalidates: LISTS }],
    ["POST /pets/query", {}, undefined],
    ["POST /login", {}, undefined],
  ])("%s %j", (key, sketch, want) => expect(rulesOf(key, sketch)).toEqual(want));

  const lists = (items: object, key = "items") => ({ returns: object({ [key]: listOf(items) }) });
  test.each<[string, string, Sketch, Record<string, Sketch>, string[]]>([
    [
      "a dotted procedure",
      "POST /pets.create",
      {},
      { "GET /pets.list": {}, "GET /pets.info": {}, "GET /users.list": {} },
      ["/pets.info", "/pets.list"],
    ],
    [
      "a procedure that answers with a listed thing",
      "POST /shop.sell",
      { returns: object({ pet: Pet }) },
      { "GET /stock.all": lists(Pet) },
      ["/stock.all"],
    ],
    ["a verb and a noun", "POST /DeleteCategory", {}, { "GET /ListCategories": {} }, ["/ListCategories"]],
    ["words around the noun", "POST /addNewPet", {}, { "GET /get_pet_list": {} }, ["/get_pet_list"]],
    ["a version that is a word", "POST /beta/pets", {}, { "GET /v1-alpha/pets": {} }, ["/v1-alpha/pets"]],
    [
      "another version",
      "PUT /v2/shops/{id}/pets/{petId}",
      {},
      { "GET /v1/shops/{shop}/pets": {}, "GET /v1/shops/{shop}/pets/{id}": {} },
      ["/v1/shops/{id}/pets", "/v1/shops/{id}/pets/{petId}"],
    ],
    [
      "a resource name",
      "DELETE /v1/{name}",
      {},
      { "GET /v1/{name}": { returns: Pet }, "GET /v1/{parent}/pets": lists(Pet) },
      ["/v1/*/pets"],
    ],
    [
      "a list of a union",
      "DELETE /animals/{id}",
      {},
      { "GET /animals/{id}": { returns: Pet }, "GET /feed": lists({ oneOf: [Pet, ref("Result")] }) },
      ["/feed"],
    ],
    [
      "a search with remarks",
      "DELETE /issue/{id}",
      {},
      {
        "GET /search": {
          returns: object({ issues: listOf(object({ key: "string" })), warningMessages: listOf({}) }),
        },
      },
      ["/search"],
    ],
    [
      "a search that alone lists anything",
      "DELETE /docs/{id}",
      {},
      { "GET /search": lists({}) },
      ["/search"],
    ],
    [
      "a list of what a bulk write answers with",
      "POST /jobs/run",
      { returns: listOf(Pet) },
      { "GET /stock": lists(Pet) },
      ["/stock"],
    ],
    [
      "the group that the caller leaves",
      "DELETE /teams/{id}/members/me",
      {},
      { "GET /teams/{id}": {} },
      ["/teams/{id}"],
    ],
    [
      "each item after an upsert that names none",
      "POST /pets",
      { id: "createOrUpdatePet" },
      { "GET /pets/{id}": {} },
      ["/pets/*"],
    ],
    [
      "all below a collection with no known list",
      "PUT /pets",
      {},
      { "GET /pets": {}, "GET /pets/{id}/toys": {} },
      ["/pets/**"],
    ],
    [
      "the caller's own twin",
      "POST /users/me/keys",
      {},
      { "GET /users/{id}/keys": lists({}) },
      ["/users/*/keys"],
    ],
    [
      "the caller, by id",
      "PUT /pets/{id}",
      {},
      { "GET /pets/{id}": { returns: Pet }, "GET /me": { returns: Pet } },
      ["/me", "/pets/{id}"],
    ],
  ])("%s is refreshed", (_name, key, sketch, reads, want) =>
    expect(rulesOf(key, sketch, undefined, reads)?.invalidates).toEqual(want),
  );

  describe("where schemas have no names", () => {
    const planet = object({ id: "integer", name: "string", mass: "number" });
    const reordered = object({ mass: { type: ["number", "null"] }, name: "string", id: "integer" });
    const bySku = object({ sku: "string", price: "number" });
    const pointer = object({ id: "integer", type: "string" });
    const envelope = object({ elapsed: "number", payload: {} });

    test.each<[string, object, object, boolean]>([
      ["a list of the same fields", planet, object({ items: listOf(reordered) }), true],
      ["one value", planet, reordered, true],
      ["a value deep inside", planet, listOf(object({ at: "string", about: object({ it: planet }) })), true],
      ["a member of a union", planet, listOf({ oneOf: [planet, bySku] }), true],
      ["a value that extends it", planet, listOf({ allOf: [planet, object({ rank: "integer" })] }), true],
      ["the content of an envelope", object({ data: planet }), listOf(planet), true],
      ["an item that the path names by another field", bySku, listOf(bySku), true],
      ["a copy of a named schema", Pet, listOf(schemas.Pet), true],
      ["other fields", planet, listOf(object({ id: "integer", name: "string" })), false],
      ["a mere pointer", pointer, listOf(pointer), false],
      ["an envelope that all responses share", envelope, envelope, false],
    ])("%s", (_name, item, feed, isRefreshed) => {
      const reads = { "GET /goods/{sku}": { returns: item }, "GET /feed": { returns: feed } };
      const { invalidates = [] } = rulesOf("DELETE /goods/{sku}", {}, undefined, reads) ?? {};
      expect(invalidates).toEqual(isRefreshed ? ["/feed"] : []);
    });
  });

  test("a procedure that only asks refreshes nothing", () => {
    expect(rulesOf("POST /pets.search", {}, undefined, { "GET /pets.list": {} })).toBeUndefined();
  });

  test("`me` is an item", () => {
    const reads = {
      "GET /pets": READS["GET /pets"],
      "GET /pets/me": { id: "getMe", returns: Pet },
      "GET /pets/{id}": { returns: Pet },
    };
    expect(rulesOf("PATCH /pets/me", { returns: Pet }, undefined, reads)).toEqual({
      invalidates: ["/pets", "/pets/me", "/pets/{*}"],
      id: "id",
      stores: { operation: "getMe", path: "/pets/me" },
    });
    expect(rulesOf("DELETE /pets/me", {}, undefined, reads)).toEqual({
      invalidates: ["/pets"],
      removes: ["/pets/me"],
    });
  });

  test("a resource that is named in its metadata is no list, so a delete drops it", () => {
    const role = object({ metadata: object({ name: "string" }), rules: listOf(Pet) });
    expect(
      rulesOf("DELETE /roles/{id}", {}, undefined, { "GET /roles/{id}": { returns: role } })?.removes,
    ).toEqual(["/roles/{id}"]);
  });

  test.each<[string, string, string, Sketch]>([
    ["a search", "POST /search", "GET /search", { returns: Pet }],
    ["rows that may be appended", "PUT /tags", "GET /tags", { returns: listOf(Pet) }],
    [
      "one of several that a query chooses from",
      "PUT /mascot",
      "GET /mascot",
      { returns: Pet, query: { shop: "string" } },
    ],
    ["another version's", "PUT /v2/pets/{id}", "GET /v1/pets/{id}", { returns: Pet }],
    ["an action's", "POST /pets/{id}/translate", "GET /pets/{id}", { returns: Pet }],
  ])("%s is refetched, and not stored", (_name, key, read, sketch) => {
    const rules = rulesOf(key, { returns: sketch.returns }, undefined, { [read]: sketch });
    expect([rules?.stores, rules?.invalidates]).toEqual([
      undefined,
      [expect.stringContaining(read.slice(4))],
    ]);
  });

  test("a read that the config names is refetched, even where it would be stored or dropped", () => {
    const named = { invalidates: ["getPet"] };
    expect(rulesOf("PUT /pets/{id}", { returns: Pet }, named)?.stores).toBeUndefined();
    expect(rulesOf("DELETE /pets/{id}", {}, named)).toEqual({
      invalidates: ["/owners/*/pets", "/pets", "/pets/*", "/pets/search"],
      removes: ["/pets/{id}/photos"],
    });
  });

  test("a file extension hides no relation", () => {
    const reads = { "GET /pets.json": { returns: listOf(Pet) }, "GET /pets/{id}.json": { returns: Pet } };
    expect(rulesOf("DELETE /pets/{id}.json", {}, undefined, reads)).toEqual({
      invalidates: ["/pets.json"],
      removes: ["/pets/{id}.json"],
    });
  });

  test.each([
    ["{slug}", "slug"],
    ["{pet_id}", "id"],
    ["{ownerId}", undefined],
  ])("a new pet is stored under %s by its field %s", (parameter, field) => {
    const reads = { [`GET /pets/${parameter}`]: { returns: Pet } };
    expect(rulesOf("POST /pets", { returns: Pet }, undefined, reads)?.id).toBe(field);
  });

  test("an envelope that answers everything is not stored", () => {
    const sketch = { returns: ref("Result") };
    const rules = rulesOf("PUT /pets/{id}", sketch, undefined, { "GET /pets/{id}": sketch });
    expect(rules).toEqual({ invalidates: ["/pets/{id}"] });
  });

  test("a rule stays short however many reads it refreshes", () => {
    const views = Array.from({ length: 200 }, (_, index) => [
      `GET /pets/view${index}`,
      { returns: listOf({}) },
    ]);
    const reads = Object.fromEntries(views);
    expect(rulesOf("POST /pets", {}, undefined, reads)?.invalidates).toHaveLength(200);
    const rules = modelOf(specOf({ ...reads, "POST /pets": {} }))("POST /pets").cacheRules;
    expect([rules?.invalidates, rules?.shownBy?.length]).toEqual([undefined, 1]);
  });

  test("the config adds, replaces and turns off", () => {
    const rules = (invalidates: unknown) => rulesOf("POST /pets", {}, { invalidates });
    expect(rules(["getStats"])).toEqual({ invalidates: [...LISTS, "/stats"] });
    expect(rules({ only: ["GET /pets/{petId}"] })).toEqual({ invalidates: ["/pets/*"] });
    expect(rules(false)).toBeUndefined();
    expect(() => rules(["getStat"])).toThrow(/POST \/pets invalidates "getStat"/);
  });
});

describe("edit hooks", () => {
  const editOf = (writes: Record<string, Sketch>) =>
    modelOf(specOf({ ...READS, ...writes }, schemas))("GET /pets/{petId}").edit;
  const name = object({ name: "string" });

  test.each<[string, Sketch, string | undefined]>([
    ["PATCH", { takes: name }, "partial"],
    ["PATCH", { takes: name, as: "application/merge-patch+json" }, "merge-patch"],
    ["PATCH", { takes: {}, as: "application/json-patch+json" }, "json-patch"],
    ["PATCH", { takes: listOf(object({ op: "string", path: "string" })) }, "json-patch"],
    ["PATCH", { takes: name, as: "application/json-patch+json" }, "partial"],
    ["PUT", { takes: Pet }, "whole"],
    ["PUT", {}, undefined],
    ["PUT", { takes: object({ pet: Pet }) }, undefined],
    ["PUT", { takes: object({ name: "string", password: "string" }, ["password"]) }, undefined],
  ])("%s %j is %s", (method, sketch, format) => {
    expect(editOf({ [`${method} /pets/{petId}`]: sketch })?.rules.format).toBe(format);
  });

  test.each([
    ["Who answers for its security during a tournament", { owner: ["owner", "id"] }],
    ["A username", undefined],
    ["The profileURI", undefined],
  ])("a relation that is written as %j is sent as %j", (description, derived) => {
    const reads = {
      "GET /cups/{id}": { returns: object({ name: "string", owner: object({ id: "string" }) }) },
    };
    const takes = object({ name: "string", owner: { type: "string", description } });
    const model = modelOf(specOf({ ...reads, "PATCH /cups/{id}": { takes } }));
    expect(model("GET /cups/{id}").edit?.rules.derived).toEqual(derived);
  });

  test("PATCH wins over PUT", () => {
    const edit = editOf({ "PATCH /pets/{petId}": { takes: name }, "PUT /pets/{petId}": { takes: Pet } });
    expect([edit?.hook, edit?.write.method]).toEqual(["useEditPet", "PATCH"]);
  });

  test("the read gives the name where the schema's is ambiguous or taken", () => {
    const put = { "PUT /pets/{petId}": { takes: Pet } };
    expect(editOf({ ...put, "GET /mascot": { returns: Pet }, "PUT /mascot": { takes: Pet } })?.hook).toBe(
      "useEditGetPet",
    );
    expect(editOf({ "PUT /pets/{petId}": { id: "editPet", takes: Pet } })?.hook).toBe("useEditGetPet");
  });
});
