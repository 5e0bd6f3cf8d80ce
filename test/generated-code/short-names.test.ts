import { expect, test } from "vitest";
import { namesHint } from "../../src/cli/names-hint.js";
import { modelOptionsOf } from "../../src/config/model-options.js";
import type { ApiConfig } from "../../src/config/types.js";
import { buildModel } from "../../src/model/index.js";
import { manifestFile, parseManifest } from "../../src/output/manifest.js";
import { content, object, operation, ref, spec, string } from "../support/specs.js";

/** Operations as `GET /path operationId tag`. */
function modelOf(lines: string[], config: Partial<ApiConfig> = { names: "short" }, manifest?: string) {
  const paths: Record<string, object> = {};
  for (const line of lines) {
    const [method = "", path = "", id, tag] = line.split(" ");
    const more = { tags: tag && [tag], requestBody: method === "PATCH" ? content(ref("Public")) : undefined };
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation(id, ref("Public"), more) };
  }
  const document = spec(paths, { Public: object({ name: string }) });
  const options = {
    ...modelOptionsOf({ input: document, ...config }, document, () => {}),
    previousNames: parseManifest(manifest),
  };
  const api = buildModel({ document, files: [] }, options, () => {});
  const byKey = new Map(api.operations.map((each) => [each.key, each]));
  const operations = lines.map((line) => byKey.get(line.split(" ", 2).join(" ")));
  return {
    api,
    ids: operations.map((each) => each?.names.id),
    edits: operations.flatMap((each) => each?.edit?.hook ?? []),
    manifest: manifestFile(api).text,
  };
}

const STYLES: Record<string, Record<string, string>> = {
  FastAPI: {
    "GET /api/v1/users/{user_id} read_user_by_id_api_v1_users__user_id__get users": "readUserById",
    "POST /api/v1/login/access-token login-login_access_token login": "loginAccessToken",
    "GET /api/v1/items/ items-read_items items": "readItems",
    "GET /api/v1/cats/ index_api_v1_cats__get": "indexCats",
    "GET /api/v1/dogs/ index_api_v1_dogs__get": "indexDogs",
    "GET / root__get": "root",
    "GET /api/v1/notes read_notes_api_v1_notes_get": "readNotes",
    "GET /api/v1/notes/{id} read_notes_api_v1_notes__id__get": "readNotesById",
  },
  NestJS: {
    "GET /users UsersController_findAll": "usersFindAll",
    "GET /users/{id} UsersController_getUser": "getUser",
    "GET /pads listGameControllers": "listGameControllers",
    "GET /pads/{id} getController": "getController",
  },
  Spring: {
    "GET /api/orders getAll order-controller": "getAllOrders",
    "GET /api/categories getAll_1 category-controller": "getAllCategories",
    "GET /api/categories/{id} getById_2 category-controller": "getCategoryById",
    "POST /api/addresses create_1 address-controller": "createAddress",
    "GET /api/search search_1 book-controller": "searchBook",
    "DELETE /api/orders/{id} cancelOrderUsingDELETE": "cancelOrder",
  },
  "names from paths": {
    "GET /shop/v2/pets": "getPets",
    "GET /shop/v2/pets/{id}": "getPetsById",
    "GET /shop/v2/toys shop_v2_toys_list": "toysList",
    "POST /shop/v2/toys postShopV2Toys": "postToys",
  },
  "one resource": { "GET /pets": "getPets", "GET /pets/{id}": "getPetsById" },
  "one path": { "GET /v1/email/free": "getEmailFree" },
  "two versions": { "GET /v1/pets": "getV1Pets", "GET /v2/pets": "getV2Pets" },
  "good names": {
    "GET /repos/{id} repos/get repos": "reposGet",
    "GET /jobs Job_ListFromJobSchedule": "jobListFromJobSchedule",
    "GET /pets/{petId} getPetByPetId pets": "getPetByPetId",
  },
  "another's long name": { "GET /a UsersController_getUser": "getUserA", "GET /b getUser": "getUser" },
};

test.each(Object.entries(STYLES))("%s, in any order", (_name, wanted) => {
  expect(modelOf(Object.keys(wanted)).ids).toEqual(Object.values(wanted));
  expect(modelOf(Object.keys(wanted).reverse()).ids).toEqual(Object.values(wanted).reverse());
});

