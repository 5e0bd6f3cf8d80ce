import { QueryClientProvider } from "@tanstack/react-query";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { generated } from "../support/generated.js";
import { accepted, answerWith, deferred, listOf, newQueryClient, object, ref, specOf } from "./support.js";

const [Author, Article, Team] = [ref("Author"), ref("Article"), ref("Team")];
const shelves = Array.from({ length: 20 }, (_, index) => `shelf${index}`);
const spec = specOf(
  {
    "GET /authors/{id}": { id: "getAuthor", returns: Author },
    "PATCH /authors/{id}": { id: "patchAuthor", takes: Author, returns: Author },
    "POST /authors": { id: "saveAuthor", takes: Author },
    "GET /articles": { id: "listArticles", returns: object({ data: listOf(Article) }) },
    "GET /articles/{id}": { id: "getArticle", returns: Article },
    "PATCH /articles/{id}": { id: "patchArticle", takes: Article },
    "GET /feed": { id: "feed", returns: object({ byDay: { additionalProperties: listOf(ref("Entry")) } }) },
    "GET /quotes": {
      id: "inline",
      returns: listOf(object({ text: "string", author: object({ name: "string" }) })),
    },
    "GET /teams/{key}": { id: "getTeam", returns: Team },
    "PATCH /teams/{key}": { id: "patchTeam", takes: Team, returns: Team },
    "DELETE /teams/{key}": { id: "deleteTeam" },
    ...Object.fromEntries(shelves.map((id) => [`GET /${id}`, { id, returns: listOf(Team) }])),
    "GET /users/{id}": { id: "getUser", returns: ref("User") },
    "PATCH /users/{id}": { id: "patchUser", takes: ref("User") },
    "GET /tags/{slug}": {
      id: "getTag",
      returns: object({ data: object({ slug: "string", uses: "integer" }) }),
    },
    "POST /tags": { id: "saveTag", returns: object({ ok: "boolean", data: object({ slug: "string" }) }) },
    "GET /boards/{board}/cards": { id: "listCards", returns: listOf(ref("Card")) },
    "GET /boards/{board}/pinned": { id: "pinnedCards", returns: listOf(ref("Card")) },
    "GET /boards/{board}/cards/{id}": { id: "getCard", returns: ref("Card") },
    "PATCH /boards/{board}/cards/{id}": { id: "patchCard", takes: ref("Card") },
  },
  {
    Author: object({ id: "string", name: "string" }),
    Article: object({ id: "string", title: "string", writer: { oneOf: [Author, { type: "null" }] } }),
    Entry: { allOf: [object({ replies: listOf(ref("Entry")) }), object({ about: Article })] },
    Team: object({ pk: "string", label: "string", members: listOf(object({ role: "string" })) }),
    User: object({ id: "string", manager: ref("User") }),
    Card: object({ id: "string", text: "string" }),
  },
);
const output = await generated(spec);
const api = await output.load("index");

/** `getAuthor 1` is that read for the id 1, and `getCard a 1` is on the board `a`. */
function queryOf(read: string) {
  const [name, first, second] = read.split(" ");
  const { path } = output.api.operations.find(({ names }) => names.id === name) as { path: string };
  const keys = [...path.matchAll(/{(\w+)}/g)].map(([, key], at) => [key, [first, second][at]]);
  return api[`${name}Query`]({ pathParams: Object.fromEntries(keys) });
}

function Probe({ use, report }: { use: () => unknown; report: (result: unknown) => void }) {
  report(use());
  return null;
}

function cacheWith(data: Record<string, unknown>, use: () => any) {
  const queryClient = newQueryClient();
  for (const [read, value] of Object.entries(data)) queryClient.setQueryData(queryOf(read).queryKey, value);
  let result: any;
  renderToString(
    <QueryClientProvider client={queryClient}>
      <Probe use={use} report={(value) => (result = value)} />
    </QueryClientProvider>,
  );
  return { result, stateOf: (read: string) => queryClient.getQueryState<any>(queryOf(read).queryKey) };
}

