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
import { hookResult, newQueryClient } from "../writes/support.js";
import { dateTime, INSTANT, TIME } from "./spec.js";

const Plan = ref("Plan");
const PLANS = spec(
  {
    "/plans/{id}": {
      parameters: [parameter("id", "path")],
      get: operation("getPlan", Plan),
      put: operation("savePlan", Plan, { requestBody: content(Plan) }),
    },
    "/log/{from}": {
      get: operation("getLog", string, {
        parameters: [
          parameter("from", "path", dateTime),
          parameter("on", "query", array(dateTime)),
          parameter("X-Since", "header", dateTime),
        ],
      }),
    },
  },
  {
    Time: dateTime,
    Json: { oneOf: [string, array(ref("Json")), { type: "object", additionalProperties: ref("Json") }] },
    Plan: object({
      "title!": string,
      "at!": dateTime,
      until: { ...dateTime, type: ["string", "null"] },
      steps: array(object({ "at!": ref("Time") })),
      span: { type: "array", prefixItems: [dateTime, dateTime], items: false },
      extra: ref("Json"),
    }),
  },
);

const model = { dates: true };
const wire = await wired(PLANS, { model, output: { zod: true, mocks: true } });
const one = { pathParams: { id: "1" } };
const LATER = "2032-01-02T03:04:05.678901-05:00";

test("requests and edits take text, and what is read stays a Date", () => {
  const use = `${TYPE_TOOLS}
    same<api.Plan["at"], Date>(true);
    const one = { pathParams: { id: "1" } };
    const body = { title: "", at: "", steps: [{ at: "" }, { at: new Date() }] };
    api.fetchSavePlan({ ...one, body });
    api.useSavePlan().mutate({ ...one, body });
    api.fetchSavePlan({ ...one, body: await api.fetchGetPlan(one) });
    api.useGetLog({ pathParams: { from: "" }, queryParams: { on: ["", new Date()] }, headers: { "X-Since": "" } });
    api.useEditPlan(one)((plan) => ({ ...plan, ...body, until: plan.at.toISOString(), span: ["", plan.at], extra: [[""]] }));
    api.useEditPlan(one, { path: "at" })((at) => at.toISOString());
    // @ts-expect-error a number is no date
    api.useEditPlan(one, { path: "at" })(1);
    // @ts-expect-error a tuple keeps its length
    api.useEditPlan(one, { path: "span" })([""]);`;
  expect(wire.typecheck({ "use.ts": use })).toBe("");
});

test("a program can still read a Date from a request, also from one that was given text", async () => {
  const use = `${TYPE_TOOLS}
    api.useSavePlan({ onSuccess: (_, { body }) => void body?.at.getTime() });
    same<api.SavePlanVariables["body"], api.Plan | undefined>(true);
    const edit: api.Edit<api.Plan> = api.useEditPlan({ pathParams: { id: "1" } });
    void edit;`;
  expect(wire.typecheck({ "use.ts": use })).toBe("");

  const seen: unknown[] = [];
  wire.reply = async (request) => {
    seen.push(await request.clone().text());
    return Response.json({ title: "", at: LATER });
  };
  const onSuccess = (_: unknown, { body }: any) => seen.push(body.at);
  const body = { title: "", at: LATER };
  await hookResult(() => wire.api.useSavePlan({ onSuccess }), newQueryClient()).mutateAsync({ ...one, body });
  expect(seen).toEqual([JSON.stringify(body), new Date("2032-01-02T08:04:05.678Z")]);
});

test("text goes out as it was given", async () => {
  const body = { title: "", at: TIME, steps: [{ at: LATER }, { at: INSTANT }] };
  const saved = await wire.send("fetchSavePlan", { ...one, body });
  expect(await saved.request.text()).toBe(JSON.stringify(body));
  const { url, request } = await wire.send("fetchGetLog", {
    pathParams: { from: TIME },
    queryParams: { on: [LATER] },
    headers: { "X-Since": TIME },
  });
  expect(decodeURIComponent(url)).toBe(`http://127.0.0.1:9/v1/log/${TIME}?on=${LATER}`);
  expect(request.headers.get("x-since")).toBe(TIME);
});

test.each([
  ["at", LATER, { at: LATER }],
  [undefined, (plan: object) => ({ ...plan, steps: [{ at: LATER }] }), { steps: [{ at: LATER }] }],
])("an edit at %s shows a Date at once, and sends the text", async (path, change, changed) => {
  const first = { title: "Trip", at: TIME };
  let stored = first;
  wire.reply = async (request) => {
    if (request.method === "PUT") stored = await request.json();
    return Response.json(stored);
  };
  const queryClient = newQueryClient();
  const query = wire.api.getPlanQuery(one);
  await queryClient.fetchQuery(query);
  const saved = hookResult(() => wire.api.useEditPlan(one, { path }), queryClient)(change);
  const shown = queryClient.getQueryData<any>(query.queryKey);
  expect((shown.steps?.[0] ?? shown).at).toEqual(new Date("2032-01-02T08:04:05.678Z"));
  await saved;
  expect(stored).toEqual({ ...first, ...changed });
});
