// An edit is checked against what the server has after the write.
import { QueryClient } from "@tanstack/react-query";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { generated } from "../support/generated.js";
import {
  accepted,
  answerWith,
  type Call,
  deferred,
  hookResult,
  listOf,
  object,
  refusal,
  specOf,
} from "./support.js";

const Row = object({
  title: "string",
  text: "string",
  price: "number",
  done: "boolean",
  tags: listOf({ type: "string" }),
  lines: listOf(object({ id: "integer", count: "integer" })),
  owner: object({ id: "integer", name: "string" }),
  cover: { type: "string", format: "binary" },
  password: "string",
  pin: { type: "string", format: "password" },
  maxTokens: "integer",
  hooks: listOf(object({ url: "string", key: { type: "string", format: "password" } })),
  invite: { type: "string", writeOnly: true },
  words: { type: "integer", readOnly: true },
  updatedAt: "string",
});

async function apiOf(method: string, schema: object = Row) {
  const content = { "application/json": { schema }, "multipart/form-data": { schema } };
  const operations = {
    "GET /row": { id: "getRow", returns: Row },
    [`${method} /row`]: { id: "save", returns: Row, more: { requestBody: { content } } },
  };
  return (await generated(specOf(operations))).load("index");
}
const patch = await apiOf("PATCH");
const put = await apiOf("PUT", object({ title: "string", text: "string" }));
const withDefault = await apiOf(
  "PATCH",
  object({ title: "string", done: { type: "boolean", default: false } }),
);

const ROW = { title: "Old", text: "First" };
const noContent = () => new Response(null, { status: 204 });

interface Server {
  api?: any;
  row?: object;
  /** What a write changes in the row; by default all of its body. */
  takes?: (body: any) => object;
  /** Replaces the answer to a call, which has been carried out. */
  answers?: (call: Call) => unknown;
}

async function editing({ api = patch, row, takes = (body) => body, answers }: Server) {
  const server = { row: { ...ROW, ...row } as any };
  let isLoaded = false;
  const { calls, lines } = answerWith(api.client, async (call) => {
    if (call.body) server.row = { ...server.row, ...takes(call.body) };
    return (isLoaded && (await answers?.(call))) || server.row;
  });
  // With retries, which must not repeat a write that succeeded.
  const queryClient = new QueryClient({ defaultOptions: { mutations: { retry: 2, retryDelay: 0 } } });
  await queryClient.fetchQuery(api.getRowQuery());
  isLoaded = true;
  calls.length = 0;
  const hooks = hookResult(() => ({ replace: api.useEditGetRow(), save: api.useSave() }), queryClient);
  return {
    ...hooks,
    server,
    lines,
    queryClient,
    bodies: () => calls.flatMap(({ body }) => body ?? []),
    cached: () => queryClient.getQueryData<any>(api.getRowQuery().queryKey),
    /** Gives "saved", or the fields that the rejection names. */
    edit: (fields: object) =>
      hooks
        .replace((old: object) => ({ ...old, ...fields }))
        .then(
          () => "saved",
          (error: any) => error.fields ?? error,
        ),
  };
}

/** Lets the clock run until an edit has settled. */
async function afterWaits<T>(edit: Promise<T>): Promise<T> {
  let isSettled = false;
  const result = edit.finally(() => {
    isSettled = true;
  });
  while (!isSettled) await vi.advanceTimersByTimeAsync(10);
  return result;
}

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
// Time passes only where a test lets it, so no read counts as hanging on a slow machine.
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => {
  vi.useRealTimers();
  warn.mockClear();
});

const [ann, bo] = [
  { id: 1, name: "Ann" },
  { id: 2, name: "Bo" },
];
const line = (id: number | undefined, count: number) => ({ id, count });

type Case = [name: string, field: string, before: unknown, edited: unknown, stored: unknown];

const IGNORED: Case[] = [
  ["a text that stays", "title", "Old", "New", "Old"],
  ["a text with stars in it", "title", "***Old***", "New", "***Old***"],
  ["a link's target", "title", '<a href="/a">A</a>', '<a href="/b">A</a>', '<a href="/a">A</a>'],
  ["a text that is tidied back to the old one", "title", "old", "Old", "old"],
  ["the last digits of a number", "price", 59.91, 59.9139, 59.91],
  ["a number that is named like a secret", "maxTokens", 1, 2, 1],
  ["a text that is not cleared", "title", "Old", null, "Old"],
  ["a field that stays unset", "title", undefined, "New", undefined],
  ["a flag", "done", false, true, false],
  ["a list that stays", "tags", ["a"], ["a", "b"], ["a"]],
  ["a list in its old order", "tags", ["a", "b"], ["b", "a"], ["a", "b"]],
  ["a row in a list", "lines", [line(1, 1)], [line(1, 2)], [line(1, 1)]],
  ["a relation", "owner", null, bo, null],
  ["a read-only value", "words", 1, 2, 1],
];

