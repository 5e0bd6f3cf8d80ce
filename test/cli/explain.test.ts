import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { explain } from "../../src/cli/explain/index.js";
import type { ApiConfig } from "../../src/config/types.js";
import { folderWith } from "../spec-loading/helpers.js";
import { listOf, object, ref, specOf } from "../writes/support.js";

const Pet = ref("Pet");
const pets = listOf(Pet);
const limit = "integer";
const input = specOf(
  {
    "GET /pets": {
      id: "listPets",
      query: { page: "integer", limit },
      returns: object({ items: pets, total: limit }),
    },
    "GET /pets/{id}": { id: "getPet", returns: Pet },
    "PATCH /pets/{id}": { id: "updatePet", takes: Pet, returns: Pet },
    "DELETE /pets/{id}": { id: "deletePet" },
    "POST /pets/search": { id: "searchPets", takes: object({ offset: "integer", limit }), returns: pets },
    "GET /notes/{id}": { id: "getNote", returns: object({ title: "string", text: "string" }) },
    "PUT /notes/{id}": { id: "putNote", takes: object({ title: "string", text: "string", tag: "string" }) },
    "POST /login": { id: "login" },
    "GET /alone": { id: "alone", query: { offset: "integer" }, returns: listOf({}) },
    "GET /zoned": {
      id: "zoned",
      query: { offset: { type: "integer", description: "From UTC" }, limit },
      returns: listOf({}),
    },
    "GET /both": { id: "both", query: { page: "integer", offset: "integer" }, returns: listOf({}) },
    "GET /two": {
      id: "two",
      query: { page: "integer" },
      returns: object({ cats: listOf({}), dogs: listOf({}) }),
    },
    "GET /feed": {
      id: "feed",
      query: { cursor: "string" },
      returns: object({ items: listOf({}), resume: "string" }),
    },
    "GET /odd": { id: "odd", query: { q: "string", n: "integer" }, returns: listOf({}) },
  },
  { Pet: object({ id: "integer", name: "string" }) },
);

async function explained(name: string, config: Partial<ApiConfig> = {}) {
  const cwd = folderWith();
  const text = (await explain(name, { cwd, config: { input, ...config } })).join("\n");
  expect(readdirSync(cwd)).toEqual([]);
  return text;
}

/** The config line below a purpose, evaluated as if it had been pasted. */
function pasted(text: string, purpose: string): ApiConfig["operations"] {
  const lines = text.split("\n");
  const at = lines.findIndex((line) => line.trim().startsWith(purpose));
  expect(at, text).toBeGreaterThan(0);
  return new Function(`return { ${lines[at + 1]} };`)();
}

const IF_PAGED = "If it is paged";

test.each([
  ["listPets", "Name: listPets", "To rename", "Name: myListPets"],
  ["GET /pets", "useSuspenseInfiniteListPets, by page", "For no infinite", "the config has `paging: false`"],
  ["useSuspenseListPets", "follows from: total", "To page it another", "follows from: total"],
  ["listPets", "Kind: a read, by its method", "If it changes something", "Kind: a write, by the config"],
  ["searchPets", "it looks like a read", "If it changes nothing", "useSuspenseInfiniteSearchPets, by offset"],
  ["alone", "also needs a page size", IF_PAGED, "Alone, by offset"],
  ["zoned", "speaks of page numbers, time zones or bytes", IF_PAGED, "Zoned, by offset"],
  ["both", 'any of "page", "offset" could', IF_PAGED, "Both, by page"],
  ["two", "the response has no main list", IF_PAGED, "Main list: cats"],
  ["feed", 'like the next value of "cursor"', IF_PAGED, "follows from: resume"],
  ["odd", 'none of "q", "n" is named like', IF_PAGED, "Selects a page with: n"],
  ["getPet", "no parameter is named like", "If the server sends a Link", "GetPet, by link"],
  ["updatePet", "getPet (GET /pets/{id}): gets the response", "To refresh nothing", "`invalidates` says so"],
  [
    "deletePet",
    "getPet (GET /pets/{id}): dropped at /pets/{id}",
    "To refresh only",
    /s:\n.*listPets.*\n {2}To/,
  ],
  [
    "deletePet",
    "listPets (GET /pets): refetched",
    "To refresh another",
    "getNote (GET /notes/{id}): refetched",
  ],
  ["login", "nothing, because no read shares", "To refresh another", "listPets (GET /pets): refetched"],
  ["searchPets", "nothing, because it seems to change nothing", "To refresh another", "listPets (GET /pets)"],
  ["updatePet", "Edit hook: useEditPet", "For no edit hook", "`edit: false` for GET /pets/{id}"],
  ["getNote", "Every edit rejects: putNote may clear tag", "If you know", "Body: the whole resource"],
])("%s says %j, and the line below %j makes that %s", async (name, before, purpose, after) => {
  const text = await explained(name);
  expect(text).toContain(before);
  expect(await explained(name, { operations: pasted(text, purpose) })).toMatch(after);
});

test("a line keeps what the operation's entry has, under that entry's key", async () => {
  const text = await explained("POST /pets/search", { operations: { searchPets: { kind: "read" } } });
  expect(pasted(text, "For no infinite")).toEqual({ searchPets: { kind: "read", paging: false } });
});

test("for a config in JSON, a line is JSON", async () => {
  const cwd = folderWith({ "openapi-suspense.config.json": { input } });
  expect(await explain("login", { cwd })).toContain('    "POST /login": { "invalidates": ["listPets"] }');
});

test("a name that matches nothing is an error with the nearest one", async () => {
  await expect(explained("lsitPets")).rejects.toThrow('Did you mean "listPets"?');
});
