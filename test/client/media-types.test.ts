import { QueryClient } from "@tanstack/react-query";
import { expect, test } from "vitest";
import {
  array,
  content,
  object,
  operation,
  parameter,
  ref,
  spec,
  string,
  TYPE_TOOLS,
} from "../support/specs.js";
import { wired } from "../support/wire.js";

const Row = ref("Row");
const answers = (operationId: string, types: object) => ({
  get: {
    operationId,
    parameters: [parameter("year", "query"), parameter("key", "query")],
    responses: { 200: { description: "", content: types }, 404: content(object({ reason: string })) },
  },
});

const wire = await wired(
  spec(
    {
      "/report": answers("report", {
        "text/csv": {},
        "text/html": { schema: string },
        "application/json": { schema: array(Row) },
        "text/json": { schema: array(Row) },
        "application/vnd.dated+json": { schema: object({ "at!": { ...string, format: "date-time" } }) },
        "application/vnd.broken+json": { schema: ref("Missing") },
        "application/pdf": {},
        "*/*": {},
      }),
      "/same": answers("same", { "text/plain": { schema: Row }, "application/json": { schema: Row } }),
      "/files/{name}": {
        get: operation("file", string, {
          parameters: [parameter("name", "path"), parameter("X-Need", "header", string, { required: true })],
        }),
      },
    },
    { Row: object({ name: string }) },
    {
      security: [{ key: [] }],
      components: { securitySchemes: { key: { type: "apiKey", in: "query", name: "key" } } },
    },
  ),
  { model: { dates: true }, output: { zod: true } },
);
const { api } = wire;
const BODIES: Record<string, string> = {
  "text/csv": "123",
  "text/html": "<!doctype html>",
  "application/json": "[{}]",
  "text/json": "[{}]",
  "application/vnd.dated+json": '{"at":"1970-01-01T00:00:00Z"}',
  "application/pdf": "%PDF",
};
const negotiate = (request: Request) => {
  const type = request.headers.get("accept") as string;
  return new Response(BODIES[type], { headers: { "content-type": type } });
};

test("the result's type follows the media type, and a URL needs only its own variables", () => {
  const usage = `${TYPE_TOOLS}
    import { useSuspenseQuery } from "@tanstack/react-query";
    const [csv, pdf, rows] = [await api.fetchReportAs("text/csv"), await api.fetchReportAs("application/pdf"), await api.fetchReportAs("text/json")];
    same<[typeof csv, typeof pdf, typeof rows], [string, Blob, api.Row[]]>(true);
    const { data } = useSuspenseQuery(api.reportQueryAs("application/vnd.dated+json", { queryParams: { year: "2031" } }));
    same<typeof data, { at: Date }>(true);
    // @ts-expect-error
    void api.fetchReportAs("image/png");
    is<string>(api.urlOf(api.fetchReport) + api.urlOf(api.fetchFile, { pathParams: { name: "a" } }));
    // @ts-expect-error
    api.urlOf(api.fetchFile);`;
  expect(wire.typecheck({ "usage.ts": usage })).toBe("");
  expect([api.fetchSameAs, wire.warnings]).toEqual([undefined, []]);
});

test("each is asked for and read as declared, whatever the client's headers and validation", async () => {
  wire.reply = negotiate;
  const { validateResponses } = await wire.load("zod");
  const client = api.client.extend({
    headers: { Accept: "application/json" },
    middleware: [validateResponses()],
  });
  const as = (type: string) => api.fetchReportAs(type, { headers: { Accept: "*/*" } }, { client });
  expect(
    await Promise.all(["text/csv", "text/html", "text/json", "application/vnd.dated+json"].map(as)),
  ).toEqual(["123", "<!doctype html>", [{}], { at: new Date(0) }]);
  expect(await (await as("application/pdf")).text()).toBe("%PDF");
  await expect(as("image/png")).rejects.toThrow(/report gives .*text\/csv.*, not image\/png/);
  wire.reply = () => Response.json({ reason: "gone" }, { status: 404 });
  await expect(as("application/pdf")).rejects.toMatchObject({ status: 404, body: { reason: "gone" } });
});

test("each has its own cache entry, below the operation's key", async () => {
  wire.reply = negotiate;
  const queryClient = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } });
  const results = [];
  for (const query of [api.reportQuery(), api.reportQueryAs("text/csv"), api.reportQueryAs("text/html")])
    results.push(await queryClient.fetchQuery(query));
  expect(results).toEqual([[{}], "123", "<!doctype html>"]);
  expect(queryClient.getQueriesData({ queryKey: api.reportQuery().queryKey })).toHaveLength(3);
});

test("an operation's URL is that of its request, without credentials", async () => {
  const client = api.client.extend({ auth: "secret", baseUrl: "http://kim:p@ss@127.0.0.1:9/v2/" });
  const variables = { queryParams: { year: "20 31", key: "secret" } };
  expect(api.urlOf(api.fetchReport, variables, { client })).toBe("http://127.0.0.1:9/v2/report?year=20%2031");
  expect(variables.queryParams.key).toBe("secret");
  const file = { pathParams: { name: "a/b@c" } };
  expect(api.urlOf(api.fetchFile, file)).toBe((await wire.send("fetchFile", file)).url);
  expect(() => api.urlOf(api.fetchFile, { pathParams: { name: ".." } })).toThrow("leads to another path");
});