const TAKEN: Case[] = [
  ["a text that is trimmed to the old one", "title", "Old", "Old ", "Old"],
  ["a text that is rewritten", "title", "Old", "Привет", "privet"],
  ["a rounded number", "price", 1, 2.345, 2.35],
  ["a cleared field that gets a default", "title", "Old", null, "Untitled"],
  ["a space in an empty field", "title", null, " ", null],
  ["a space after an item", "tags", ["a"], ["a "], ["a"]],
  ["a clamped number", "price", 1, 25, 10],
  ["a list that the server merges", "tags", ["a"], ["b"], ["a", "b"]],
  ["a rewritten item", "tags", ["a"], ["a", "Germany"], ["a", "DE"]],
  [
    "rows that get new ids",
    "lines",
    [line(1, 1)],
    [line(1, 1), line(undefined, 2)],
    [line(2, 1), line(3, 2)],
  ],
  ["a relation of which only the id counts", "owner", ann, { id: 2, name: "" }, { ...ann, id: 2 }],
  ["a file at the old URL", "cover", "/a.png", new File(["a"], "a.png"), "/a.png"],
  ["a write-only field", "invite", null, "abc", null],
  ["a password that is never given", "password", undefined, "abc", undefined],
  ["a password that is masked in words", "password", "[FILTERED]", "abc", "[FILTERED]"],
  ["a field in the format of a password", "pin", "XXXX", "1234", "XXXX"],
  ["a secret in a list", "hooks", [{ url: "/a" }], [{ url: "/a", key: "k" }], [{ url: "/a" }]],
  ["a field that the read does not declare", "isOpen", undefined, true, undefined],
  ["a preview of a computed value", "words", 1, 2, 5],
  ["a preview of a time stamp", "updatedAt", "today", "now", "today"],
];

test.each(
  [true, false].flatMap((isAnswered) => [
    ...IGNORED.map((each) => ({ name: each[0], each, isAnswered, want: [each[1]] })),
    ...TAKEN.map((each) => ({ name: each[0], each, isAnswered, want: "saved" })),
  ]),
)("$name gives $want; the write answers with the row: $isAnswered", async ({ each, isAnswered, want }) => {
  const [, field, before, edited, stored] = each;
  const { edit, cached, server, bodies } = await editing({
    row: { [field]: before },
    takes: () => ({ text: "Second", [field]: stored }),
    answers: ({ body }) => body && !isAnswered && noContent(),
  });
  expect(await edit({ text: "Second", [field]: edited })).toEqual(want);
  expect([cached(), bodies().length]).toEqual([server.row, 1]);
});

test("of the edits in one request, only the ignored one rejects, and it says why", async () => {
  const { edit, replace, lines } = await editing({ takes: ({ text }) => ({ text }) });
  const [ignored, taken] = [replace({ ...ROW, title: "New" }), edit({ text: "Second" })];
  await expect(ignored).rejects.toMatchObject({
    name: "NotSavedError",
    message: "The edit was not saved: save succeeded, but the server kept the old value of title.",
    fields: ["title"],
  });
  await expect(ignored).rejects.toBeInstanceOf(patch.NotSavedError);
  expect([await taken, lines()]).toEqual(["saved", ["PATCH /row", "GET /row"]]);
});

test("an answer that shows the edit costs no read", async () => {
  const { edit, lines } = await editing({});
  expect([await edit({ title: "New" }), lines()]).toEqual(["saved", ["PATCH /row"]]);
});

test("an answer with the row from before the write is set right by a read", async () => {
  const { edit, cached } = await editing({ answers: ({ body }) => body && ROW });
  expect([await edit({ title: "New" }), cached().title]).toEqual(["saved", "New"]);
});

test.each([
  [2, "saved", "New"],
  [Infinity, ["title"], "Old"],
])("after a 204 and %d reads with the old row, the edit gives %j", async (lagging, want, title) => {
  let reads = 0;
  const { edit, cached } = await editing({
    answers: ({ body }) => (body ? noContent() : ++reads <= lagging && ROW),
  });
  expect([await afterWaits(edit({ title: "New" })), cached().title]).toEqual([want, title]);
});

