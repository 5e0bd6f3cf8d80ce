// Tools that cannot write `data: T[]` declare the rows as something else, and give the real ones with `allOf`.
import { beforeAll, expect, test } from "vitest";
import { array, object, operation, ref, spec, string, TYPE_TOOLS } from "../support/specs.js";
import { wired } from "../support/wire.js";

const TIME = "2024-01-02T03:04:05.000Z";
const time = { type: "string", format: "date-time" };
const pageOf = (items: object) => object({ "data!": array(items) });
const articles = pageOf(ref("Article"));
const PAGES = {
  Lists: [pageOf({ type: "array" }), articles],
  Strings: [pageOf(string), articles],
  Objects: [pageOf({ type: "object" }), articles],
  Reversed: [articles, pageOf({ type: "array" })],
  Either: [pageOf(string), pageOf({ oneOf: [ref("Article"), object({ "at!": time, "url!": string })] })],
};

let out: Awaited<ReturnType<typeof wired>>;
beforeAll(async () => {
  const paths = Object.entries(PAGES).map(([id, allOf]) => [`/${id}`, { get: operation(id, { allOf }) }]);
  const schemas = {
    Article: object({ "at!": time }),
    Times: { allOf: [pageOf({ type: "object" }), pageOf(time)] },
    Narrowed: { allOf: [pageOf({ type: ["string", "number"] }), pageOf(string)] },
  };
  out = await wired(spec(Object.fromEntries(paths), schemas), {
    model: { dates: true },
    output: { zod: true },
  });
  out.api.client.configure({ middleware: [(await out.load("zod")).validateResponses()] });
});

test.each(Object.keys(PAGES))("the rows of %s are converted and checked", async (id) => {
  out.reply = () => Response.json({ data: [{ at: TIME }] });
  expect(await out.api[`fetch${id}`]()).toEqual({ data: [{ at: new Date(TIME) }] });
  out.reply = () => Response.json({ data: [{}] });
  await expect(out.api[`fetch${id}`]()).rejects.toThrow("does not match the spec at data[0]");
});

test("they have the type of the real rows", () => {
  const program = `${TYPE_TOOLS}
    same<api.ListsResponse["data"], api.Article[]>(true);
    same<api.StringsResponse["data"], api.Article[]>(true);
    same<api.ReversedResponse["data"], api.Article[]>(true);
    same<api.Times["data"], Date[]>(true);
    // @ts-expect-error: rows that can be both are still narrowed
    is<api.Narrowed>({ data: [1] });`;
  expect(out.typecheck({ "program.ts": program })).toBe("");
});
