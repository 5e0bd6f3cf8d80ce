// Every answer of the mocks passes the Zod schema that is generated beside them.
import { getResponse } from "msw";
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
} from "../support/specs.js";
import { failuresOf } from "./property.js";

const text = (more: object) => ({ ...string, ...more });
const body = (schema: unknown) => ({ requestBody: { required: true, ...content(schema) } });

/** A list, a create, a read and a PATCH. The item's parameter is `item`. */
function collection(name: string, path: string, row: unknown, sent: unknown, item = "id", listed = row) {
  const parameters = (at: string) => [...at.matchAll(/{(\w+)}/g)].map(([, key]) => parameter(key, "path"));
  return {
    [path]: {
      parameters: parameters(path),
      get: operation(`list${name}`, array(listed)),
      post: operation(`add${name}`, row, body(sent)),
    },
    [`${path}/{${item}}`]: {
      parameters: parameters(`${path}/{${item}}`),
      get: operation(`get${name}`, row),
      patch: operation(`patch${name}`, row, body(sent)),
    },
  };
}

const idRow = (id: unknown) => object({ "id!": id, name: string });
const named = object({ name: string });
const API = spec(
  {
    ...collection("Post", "/posts", ref("Post"), ref("NewPost")),
    ...collection("Note", "/rooms/{room_id}/notes", ref("Note"), object({ text: string, room_id: integer })),
    ...collection(
      "Seat",
      "/halls/{id}/seats",
      object({ "id!": integer, "hall!": idRow(integer) }),
      named,
      "seat_id",
    ),
    ...collection("Rule", "/rules", ref("Rule"), ref("NewRule"), "slug"),
    ...collection("Flake", "/flakes", idRow(text({ pattern: "^(0|[1-9][0-9]*)$" })), named),
    ...collection("Hash", "/hashes", idRow(text({ pattern: "^[a-f]{6}$", example: "abcdef" })), named),
    ...collection("State", "/states", idRow({ enum: ["AB", "BC", "MB", "NB"] }), named),
    ...collection("Tag", "/tags", object({ "name!": string, size: integer }), named, "name", string),
    "/members": { get: operation("listMembers", array(idRow(integer))) },
    "/members/{login}": {
      parameters: [parameter("login", "path")],
      get: operation("getMember", idRow(integer)),
      put: operation("putMember", idRow(integer), body(named)),
    },
    "/account": { get: operation("getAccount", ref("Account")) },
  },
  {
    NewPost: object({
      "tags!": array(integer),
      "price!": { type: "number" },
      lines: string,
      cover: { type: ["string", "null"] },
      author: object({ "name!": string }),
      state: { enum: ["draft", "publish"] },
    }),
    Post: object({
      "id!": integer,
      "tags!": array(object({ "id!": integer, "label!": string })),
      "price!": string,
      lines: array(object({ "line!": string })),
      cover: string,
      author: object({ "id!": integer, "name!": string }),
      "state!": { enum: ["draft", "published"] },
    }),
    Note: object({ "id!": integer, "room_id!": integer, text: string }),
    Rule: {
      oneOf: [
        object(
          { "slug!": string, "kind!": { const: "spam" }, "score!": integer },
          { additionalProperties: false },
        ),
        object({ "slug!": string, "kind!": { const: "words" }, "words!": array(string), "hits!": integer }),
      ],
    },
    NewRule: {
      oneOf: [
        object({ "kind!": { const: "spam" } }),
        object({ "kind!": { const: "words" }, "words!": array(string) }),
      ],
    },
    Account: object({
      "rights!": array({ enum: ["a", "b", "c", "d", "e"] }, { minItems: 4, uniqueItems: true }),
      "ports!": array(integer, { minItems: 3, uniqueItems: true }),
      "codes!": array(text({ pattern: "^[A-Z]{2}$" }), { minItems: 3, uniqueItems: true }),
      "repeated!": array(string, { uniqueItems: true, example: ["a", "a"] }),
      "mail!": text({ format: "email", maxLength: 12 }),
      "site!": text({ format: "uri", minLength: 40 }),
      "avatar!": text({ format: "uri", maxLength: 200 }),
      "password!": text({ pattern: "^(?=.*[A-Z])(?=.*\\d)(?=.*[!?]).{8}$" }),
    }),
  },
);

