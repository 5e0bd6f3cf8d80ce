import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasPlaceholderText } from "../../src/runtime/client/request/placeholder-guard.js";
import { sampleOf } from "../../src/runtime/mocks/sample.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { KINDS } from "../../src/runtime/placeholder/kinds.js";
import { generated } from "../support/generated.js";

const string = { type: "string" };
const object = (properties: object) => ({ type: "object", required: Object.keys(properties), properties });
const content = (type: string, schema: object) => ({ description: "", content: { [type]: { schema } } });
const write = (operationId: string, type: string) => ({
  post: {
    operationId,
    requestBody: content(type, { type: "object" }),
    responses: { 204: { description: "" } },
  },
});
const profile = object({
  name: string,
  initials: { type: "string", example: "AB" },
  email: { type: "string", format: "email" },
  website: { type: "string", format: "uri" },
  avatarUrl: string,
  handle: { type: "string", pattern: "^[A-Za-z ]+$" },
  pin: { type: "string", pattern: "^\\pN{4}$" },
  country: string,
  billing_country: { type: "string", minLength: 2, maxLength: 2 },
  homeCountry: { type: "string", example: "Germany" },
  preferredLanguage: string,
  languages: { type: "array", items: string },
  currency: string,
  timeZoneId: string,
});
const out = await generated({
  openapi: "3.1.0",
  info: { title: "Profiles", version: "1" },
  paths: {
    "/profile": {
      get: { operationId: "getProfile", responses: { 200: content("application/json", profile) } },
    },
    "/json": write("sendJson", "application/json"),
    "/form": write("sendForm", "application/x-www-form-urlencoded"),
    "/parts": write("sendParts", "multipart/form-data"),
  },
});
const api = await out.load("index");
const data: any = createPlaceholder(api.GetProfileSkeleton.source.shape);

let sent = 0;
api.client.configure({
  baseUrl: "/api",
  async fetch() {
    sent++;
    return new Response(null, { status: 204 });
  },
});

describe("a write", () => {
  const form = new FormData();
  form.set("name", data.name);

  test.each([
    ["fetchSendJson", { body: { name: data.name.trim() } }, "body.name"],
    [
      "fetchSendJson",
      { body: { people: [{ note: `Dear ${data.name.toUpperCase()},` }] } },
      "body.people.0.note",
    ],
    ["fetchSendJson", { body: { link: `/find?q=${encodeURIComponent(data.name)}` } }, "body.link"],
    ["fetchSendJson", { body: {}, queryParams: { name: data.name.normalize("NFKC") } }, "queryParams.name"],
    ["fetchSendJson", { body: { initials: data.initials } }, "body.initials"],
    ["fetchSendJson", { body: { email: data.email.replace(/^\w+/, "ann") } }, "body.email"],
    ["fetchSendJson", { body: { website: data.website } }, "body.website"],
    ["fetchSendJson", { body: { avatarUrl: data.avatarUrl } }, "body.avatarUrl"],
    ["fetchSendForm", { body: { name: data.name } }, "body.name"],
    ["fetchSendForm", { body: new URLSearchParams({ name: data.name }) }, "body.name"],
    ["fetchSendParts", { body: { file: new Blob(["x"]), name: data.name } }, "body.name"],
    ["fetchSendParts", { body: form }, "body.name"],
  ])("with invented text is refused: %s, %#", async (fetcher, variables, place) => {
    const before = sent;
    await expect(api[fetcher](variables)).rejects.toThrow(`${place} holds a skeleton's placeholder text`);
    expect(sent).toBe(before);
  });

  test("with the same letters typed, or with a mock's data, is sent", async () => {
    const before = sent;
    const entries = [sampleOf({ shape: api.GetProfileSkeleton.source.shape }), "u1@example.com"];
    await api.fetchSendJson({ body: { name: data.name.replace(/[^ -~]/g, ""), entries } });
    expect(sent).toBe(before + 1);
  });
});

test("invented text has its length, and is recognised from five characters on", () => {
  fc.assert(
    fc.property(fc.nat(300), fc.nat(300), fc.nat(50), (length, index, seed) => {
      const text = KINDS.text(length, index, seed);
      expect([text.length, hasPlaceholderText(text)]).toEqual([length, length >= 5]);
    }),
    { seed: 1 },
  );
});

test("no real text is taken for invented, also after what is left of a first letter", () => {
  const words = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.base64String(),
    fc.lorem(),
    fc.constant("quentin"),
  );
  fc.assert(
    fc.property(words, fc.nat(2), (text, left) => !hasPlaceholderText(data.name.slice(0, left) + text)),
    { seed: 1, numRuns: 1000 },
  );
});

test("a pattern that takes only letters gets plain words", () => {
  expect(data.handle).toMatch(/^[A-Za-z ]{12}$/);
});

test("another language's pattern is read as the Zod schemas read it", () => {
  expect(data.pin).toMatch(/^\d{4}$/);
});

test("Intl accepts the codes", () => {
  const name = (type: "region" | "language" | "currency", code: string) =>
    new Intl.DisplayNames("en", { type, fallback: "none" }).of(code);
  expect([name("region", data.country), name("region", data.billing_country)]).toEqual(
    Array(2).fill("United States"),
  );
  expect([data.preferredLanguage, ...data.languages].map((code) => name("language", code))).toEqual([
    "English",
    "English",
    "German",
  ]);
  expect(name("currency", data.currency)).toBe("US Dollar");
  expect(new Intl.DateTimeFormat("en", { timeZone: data.timeZoneId }).resolvedOptions().timeZone).toBe("UTC");
  expect(data.homeCountry).toHaveLength("Germany".length);
});