test.each([
  ["a namesake", ["GET /cats index_cats_get"], "GET /dogs index_dogs_get"],
  ["a path outside the shared prefix", ["GET /shop/pets", "GET /shop/toys"], "GET /health"],
  ["Spring's second of a name", ["GET /cats getAll"], "GET /dogs getAll_1"],
  ["an id that is the short name", ["GET /cats index_cats_get"], "GET /dogs index"],
])("adding %s renames nothing", (_name, lines, added) => {
  const before = modelOf(lines);
  const after = modelOf([added, ...lines], undefined, before.manifest);
  expect(after.ids.slice(1)).toEqual(before.ids);
  expect(new Set(after.ids).size).toBe(lines.length + 1);
  expect(modelOf([added, ...lines], undefined, after.manifest).manifest).toBe(after.manifest);
});

test("a switch either way gives the names of a first run, and a new operationId a new name", () => {
  const lines = Object.values(STYLES).slice(0, 4).flatMap(Object.keys);
  const [long, short] = [modelOf(lines, {}), modelOf(lines)];
  expect(long.manifest).toContain("\nformat 1\n");
  expect(modelOf(lines, undefined, long.manifest).ids).toEqual(short.ids);
  expect(modelOf(lines, {}, short.manifest).ids).toEqual(long.ids);
  expect(modelOf(["GET /users UsersController_search"], undefined, short.manifest).ids).toEqual([
    "usersSearch",
  ]);
});

test("edit hooks are named after their resource, and keep their names", () => {
  const editable = (...paths: string[]) =>
    paths.flatMap((path) => [`GET /api/v1${path}`, `PATCH /api/v1${path}`]);
  const before = modelOf(
    editable("/users/{id}", "/users/me", "/users/{id}/settings", "/orgs/{org}/teams/{id}"),
  );
  expect(before.edits).toEqual(["useEditUser", "useEditUserMe", "useEditSettings", "useEditTeam"]);
  const lines = editable("/orgs/{org}/teams/{id}", "/teams/{id}");
  expect(modelOf(lines).edits).toEqual(["useEditOrgTeam", "useEditTeam"]);
  expect(modelOf(lines, undefined, before.manifest).edits).toEqual(["useEditTeam", "useEditGetTeamsById"]);
});

test("operationName gets the usual name, and yields to a name in operations", () => {
  const lines = ["GET /a read_a_a_get x", "GET /b read_b_b_get", "GET /c read_c_c_get x"];
  const operationName: ApiConfig["operationName"] = ({ name, tags }) =>
    tags[0] ? name.replace("read", "get") : undefined;
  expect(
    modelOf(lines, { names: "short", operationName, operations: { "GET /c": { name: "see" } } }).ids,
  ).toEqual(["getA", "readB", "see"]);
  expect(modelOf(lines, { operationName: () => "same" }).ids).toEqual(["same", "getB", "getC"]);
  expect(() => modelOf(lines, { operationName: () => "?" })).toThrow(
    "operationName must return a name or undefined, and did not for GET /a.",
  );
  expect(() => modelOf(lines, { operationName: () => JSON.parse("{") })).toThrow(
    "operationName threw for GET /a",
  );
});

test("a name that went through operationName stays too", () => {
  const config: Partial<ApiConfig> = {
    names: "short",
    operationName: ({ name }) => name.replace("index", "list"),
  };
  const { manifest } = modelOf(["GET /cats index_cats_get"], config);
  expect(modelOf(["GET /dogs index_dogs_get", "GET /cats index_cats_get"], config, manifest).ids).toEqual([
    "listDogs",
    "list",
  ]);
});

test("the summary has a tip only where short names help, and the style is not chosen", () => {
  const tip = (style: string, config = {}) =>
    namesHint(modelOf(Object.keys(STYLES[style] ?? {}), config).api).join("\n");
  expect(tip("FastAPI")).toMatch(
    /--names short, fetchReadUserByIdApiV1UsersUserIdGet becomes fetchReadUserById\.$/,
  );
  expect(tip("Spring")).toContain("--names short");
  expect([tip("good names"), tip("FastAPI", { names: "spec" })]).toEqual(["", ""]);
});