const output = await generated(API, { output: { mocks: true, zod: true, fetchersOnly: true } });
const [api, mocks, zod] = await Promise.all(["index", "mocks", "zod"].map(output.load));

function serve(seed?: object) {
  const handlers = mocks.statefulHandlers(seed);
  api.client.configure({
    fetch: (url: string, init: RequestInit) => getResponse(handlers, new Request(url, init)),
  });
}

test("the mocks compile", () => expect(output.typecheck()).toBe(""));

test.each([1, 2, 3, 4, 5])("every answer is valid after the writes of seed %i", async (seed) => {
  const { failures, count } = await failuresOf(output, seed);
  // Four ids are all that `/states` allows, and its sample rows have them.
  expect(failures.filter(({ operation }) => !operation.includes("/states"))).toEqual([]);
  expect(count).toBeGreaterThan(100);
});

test("default data meets uniqueness, lengths and lookaheads", async () => {
  serve();
  const account = await api.fetchGetAccount();
  expect(zod.accountSchema.safeParse(account).error).toBeUndefined();
  expect(account).toMatchObject({ rights: ["a", "b", "c", "d"], ports: [1, 2, 3] });
});

test("a field takes the form that the response declares, and keeps what was sent", async () => {
  serve();
  const sent = {
    tags: [7, 9],
    price: 9.5,
    lines: "hello",
    cover: null,
    author: { name: "Al" },
    state: "draft",
  };
  const post = await api.fetchAddPost({ body: sent });
  expect(post).toMatchObject({
    tags: [{ id: 7 }, { id: 9 }],
    price: "9.5",
    lines: [{ line: "hello" }],
    author: { id: expect.any(Number), name: "Al" },
  });
  expect(post).not.toHaveProperty("cover");
  const patched = await api.fetchPatchPost({ pathParams: { id: post.id }, body: { state: "publish" } });
  expect(patched).toEqual(post);
});

test("a nested row names the item above it", async () => {
  serve();
  const pathParams = { room_id: 7, id: 8 };
  await api.fetchAddNote({ pathParams, body: { text: "hello" } });
  const [notes, seats] = [await api.fetchListNote({ pathParams }), await api.fetchListSeat({ pathParams })];
  expect(new Set(notes.map((note: any) => note.room_id))).toEqual(new Set([7]));
  expect(new Set(seats.map((seat: any) => seat.hall.id))).toEqual(new Set([8]));
  expect(new Set(seats.map((seat: any) => seat.id)).size).toBe(25);
});

test("a row of a union is found by its key, as the member that was written", async () => {
  serve();
  const { slug } = await api.fetchAddRule({ body: { kind: "words", words: ["a"] } });
  const pathParams = { slug };
  expect(await api.fetchGetRule({ pathParams })).toMatchObject({ slug, words: ["a"], hits: 12 });
  expect(await api.fetchPatchRule({ pathParams, body: { kind: "spam" } })).toEqual({
    slug,
    kind: "spam",
    score: 12,
  });
});

test("there are only as many rows as valid ids", async () => {
  serve();
  expect((await api.fetchListState()).map(({ id }: any) => id)).toEqual(["AB", "BC", "MB", "NB"]);
});

test("a row that a path names by a login keeps its numeric id", async () => {
  serve();
  const pathParams = { login: "ada" };
  await api.fetchPutMember({ pathParams, body: { name: "Ada" } });
  expect(await api.fetchGetMember({ pathParams })).toEqual({ id: 26, name: "Ada" });
});

test("a write leaves the other fields of a seeded row as they are, valid or not", async () => {
  serve({ "/posts": [{ id: 1, state: "retired" }] });
  const post = await api.fetchPatchPost({ pathParams: { id: 1 }, body: { tags: [], price: 2 } });
  expect(post).toMatchObject({ state: "retired", tags: [], price: "2" });
});