const READS = [
  ...["getAuthor", "getArticle", "getTeam", "getUser", "getTag"].flatMap((name) => [
    `${name} 1`,
    `${name} 2`,
  ]),
  ...["listArticles", "feed", "inline", ...shelves, "listCards a", "listCards b", "pinnedCards a"],
];
const one = { pathParams: { id: "1", key: "1", board: "a" } };
const EMBEDDING = ["getArticle 1", "getArticle 2", "listArticles", "feed", "inline"];

test.each<[string, string, object, unknown, string[]]>([
  ["embedded at any depth", "usePatchAuthor", { pathParams: { id: "1" } }, { id: "1" }, EMBEDDING],
  ["but not what it embeds", "usePatchArticle", one, null, ["getArticle 1", "listArticles", "feed"]],
  ["in any number of lists", "useDeleteTeam", one, null, shelves],
  ["in others of its kind", "usePatchUser", one, null, ["getUser 1", "getUser 2"]],
  ["by the id in a POST's body", "useSaveAuthor", { body: { id: "2" } }, null, ["getAuthor 2", ...EMBEDDING]],
  ["by the id in a POST's envelope", "useSaveTag", {}, { data: { slug: "2" } }, ["getTag 2"]],
  ["but not under another parent", "usePatchCard", one, null, ["listCards a", "pinnedCards a"]],
])("a write refreshes its resource: %s", async (_name, hook, variables, answer, want) => {
  answerWith(api.client, () => answer);
  const { result, stateOf } = cacheWith(Object.fromEntries(READS.map((read) => [read, {}])), api[hook]);
  await result.mutateAsync(variables);
  expect(READS.filter((read) => stateOf(read)?.isInvalidated)).toEqual(want);
});

test("a resource whose id is `pk` is no list, so its delete drops it", async () => {
  answerWith(api.client, () => null);
  const { result, stateOf } = cacheWith({ "getTeam 1": {}, "getTeam 2": {} }, api.useDeleteTeam);
  await result.mutateAsync(one);
  expect([stateOf("getTeam 1"), stateOf("getTeam 2")?.isInvalidated]).toEqual([undefined, false]);
});

/** What some reads hold while an edit is on its way. */
async function duringEdit(data: Record<string, unknown>, use: () => any, change: (old: any) => unknown) {
  const [sent, answered] = [deferred(), deferred()];
  answerWith(api.client, async ({ line }) => {
    if (line.startsWith("GET")) return Object.values(data)[0];
    sent.resolve();
    return answered.promise.then(accepted);
  });
  const { result, stateOf } = cacheWith(data, use);
  const saved = result(change);
  await sent.promise;
  const shown = Object.keys(data).map((read) => stateOf(read)?.data);
  answered.resolve();
  await saved;
  return shown.slice(1);
}

test("an edit shows at once in every list of its resource", async () => {
  const [team, other] = ["1", "2"].map((pk) => ({ pk, label: "Old" }));
  const lists = Object.fromEntries(shelves.map((id) => [id, [other, team]]));
  const use = () => api.useEditTeam({ pathParams: { key: "1" } });
  const shown = await duringEdit({ "getTeam 1": team, ...lists }, use, (old) => ({ ...old, label: "New" }));
  expect(shown).toEqual(shelves.map(() => [other, { pk: "1", label: "New" }]));
});

test("an edit does not show in the row of that id under another parent", async () => {
  const card = { id: "1", text: "Old" };
  const data = { "getCard a 1": card, "pinnedCards a": [card], "pinnedCards b": [card] };
  const use = () => api.useEditCard({ pathParams: { board: "a", id: "1" } });
  const shown = await duringEdit(data, use, (old) => ({ ...old, text: "New" }));
  expect(shown).toEqual([[{ id: "1", text: "New" }], [card]]);
});

test("the reads of a resource are listed once, and the output compiles", () => {
  const count = (text: string) =>
    output.files.filter((file) => file.text.includes(text)).map(({ path }) => path);
  expect(count('"shelf19"').filter((path) => !path.startsWith("fetchers/"))).toEqual(["read-groups.ts"]);
  expect(output.typecheck()).toBe("");
});
