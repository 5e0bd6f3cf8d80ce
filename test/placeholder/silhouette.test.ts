import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasPlaceholderText } from "../../src/runtime/client/request/placeholder-guard.js";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
import { silhouetteOf } from "../../src/runtime/placeholder/silhouette.js";
import { measureResponse, typicalSizes } from "../../src/runtime/placeholder/typical-sizes.js";

const stored = (shape: any, data: unknown) => JSON.stringify(silhouetteOf(shape, data));
const redrawn = (shape: any, data: unknown, options = {}): any =>
  createPlaceholder(shape, { ...options, silhouette: JSON.parse(stored(shape, data)) });

/** Data with each text replaced by its length. */
const lengths = (data: unknown) =>
  JSON.parse(JSON.stringify(data, (_, value) => (typeof value === "string" ? value.length : value)));

const comment = (): any => ({
  text: ["text", 80],
  author: ["nullable", { name: 12, motto: ["nullable", ["text", 20]], bio: ["optional", ["text", 80]] }],
  tags: ["optional", ["list", 7]],
  replies: ["list", comment],
});
const page = { items: ["list", comment], note: 12 };

describe("a placeholder drawn from a silhouette", () => {
  const text = fc.oneof(fc.constant(""), fc.string({ minLength: 5, maxLength: 300, size: "max" }));
  const { thread } = fc.letrec((tie) => ({
    thread: fc.record(
      {
        text,
        author: fc.option(
          fc.record({ name: text, motto: fc.option(text), bio: text }, { requiredKeys: ["name", "motto"] }),
        ),
        tags: fc.array(text, { maxLength: 4 }),
        replies: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("thread"), { maxLength: 2 })),
      },
      { requiredKeys: ["text", "author", "replies"] },
    ),
  }));

  test("has the data's list lengths, text lengths and optional parts, at every depth", () => {
    fc.assert(
      fc.property(fc.record({ items: fc.array(thread, { maxLength: 6 }), note: text }), (given) => {
        const data = JSON.parse(JSON.stringify(given));
        expect(lengths(redrawn(page, data))).toEqual(lengths(data));
      }),
      { seed: 1 },
    );
  });

  test("gives wide letters their room, and an e-mail address its length", () => {
    const email = "alexandria.montgomery@example.org";
    const drawn = redrawn({ name: 12, email: "email" }, { name: "東京都 Tokyo", email });
    expect(lengths(drawn)).toEqual({ name: 12, email: email.length });
    expect(drawn.email).toMatch(/^\w+@wq0\.example\.com$/);
  });

  test("can still be recognised as invented where the real text was short", () => {
    expect(hasPlaceholderText(redrawn({ name: 12 }, { name: "Mo" }).name)).toBe(true);
  });

  test("has as many entries as a map had, under invented keys", () => {
    const drawn = redrawn({ key1: 12, key2: 12, key3: 12 }, { ada: "seventy", grace: "three" });
    expect(lengths(drawn)).toEqual({ key1: 7, key2: 5 });
  });

  test("keeps the fields of its own member of a union", () => {
    const block = { type: ["value", "text"], text: 12, style: { font: ["optional", 5] } };
    const drawn = redrawn(
      ["list", block],
      [{ type: "divider" }, { type: "text", text: "Hello!", style: {} }],
    );
    expect(lengths(drawn)).toEqual([
      { type: 4, text: 12, style: { font: 5 } },
      { type: 4, text: 6, style: {} },
    ]);
  });

  test("yields to a count and to overrides", () => {
    const shape = ["envelope", { items: ["optional", ["list", { name: 12 }]] }, { list: ["items"] }];
    const data = { items: [{ name: "Biscuit" }, { name: "Olive" }] };
    expect(lengths(redrawn(shape, data, { count: 3 }).items)).toEqual([
      { name: 7 },
      { name: 5 },
      { name: 7 },
    ]);
    expect(redrawn(shape, { items: [] }, { count: 2 }).items).toHaveLength(2);
    expect(redrawn(shape, { items: null }, { count: 2 }).items).toHaveLength(2);
    expect(redrawn(shape, data, { override: { items: [{ name: "mine" }] } }).items).toEqual([
      { name: "mine" },
    ]);
  });

  test("ignores the fields of an object that the spec has changed since", () => {
    const silhouette = silhouetteOf({ a: 5, b: 5 }, { b: "a longer text" });
    expect(lengths(createPlaceholder({ a: 5, b: 5, c: 5 }, { silhouette }))).toEqual({ a: 5, b: 5, c: 5 });
  });

  test("is made from any JSON that a store may hold", () => {
    fc.assert(
      fc.property(fc.jsonValue(), (silhouette: any) => {
        expect(JSON.stringify([createPlaceholder(page as any, { silhouette })]).length).toBeLessThan(1e6);
      }),
      { seed: 1 },
    );
  });
});