test.each<[string, () => unknown, () => unknown]>([
  ["the write is only accepted", accepted, () => ROW],
  ["a shared cache answers the read", noContent, () => Response.json(ROW, { headers: { age: "1" } })],
  ["the read fails", noContent, () => refusal(500)],
  ["the read hangs", noContent, () => deferred().promise],
])("an edit counts as saved where %s", async (_name, write, read) => {
  const { edit, cached } = await editing({ answers: ({ body }) => (body ? write() : read()) });
  expect([await afterWaits(edit({ title: "New" })), cached().title]).toEqual(["saved", "New"]);
});

test.each(["edit", "mutation"])(
  "a later %s that puts the old value back does not reject the edit",
  async (kind) => {
    const [isReading, mayAnswer] = [deferred(), deferred()];
    const { edit, save, server } = await editing({
      answers({ body }) {
        if (body) return noContent();
        isReading.resolve();
        return mayAnswer.promise;
      },
    });
    const first = edit({ title: "New" });
    await isReading.promise;
    const second = kind === "edit" ? edit({ title: "Old" }) : save.mutateAsync({ body: { title: "Old" } });
    mayAnswer.resolve();
    const [result] = await Promise.all([first, second]);
    expect([result, server.row]).toEqual(["saved", ROW]);
  },
);

test("signing out during the check caches nothing, and the edit counts as saved", async () => {
  const [isReading, mayAnswer] = [deferred(), deferred()];
  const { edit, queryClient, cached } = await editing({
    answers({ body }) {
      if (body) return noContent();
      isReading.resolve();
      return mayAnswer.promise;
    },
  });
  const saved = edit({ title: "New" });
  await isReading.promise;
  queryClient.clear();
  mayAnswer.resolve();
  expect([await saved, cached()]).toEqual(["saved", undefined]);
});

test("a form's outdated copy of what the server computes does not reject its edit", async () => {
  const { replace, server } = await editing({ takes: ({ title }) => ({ title, text: `About ${title}` }) });
  for (const title of ["A", "B", "C"]) await replace({ ...ROW, title });
  expect(server.row).toEqual({ title: "C", text: "About C" });
});

test("a PUT that keeps what is left out gets a null", async () => {
  const { edit, bodies, cached } = await editing({ api: put });
  expect(await edit({ title: "New", text: undefined })).toBe("saved");
  expect([bodies(), cached()]).toEqual([
    [{ title: "New" }, { title: "New", text: null }],
    { title: "New", text: null },
  ]);
});

test.each([
  ["refuses", () => refusal(422)],
  ["ignores", () => undefined],
])("if it %s the null, only the clearing rejects, and no edit is made twice", async (_name, onNull) => {
  const { edit, replace, server, bodies } = await editing({
    api: put,
    takes: ({ title }) => ({ title }),
    answers: ({ body }) => body?.text === null && onNull(),
  });
  const edits = [replace((old: any) => ({ ...old, title: `${old.title}er` })), edit({ text: undefined })];
  expect(await Promise.all(edits)).toEqual([undefined, ["text"]]);
  expect([server.row, bodies().length]).toEqual([{ ...ROW, title: "Older" }, 2]);
});

test("a list that is emptied beside a file goes in a second request", async () => {
  const { edit, bodies, server } = await editing({
    row: { tags: ["a"] },
    takes: (body) => (body instanceof FormData ? { cover: "/a.png" } : body),
  });
  expect(await edit({ cover: new File(["a"], "a.png"), tags: [] })).toBe("saved");
  expect([bodies()[1], server.row]).toEqual([{ tags: [] }, { ...ROW, cover: "/a.png", tags: [] }]);
});

test("a field with a default gets the value that the server has now", async () => {
  const takes = (body: object) => ({ done: false, ...body });
  const { edit, server } = await editing({ api: withDefault, row: { done: false }, takes });
  server.row.done = true;
  expect([await edit({ title: "New" }), server.row]).toEqual(["saved", { ...ROW, title: "New", done: true }]);
});

test("fields that nobody edited warn when they change, unless the server sets them", async () => {
  const { edit } = await editing({
    row: { done: true, tags: ["a"], words: 1, updatedAt: "then" },
    takes: (body) => ({ ...body, text: "First ", done: false, tags: [], words: 2, updatedAt: "now" }),
  });
  expect(await edit({ title: "New" })).toBe("saved");
  expect(await edit({ title: "Newer" })).toBe("saved");
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining("save saved an edit, and done, tags changed too")],
  ]);
});
