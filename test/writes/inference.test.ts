import { describe, expect, test } from "vitest";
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
const rulesOf = (key: string, sketch: Sketch, override?: object, reads: object = READS) =>
  modelOf(specOf({ ...reads, [key]: sketch }, schemas), {
    override: (source) => (source.key === key ? override : undefined),
  })(key).cacheRules;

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
    ["POST /pets/query", {}, undefined],
    ["POST /login", {}, undefined],
  ])("%s %j", (key, sketch, want) => expect(rulesOf(key, sketch)).toEqual(want));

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

  test("a rule stays short however many neighbours there are", () => {
    const views = Array.from({ length: 200 }, (_, index) => [
      `GET /pets/view${index}`,
      { returns: listOf(Pet) },
    ]);
    expect(rulesOf("POST /pets", {}, undefined, Object.fromEntries(views))).toEqual({
      invalidates: ["/pets/**"],
    });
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