describe("a silhouette", () => {
  test("is the same for data that differs only in its values", () => {
    const shape: any = {
      id: "id",
      slug: "key",
      role: ["value", "admin", "editor"],
      active: true,
      salary: "number",
      name: 12,
      scores: { key1: "number" },
    };
    const ada = { id: 1, slug: "a", role: "admin", active: true, salary: 5, name: "Ada", scores: { go: 1 } };
    const bob = {
      id: 900,
      slug: "bb",
      role: "editor",
      active: false,
      salary: 9e4,
      name: "Bob",
      scores: { sql: 20 },
    };
    expect(stored(shape, ada)).toBe(stored(shape, bob));
    expect(stored(shape, ada)).not.toMatch(/"/);
  });

  test("stays small for data that is huge, or refers to itself", () => {
    const endless: any = { text: "again", author: null, replies: [] };
    endless.replies = [endless, endless];
    const row = { text: "once", author: null, tags: Array(500).fill("tag"), replies: [] };
    expect(stored(page, { items: [endless] }).length).toBeLessThan(15_000);
    expect(stored(page, { items: Array(5000).fill(row) }).length).toBeLessThan(15_000);
  });
});

describe("nested sizes share one budget", () => {
  const member = (): any => ({ name: 12, roles: ["list", 7] });
  const team = (): any => ({ members: ["list", member, { min: 2 }], name: 12 });
  const many = (item: unknown) => Array(200).fill(item);

  test.each([
    ["lists", ["list", team], (teams: any) => teams],
    ["a map", { key1: team }, Object.values],
  ])("in %s, and every row stays valid", (_, teams, valuesOf) => {
    const org = (): any => ({ teams, name: 12 });
    const silhouette = many([many([many([10_000, many(7)]), 12]), 12]);
    const orgs: any[] = createPlaceholder(["list", org], { silhouette });
    expect(orgs).toHaveLength(200);
    expect(JSON.stringify(orgs).length).toBeLessThan(20_000_000);
    for (const { name, teams } of orgs) {
      expect(name).toHaveLength(12);
      expect(valuesOf(teams).length).toBeGreaterThan(0);
      for (const team of valuesOf(teams))
        expect(team).toMatchObject({
          name: expect.any(String),
          members: expect.toSatisfy((all) => all.length >= 2 && all.every((each) => each.name)),
        });
    }
  });
});

test.each([
  [5, undefined],
  [20, 20],
])(
  "saving a page of %i rows that its limit cut off does not shorten the 12 that were learned",
  (rows, want) => {
    const shape: any = [
      "sized",
      ["envelope", { total: "number", items: ["list", 7] }, { list: ["items"] }],
      [true, Array(12).fill(7)],
    ];
    const response = measureResponse(shape, { total: 99, items: Array(rows).fill("Biscuit") }, rows);
    expect(typicalSizes(shape, [response])?.["$.items"]).toBe(want);
  },
);
