import { dehydrate, hydrate, onlineManager } from "@tanstack/react-query";
import { afterEach, describe, expect, test } from "vitest";
import { registerWrites } from "../../src/runtime/react/index.js";
import { nextMillisecond } from "../support/clock.js";
import { generated } from "../support/generated.js";
import { one, untilPaused } from "../writes/notes.js";
import { hookResult, listOf, newQueryClient, object, ref, specOf } from "../writes/support.js";
import { COPIES } from "../writes/tabs.js";

const Plan = ref("Plan");
const date = { type: ["string", "null"], format: "date-time" };
const steps = listOf(object({ id: "string", name: "string", at: date }));
const schemas = {
  Plan: object({ title: "string", at: date, until: date, steps, rank: { type: "integer", format: "int64" } }),
};
async function apiWith(method: string) {
  const operations = {
    "GET /plans/{id}": { id: "getPlan", returns: Plan },
    [`${method} /plans/{id}`]: { id: "save", takes: Plan, returns: Plan },
  };
  return (await generated(specOf(operations, schemas), { model: { dates: true, int64: "string" } })).load(
    "index",
  );
}
const apis = { PUT: await apiWith("PUT"), PATCH: await apiWith("PATCH") };

const EXACT = "2027-03-01T09:00:00.123456+09:00";
const [A, B, C] = [
  { id: "a", name: "A", at: EXACT },
  { name: "B", at: "infinity" },
  { name: "C", at: "2027-03-01T09:00:00" },
];
const FIRST = { title: "Old", at: EXACT, until: "infinity", steps: [A, B, C] };
const RANK = "1790000000000000123";

afterEach(() => onlineManager.setOnline(true));

async function hydratedPage(api: any, copy: (value: any) => any, hasFetched = false) {
  const server = { plan: FIRST as any, text: "" };
  api.client.configure({
    baseUrl: "http://127.0.0.1",
    async fetch(_url: string, { body }: RequestInit) {
      if (body) {
        const { rank: _rank, ...fields } = JSON.parse(body as string);
        Object.assign(server, { plan: { ...server.plan, ...fields }, text: body });
      }
      const json = JSON.stringify(server.plan).replace(/}$/, `,"rank":${RANK}}`);
      return new Response(json, { headers: { "content-type": "application/json" } });
    },
  });
  const [renderer, queryClient] = [newQueryClient(), newQueryClient()];
  const query = api.getPlanQuery(one);
  if (hasFetched) await queryClient.fetchQuery(query);
  await nextMillisecond();
  await renderer.fetchQuery(query);
  hydrate(queryClient, copy(dehydrate(renderer)));
  const edit = hookResult(() => api.useEditPlan(one), queryClient);
  return { server, edit, queryClient, plan: queryClient.getQueryData<any>(query.queryKey) };
}

describe.each(Object.entries(COPIES))("after hydration through %s", (_kind, copy) => {
  test.each([false, true])(
    "a PUT sends what was not edited as it came (fetched before: %s)",
    async (hasFetched) => {
      const { server, edit, plan } = await hydratedPage(apis.PUT, copy, hasFetched);
      await edit({ ...plan, title: "New" });
      expect(server.plan).toEqual({ ...FIRST, title: "New" });
      expect(server.text).toContain(`"rank":${RANK}`);
    },
  );

  test("a PATCH of one field sends no date", async () => {
    const { server, edit, plan } = await hydratedPage(apis.PATCH, copy);
    await edit({ ...plan, title: "New" });
    expect(server.text).toBe('{"title":"New"}');
  });

  describe.each(Object.entries(apis))("a %s", (_method, api) => {
    test.each<[string, (steps: any[]) => unknown[]]>([
      ["adds an item in front", (steps) => [{ name: "New", at: null }, ...steps]],
      ["reorders", (steps) => steps.toReversed()],
      ["removes one", (steps) => steps.slice(1)],
      ["renames all", (steps) => steps.map((step) => ({ ...step, name: `${step.name}!` }))],
      ["moves a date", ([first, ...rest]) => [{ ...first, at: new Date(0) }, ...rest]],
    ])("that %s keeps the other dates of the array", async (_name, change) => {
      const want = COPIES.JSON(change(FIRST.steps));
      const byValue = await hydratedPage(api, copy);
      await byValue.edit({ ...byValue.plan, steps: change(byValue.plan.steps) });
      expect(byValue.server.plan.steps).toEqual(want);
      const byUpdater = await hydratedPage(api, copy);
      await byUpdater.edit((plan: any) => ({ ...plan, steps: change(plan.steps) }));
      expect(byUpdater.server.plan.steps).toEqual(want);
    });
  });
});

test("a date that the user clears is cleared", async () => {
  const { server, edit, plan } = await hydratedPage(apis.PUT, structuredClone);
  await edit({ ...plan, until: null, steps: plan.steps.map((step: any) => ({ ...step, at: null })) });
  expect([server.plan.until, server.plan.steps[1].at]).toEqual([null, null]);
});

test("an edit of hydrated data keeps the other dates over a reload too", async () => {
  const { server, edit, plan, queryClient } = await hydratedPage(apis.PUT, COPIES.JSON);
  onlineManager.setOnline(false);
  edit({ ...plan, steps: plan.steps.toReversed() });
  await untilPaused(queryClient);
  const reloaded = newQueryClient();
  registerWrites(reloaded, [apis.PUT.useSave]);
  hydrate(reloaded, COPIES.JSON(dehydrate(queryClient)));
  onlineManager.setOnline(true);
  await reloaded.resumePausedMutations();
  expect(server.plan).toEqual({ ...FIRST, steps: [C, B, A] });
});
