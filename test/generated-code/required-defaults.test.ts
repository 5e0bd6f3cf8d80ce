import { getResponse } from "msw";
import { expect, test } from "vitest";
import { createPlaceholder } from "../../src/runtime/placeholder/create.js";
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
  TYPE_TOOLS,
} from "../support/specs.js";

const Order = ref("Order");
const text = (value: string) => ({ ...string, default: value });
const SHOP = spec(
  {
    "/orders": {
      get: operation("listOrders", object({ "items!": array(Order), next_cursor: text("") }), {
        parameters: [parameter("cursor", "query"), parameter("limit", "query", { ...integer, default: 50 })],
      }),
      post: operation("addOrder", Order, { requestBody: content(Order) }),
    },
    "/orders/{id}": {
      parameters: [parameter("id", "path", integer)],
      get: operation("getOrder", Order),
      patch: operation("patchOrder", Order, { requestBody: content(Order, "application/merge-patch+json") }),
    },
    "/gift": { get: operation("getGift", ref("Gift")) },
    "/pet": { put: operation("setPet", ref("Pet"), { requestBody: content(ref("Pet")) }) },
    "/search": { post: operation("search", undefined, { requestBody: content(ref("Filter")) }) },
  },
  {
    Order: object({
      id: integer,
      state: text("open"),
      error: { type: ["string", "null"], default: null },
      tags: array(string, { default: [] }),
      lines: array(object({ "name!": string, count: { ...integer, default: 1 } })),
      secret: { ...text(""), writeOnly: true },
    }),
    Gift: { allOf: [Order, object({ state: { ...string, maxLength: 9 }, paper: text("red") })] },
    Pet: {
      oneOf: [
        object({ kind: { const: "cat", default: "cat" }, "lives!": integer, tag: string }),
        object({
          kind: { const: "dog", default: "dog" },
          "bark!": string,
          tag: { ...integer, format: "int64" },
        }),
      ],
    },
    Filter: object({ sort: text("new") }),
  },
);

const out = await generated(SHOP, {
  model: { requireDefaults: true, int64: "string" },
  output: { zod: true, mocks: true },
});
const [api, zod, mocks, shapes] = await Promise.all(["index", "zod", "mocks", "shapes"].map(out.load));
const answerBy = (handlers: any[]) =>
  api.client.configure({ fetch: (url: string, init: any) => getResponse(handlers, new Request(url, init)) });

test("a field with a default is required in responses and edits, and optional in requests", () => {
  const use = `${TYPE_TOOLS}
    same<api.Order["state"], string>(true);
    same<api.Order["error"], string | null>(true);
    same<api.Order["secret"], string | undefined>(true);
    same<api.Gift["state" | "paper"], string>(true);
    same<api.ListOrdersResponse["next_cursor"], string>(true);
    is<api.OrderInput>({});
    is<api.Filter>({});
    api.fetchListOrders({ queryParams: {} });
    api.fetchAddOrder({ body: { lines: [{ name: "" }] } });
    api.fetchAddOrder({ body: await api.fetchGetOrder({ pathParams: { id: 1 } }) });
    api.useEditOrder({ pathParams: { id: 1 } }, { path: "state" })((state) => state.trim());`;
  expect(out.typecheck({ "use.ts": use })).toBe("");
  expect(out.read("schemas.ts")).not.toContain("FilterInput");
});

test("without the option it stays optional", async () => {
  expect((await generated(SHOP)).typecheck({ "use.ts": `${TYPE_TOOLS} is<api.Order>({});` })).toBe("");
});

test("Zod demands it of a response, and not of a request", () => {
  const missing = (schema: any) => schema.safeParse({}).error?.issues.map(({ path }: any) => path.join());
  expect(missing(zod.orderSchema)).toEqual(["state", "error", "tags"]);
  expect(missing(zod.giftSchema)).toEqual(["state", "error", "tags", "paper"]);
  expect(zod.addOrderBodySchema.parse({})).toEqual({});
});

test("placeholders and mock data have it", async () => {
  const shape = Object.entries<any>(shapes).find(([name]) => /^getOrder|^order/i.test(name))?.[1];
  expect(createPlaceholder(shape)).toHaveProperty("error");
  zod.orderSchema.parse(createPlaceholder(shape));
  for (const handlers of [mocks.handlers, mocks.statefulHandlers()]) {
    answerBy(handlers);
    zod.listOrdersResponseSchema.parse(await api.fetchListOrders());
    zod.giftSchema.parse(await api.fetchGetGift());
  }
});

test("the fake back end fills in what a write leaves out or removes", async () => {
  answerBy(mocks.statefulHandlers());
  const added = await api.fetchAddOrder({ body: { lines: [{ name: "A" }, { name: "B", count: 2 }] } });
  const lines = [
    { name: "A", count: 1 },
    { name: "B", count: 2 },
  ];
  expect(added).toEqual({ id: added.id, state: "open", error: null, tags: [], lines });
  const patch = (body: object) => api.fetchPatchOrder({ pathParams: { id: added.id }, body });
  expect(await patch({ state: "paid", error: "Late" })).toMatchObject({ state: "paid", error: "Late" });
  expect(await patch({ error: null })).toEqual({ ...added, state: "paid" });
});

test("a request that leaves out a union's tag is still converted as its member", async () => {
  let sent: unknown;
  api.client.configure({
    fetch(_url: string, { body }: RequestInit) {
      sent = body;
      return Response.json({});
    },
  });
  await api.fetchSetPet({ body: { bark: "", tag: "7" } });
  expect(sent).toBe('{"bark":"","tag":7}');
});
